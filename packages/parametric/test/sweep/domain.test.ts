import { fromJSON, InputError, ModelBuilder } from '@conepath/model';
import { describe, expect, test } from 'vitest';
import { sweep } from '../../src/index.js';
import { sweepWith } from '../../src/sweep.js';
import { cutDisc, hyperbola, outline } from './problems.js';

describe('the domain', () => {
  test('ends where x runs off, and the value has a limit there', () => {
    const path = sweep(hyperbola);
    expect(path.domain).toMatchObject({ lo: -1, hi: 1, hiEnd: { attained: false, beyond: 'unbounded' } });
    expect(path.at(0.6).objective).toBeCloseTo(2.4, 12);
    expect(path.at(1)).toMatchObject({ status: 'unattained', objective: expect.closeTo(0, 6), x: null });
    expect(path.at(1.5)).toMatchObject({ status: 'unbounded', objective: -Infinity });
  });

  test('ends where the value falls without bound', () => {
    // The least εt²/2 + 3t.
    const path = sweep(fromJSON({ cones: [3], A: [[1, -1, 0]], b: [2], c: [0, 0, 3], cBar: [1, 1, 0] }));
    expect(path).toMatchObject({ status: 'complete', domain: { lo: 0, hi: Infinity, loEnd: { beyond: 'unbounded' } } });
    expect(path.at(0.5).objective).toBeCloseTo(-9, 10);
    expect(path.at(0).objective).toBe(-Infinity);
    for (const eps of [1e-3, 1e-4, 1e-5, 1e-6]) expect(path.at(eps).status).toBe('optimal');
    for (let eps = 1e-3; eps > 1e-12; eps /= 1.7) {
      const { objective } = path.at(eps);
      if (!Number.isNaN(objective)) expect(objective * eps).toBeCloseTo(-4.5, 5);
    }
  });

  test('ends in infeasibility, with x attained, when b moves', () => {
    const path = sweep(
      fromJSON({
        cones: [3],
        A: [
          [1, 0, 0],
          [0, 1, 0],
        ],
        b: [2, 1000],
        bBar: [0, -1],
        c: [0, 0, 1],
      }),
    );
    expect(path.domain).toMatchObject({ lo: 998, hi: 1002, loEnd: { attained: true, beyond: 'infeasible' } });
    expect([...path.at(998).x]).toEqual([2, 2, 0].map((entry) => expect.closeTo(entry, 9)));
    expect(path.at(0)).toMatchObject({ status: 'infeasible', objective: Infinity });
  });

  test.each(['unbounded', 'infeasible'])('ends exactly where a large optimal set turns %s', (beyond) => {
    const m = new ModelBuilder();
    const x = m.variables('x', 90, { lower: 0 });
    const [t, u] = m.variables(['t', 'u']);
    m.normAtMost('cone', [u, 1], t);
    const left = m.eps.times(-1).plus(1);
    if (beyond === 'unbounded') {
      m.equal(
        'mix',
        m.dot(
          x.map((_, k) => (-1) ** k * (k + 1)),
          x,
        ),
        u,
      );
      m.minimize(t.plus(m.sum(x).times(left)));
    } else {
      for (const [k, own] of x.entries()) m.equal(`room${k}`, own.plus(t), left.plus(1));
      m.minimize(u);
    }
    expect(sweepWith(m.build(), { from: 0, to: 2 }, [])).toMatchObject({
      status: 'complete',
      domain: { lo: 0, hi: 1, hiEnd: { beyond, untraced: 0 } },
    });
  });

  test('may be one point', () => {
    const path = sweep(
      fromJSON({
        cones: [3],
        A: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 2, 0],
        ],
        b: [1, 0, 1],
        bBar: [0, 1, -1],
        c: [0, 0, 1],
      }),
    );
    expect(path).toMatchObject({ status: 'complete', pieces: [], domain: { lo: expect.closeTo(1 / 3, 13) } });
    expect(path.domain.hi).toBe(path.domain.lo);
    expect(path.at(1 / 3).objective).toBeCloseTo(-Math.sqrt(8) / 3, 12);
  });

  test('may be empty', () => {
    const path = sweep(fromJSON({ cones: [3], A: [[1, 0, 0]], b: [-1], c: [0, 1, 0], cBar: [0, 0, 1] }));
    expect(path).toMatchObject({ status: 'empty', domain: null, pieces: [] });
    expect(path.at(7).status).toBe('infeasible');
  });

  test('is unresolved where no optimum is attained, although large points nearly solve the equations', () => {
    const path = sweep(fromJSON({ cones: [3, 1], A: [[0, 0, -9, -4]], b: [-8], bBar: [-1], c: [4, 4, -9, -4] }));
    expect(path.status).toBe('partial');
    expect(path.pieces).toMatchObject([
      { kind: 'unresolved', hi: expect.closeTo(-8, 8) },
      { kind: 'invariancy', partition: ['R', 'B'] },
    ]);
  });
});

describe('a range', () => {
  test('does not list a transition point at its end', () => {
    const path = sweep(cutDisc(0.6), { from: 0, to: 4 / 3 });
    expect(outline(path)).toEqual(['i R N']);
    expect(path.domain).toMatchObject({ lo: 0, hi: 4 / 3, loEnd: { attained: true, beyond: 'range' } });
    expect(() => path.at(2)).toThrow(InputError);
  });

  test('may be one point, touch the domain or miss it', () => {
    expect(sweep(hyperbola, { from: 0.6, to: 0.6 }).at(0.6).objective).toBeCloseTo(2.4, 12);
    expect(sweep(hyperbola, { from: 1, to: 2 })).toMatchObject({ status: 'complete', domain: { lo: 1, hi: 1 } });
    expect(sweep(hyperbola, { from: 2 }).status).toBe('empty');
  });

  test.each([{ from: 1, to: 0 }, { from: Number.NaN }, { from: Infinity }, { timeLimit: -1 }])(
    '%o is refused',
    (options) => {
      expect(() => sweep(hyperbola, options)).toThrow(InputError);
    },
  );
});

test('a sweep that is stopped at any moment keeps only true pieces', () => {
  const whole = sweep(cutDisc(0.6));
  let stopped = 0;
  for (let allowed = 0; ; allowed++) {
    let calls = 0;
    const path = sweep(cutDisc(0.6), { onProgress: () => calls++ < allowed });
    if (calls <= allowed) break;
    stopped += Number(path.status === 'partial');
    expect(path.pieces.map(({ lo }) => lo)).toEqual([-Infinity, ...path.pieces.slice(0, -1).map(({ hi }) => hi)]);
    for (const { kind, lo, hi, partition } of path.pieces.filter((piece) => piece.kind !== 'unresolved')) {
      const truth = whole.pieces.find((piece) => piece.kind === kind && piece.lo <= lo + 1e-9 && hi - 1e-9 <= piece.hi);
      expect(partition).toEqual(truth?.partition);
    }
  }
  expect(stopped).toBeGreaterThan(3);
});

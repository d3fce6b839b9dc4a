import { fromJSON } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FAST_PATHS } from '../../src/fast-paths.js';
import { sweep, verify } from '../../src/index.js';
import { sweepWith } from '../../src/sweep.js';
import { cutDisc, outline, wellPosed } from './problems.js';

describe.each([
  ['with fast paths', FAST_PATHS],
  ['by the general tracer', []],
])('%s', (_, fastPaths) => {
  const trace = (problem, options = {}) => sweepWith(problem, options, fastPaths);

  test('an optimum slides along an arc, rests in a corner and jumps along an edge', () => {
    const path = trace(cutDisc(0.6));
    expect(outline(path)).toEqual([
      'n R B',
      't R T1 at -1.333333333',
      'i R N',
      't B N at 0',
      'i R N',
      't R T1 at 1.333333333',
      'n R B',
    ]);
    expect(path.at(3).objective).toBeCloseTo(-Math.sqrt(10), 12);
    expect(path.at(3).slope).toBeCloseTo(-3 / Math.sqrt(10), 12);
    expect(path.at(1e9).x[1] * 1e9).toBeCloseTo(-1, 3);
  });

  test('a margin that only touches zero is a transition point, labelled by all dual solutions', () => {
    expect(outline(trace(cutDisc(1)))).toEqual(['n R B', 't R N at 0', 'n R B']);
  });

  test('a margin that misses zero by 1e-9 is none', () => {
    expect(outline(trace(cutDisc(1 + 1e-9)))).toEqual(['n R B']);
  });

  test('a solution that moves like a cube root', () => {
    // The least t⁴ + (ε − 2)t, with t² and t⁴ bounded by rotated cones.
    const A = [
      [1, -1, 0, 0, 0, 0],
      [0, 0, 0, 1, -1, 0],
      [1, 1, 0, 0, 0, -1],
    ];
    const path = trace(fromJSON({ cones: [3, 3], A, b: [1, 1, 0], c: [0, 0, -2, 1, 1, 0], cBar: [0, 0, 1, 0, 0, 0] }));
    expect(outline(path)).toEqual(['n R R', 't T2 R at 2', 'n R R']);
    expect(path.at(2 - 4e6).x[2]).toBeCloseTo(100, 5);
  });

  test('a margin that vanishes to order 6 is a transition point, although ε hardly moves near it', () => {
    // The least t⁸ − εt.
    const A = [
      [1, -1, 0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 1, -1, 0, 0, 0, 0],
      [0, 0, 0, 0, 0, 0, 1, -1, 0],
      [1, 1, 0, 0, 0, -1, 0, 0, 0],
      [0, 0, 0, 1, 1, 0, 0, 0, -1],
    ];
    const json = {
      cones: [3, 3, 3],
      A,
      b: [1, 1, 1, 0, 0],
      c: [0, 0, 0, 0, 0, 0, 1, 1, 0],
      cBar: [0, 0, -1, 0, 0, 0, 0, 0, 0],
    };
    expect(outline(trace(fromJSON(json), { from: -5, to: 5 }))).toEqual(['n R R R', 't T2 T2 R at 0', 'n R R R']);
  });

  test.each([
    ['touches', 1, ['n R T2 T1', 't R R T1 at 0', 'n R T2 T1']],
    ['enters', 0.6, ['n R T2 T1', 't R R T1 at -1.333333333', 'n R R N', 't R R T1 at 1.333333333', 'n R T2 T1']],
  ])('a flat direction that %s the cones makes the optimal set grow', (_, widening, expected) => {
    // Two equal balls can share the price, if a variable that shifts and widens the second is then not worth raising.
    const A = [
      [1, 0, 0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 1, 0, 0, 0, -widening],
      [0, 1, 0, 0, 0, -1, 0, 0, 1],
      [0, 0, 1, 0, 0, 0, -1, 0, 0],
      [0, 0, 0, 1, 0, 0, 0, -1, 0],
      [0, 0, 0, 1, 0, 0, 0, 0, -1],
    ];
    const json = {
      cones: [4, 4, 1],
      A,
      b: [1, 1, 0, 0, 0, 0],
      c: [0, -1, 0, 0, 0, 0, 0, 0, 0],
      cBar: [0, 0, 1, 0, 0, 0, 0, 0, 0],
    };
    expect(outline(trace(fromJSON(json)))).toEqual(expected);
  });

  test('the optimal set grows at one ε while a T label lasts, and no margin shows it', () => {
    // A ball and its shear share the circle that the optimum runs on, and are tangent at one point of it.
    const A = [
      [1, 0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0, 0, 1, 0, 0, 0],
      [0, 1, 0, 0, 0, -1, 0, 0],
      [0, 0, 13, 5, 0, 0, -13, 0],
      [0, 0, 0, 12, 0, 0, 0, -13],
    ];
    const json = { cones: [4, 4], A, b: [1, 1, 0, 0, 0], c: [0, 1, 3, 0, 0, 0, 0, 0], cBar: [0, 0, 1, 0, 0, 0, 0, 0] };
    expect(outline(trace(fromJSON(json)))).toEqual(['n R T2', 't R R at -3', 'n R T2']);
  });

  test('a slack in 40 copies keeps them all positive until they vanish together', () => {
    const copies = (entry) => Array(40).fill(entry);
    const json = {
      cones: [3, ...copies(1)],
      A: [
        [1, 0, 0, ...copies(0)],
        [0, 1, 0, ...copies(-1).map((entry, k) => entry * (k + 1))],
      ],
      b: [1, -0.6],
      c: [0, 1, 0, ...copies(0)],
      cBar: [0, 0, 1, ...copies(0)],
    };
    const labels = (label) => copies(label).join(' ');
    expect(outline(trace(fromJSON(json), { from: 1 }))).toEqual([
      `i R ${labels('N')}`,
      `t R ${labels('T1')} at 1.333333333`,
      `n R ${labels('B')}`,
    ]);
  });

  test('independent parts keep their own units, and their transition points merge where they coincide', () => {
    const A = [
      [1, 1, 0, 0, 0, 0],
      [0, 0, 1, 1, 0, 0],
      [0, 0, 0, 0, 1, 1],
    ];
    const path = trace(
      fromJSON({
        cones: [1, 1, 1, 1, 1, 1],
        A,
        b: [1, 1, 1],
        c: [1, 0, 0.1, 0, 1, 0],
        cBar: [0, 3, 0, 0.3, 0, 2 ** -60],
      }),
    );
    expect(
      path.pieces
        .filter(({ kind }) => kind === 'transition')
        .map(({ lo, changes }) => [lo, changes.map(({ cone }) => cone)]),
    ).toEqual([
      [expect.closeTo(1 / 3, 14), [0, 1, 2, 3]],
      [2 ** 60, [4, 5]],
    ]);
  });

  test('a path agrees with independent solves', () => {
    fc.assert(
      fc.property(wellPosed, (json) => {
        const problem = fromJSON(json);
        const path = trace(problem);
        const { disagreements, checked } = verify(problem, path);
        expect(disagreements).toEqual([]);
        expect(checked > 0 || path.domain.lo === path.domain.hi).toBe(true);
      }),
    );
  });
});

test('a path holds its evidence', () => {
  const { pieces, counts } = sweep(cutDisc(0.6));
  for (const piece of pieces) expect(piece.kind === 'transition' ? piece.error : piece.residual).toBeLessThan(1e-10);
  expect(Math.abs(pieces[5].lo - 4 / 3)).toBeLessThanOrEqual(pieces[5].error);
  expect(counts.expansions).toBeGreaterThan(0);
  expect(pieces[1].changes).toMatchObject([{ cone: 1, before: 'B', at: 'T1', after: 'N' }]);
});

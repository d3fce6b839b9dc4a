import { svd } from '@conepath/linalg';
import { fromJSON } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interval, provePartition } from '../../src/index.js';
import { leastSingularValue } from '../../src/paper/least-norm.js';
import { dualOf, integerProblems, paperProblem, pointOf, touching } from './problems.js';

const SOURCES = ['exact', 'numerical', 'off'];

describe('Algorithm 1', () => {
  it('converges to both ends of (9), and stops at k = 44', () => {
    const result = interval(paperProblem('9'), { at: 0.5 });
    expect(result).toMatchObject({
      verdict: 'nonlinearity',
      connectivity: 'exact',
      backwardEnd: 'converged',
      forwardEnd: 'converged',
    });
    expect(result.backward[0].delta).toBeCloseTo(1 - Math.SQRT1_2, 14);
    expect(result.backward).toHaveLength(45);
    expect(result.backward[35].eps).toBeCloseTo(4.34e-6, 8);
    expect(1 - result.forward[39].eps).toBeCloseTo(1.11e-6, 8);
  });

  it('solves (19) where x is not unique', () => {
    const { backward, backwardEnd } = interval(paperProblem('31'), { at: 0.5, maxIterations: 10 });
    expect(backwardEnd).toBe('iteration limit');
    for (const [k, row] of backward.slice(1).entries()) {
      expect(row.eps).toBeLessThan(backward[k].eps - 1e-3);
      expect(Math.max(row.optimality, row.violation, row.sigmaMin)).toBeLessThan(1e-10);
    }
  });

  it('starts each step from the solution with the largest δ', () => {
    // On (31) at 1/2, the slack x₄ and the third cone's margin share the room 2 − ‖(1/√2, 1/√2 + 1)‖.
    const room = 2 - Math.hypot(Math.SQRT1_2, Math.SQRT1_2 + 1);
    expect(interval(paperProblem('31'), { at: 0.5, maxIterations: 1 }).forward[0].delta).toBeCloseTo(
      room / 2 / Math.SQRT2,
      4,
    );
  });

  it('takes every step where δ has no largest value', () => {
    const ray = fromJSON({ cones: [1, 1], A: [[1, -1]], b: [0], bBar: [1], c: [0, 0] });
    expect(interval(ray, { at: 0 })).toMatchObject({ verdict: 'invariancy', forwardEnd: 'iteration limit' });
  });

  it('takes ε in the right-hand side', () => {
    const { verdict, lo, hi } = interval(dualOf(paperProblem('9')), { at: 0.5 });
    expect([verdict, lo, hi]).toEqual(['nonlinearity', expect.closeTo(0, 5), expect.closeTo(1, 5)]);
  });

  it.each(SOURCES)('finds no step at a discontinuity, with connectivity %s', (connectivity) =>
    expect(interval(paperProblem('10'), { at: 0.5, connectivity })).toMatchObject({
      verdict: 'discontinuity',
      lo: 0.5,
      hi: 0.5,
      connectivity,
    }),
  );

  it('stays inside the proved piece, and solves each auxiliary problem', () => {
    const property = fc.property(integerProblems, fc.constantFrom(...SOURCES), (problem, connectivity) => {
      fc.pre([...problem.bBar, ...problem.cBar].some((rate) => rate !== 0));
      for (const piece of provePartition(problem, []).pieces) {
        if (piece.partition.some((label) => label.startsWith('T'))) continue;
        const result = interval(problem, { at: pointOf(piece), maxIterations: 3, connectivity });
        expect(result.verdict).toBe(piece.kind === 'transition' ? 'discontinuity' : piece.kind);
        expect([piece.lo <= result.lo, result.hi <= piece.hi]).toEqual([true, true]);
        for (const row of [...result.backward, ...result.forward]) expect(row.optimality).toBeLessThan(1e-7);
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  it('says that it was stopped', () => {
    const result = interval(paperProblem('9'), {
      at: 0.5,
      connectivity: 'off',
      onProgress: ({ iterations }) => iterations !== 3,
    });
    expect(result).toMatchObject({ backwardEnd: 'stopped', forwardEnd: 'stopped', verdict: 'nonlinearity' });
    expect([result.backward.length, result.forward.length]).toEqual([3, 3]);
  });

  const halfLine = fromJSON({ cones: [1], A: [], b: [], c: [0], cBar: [1] });
  it.each([
    [paperProblem('9'), { at: 0 }, /strictly complementary/],
    [paperProblem('32'), { at: 5 }, /outside the domain/],
    [halfLine, { at: 0 }, /end of the domain/],
    [halfLine, { at: Number.NaN }, /finite/],
    [halfLine, { at: 1, maxIterations: 0 }, /maxIterations/],
    [halfLine, { at: 1, connectivity: 'on' }, /connectivity/],
  ])('refuses bad start %#', (problem, options, message) => expect(() => interval(problem, options)).toThrow(message));
});

describe('the connectivity subroutine', () => {
  const firstStep = (connectivity) => interval(touching, { at: -0.2, maxIterations: 1, connectivity });

  it('is needed: the path leaves the ball, passes the transition point at 0, and comes back', () =>
    expect(firstStep('off').hi).toBeGreaterThan(0.2));

  it.each(['exact', 'numerical'])('halves δ on that step, with %s roots', (connectivity) => {
    const result = firstStep(connectivity);
    expect(result.connectivity).toBe(connectivity);
    expect(result.forward[1].halvings).toBeGreaterThan(0);
    expect(result.backward[1].halvings).toBe(0);
    expect([result.hi > -0.2, result.hi < 0]).toEqual([true, true]);
  });

  it("uses the sweep's transition points past the limits of exact arithmetic", () => {
    const ones = new Array(33).fill(1);
    const large = fromJSON({
      cones: ones,
      A: [ones],
      b: [1],
      c: ones.map((_, j) => j),
      cBar: ones.map((_, j) => Number(j === 0)),
    });
    expect(interval(large, { at: 0, maxIterations: 1 })).toMatchObject({
      verdict: 'invariancy',
      connectivity: 'numerical',
    });
  });
});

it("σ_min is the SVD's", () => {
  const row = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 4, maxLength: 4 }), (rows) => {
      const v = rows.flat();
      const matrix = { rows: 4, cols: 4, i: v.map((_, p) => p >> 2), j: v.map((_, p) => p % 4), v };
      expect(leastSingularValue(matrix)).toBeCloseTo(svd(rows).values[3], 3);
    }),
  );
});

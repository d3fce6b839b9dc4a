import { interiorPoint } from '@conepath/ipm';
import { dot, maxNorm, multiply, multiplyTransposed } from '@conepath/linalg';
import { fromJSON, programAt } from '@conepath/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBlock } from '../src/blocks/block.js';
import { shortenTallCone } from '../src/blocks/tall-cone.js';
import { Effort } from '../src/effort.js';
import { labelName } from '../src/face/labels.js';
import { solve } from '../src/index.js';
import { optimum } from '../src/optimum.js';

const ROWS = 70;

/** min ‖z‖ + price Σ ‖β_g‖ with dᵢzᵢ + (Xβ)ᵢ = b + ε b̄, and one more row that bounds the first group. */
function groupLasso({ seed, groups, price, hasTwin = false, fitsExactly = false }) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: -9, max: 9 })), { seed, numRuns: ROWS * (2 * groups + 2) });
  const column = (k) => draws.slice(k * ROWS, (k + 1) * ROWS);
  const X = Array.from({ length: 2 * groups }, (_, k) => column(hasTwin && k === 1 ? 0 : k));
  const b = X[0].map((value, i) => 2 * value - X[2][i] + (fitsExactly ? 0 : column(2 * groups)[i]));
  const byGroup = (entries) => Array.from({ length: groups }, (_, g) => entries(g)).flat();
  const A = b.map((_, i) => [
    0,
    ...b.map((_, k) => (k === i ? [1, -2, 0.5][i % 3] : 0)),
    ...byGroup((g) => [0, X[2 * g][i], X[2 * g + 1][i]]),
    0,
  ]);
  const zeros = b.map(() => 0);
  return fromJSON({
    cones: [1 + ROWS, ...byGroup(() => [3]), 1],
    A: [...A, [0, ...zeros, ...byGroup((g) => [Number(g === 0), 0, 0]), 1]],
    b: [...b, 5],
    bBar: [...(fitsExactly ? X[3] : column(2 * groups + 1)), 0],
    c: [1, ...zeros, ...byGroup(() => [price, 0, 0]), 0],
  });
}

const problems = fc
  .record({
    seed: fc.nat(),
    groups: fc.integer({ min: 2, max: 5 }),
    price: fc.constantFrom(0.5, 8, 20),
    hasTwin: fc.boolean(),
    fitsExactly: fc.boolean(),
  })
  .map(groupLasso);

test('an optimum of the shortened form is restored to an optimum of the whole, at any ε', () => {
  fc.assert(
    fc.property(problems, fc.constantFrom(0, -1, 0.25), (problem, eps) => {
      const { form, restore } = shortenTallCone(problem);
      expect(form.A.rows).toBeLessThanOrEqual(14);
      const { x, y, s } = restore(interiorPoint(programAt(form, eps), { tolerance: 1e-10 }));
      const { A, b, c } = programAt(problem, eps);
      expect(maxNorm(multiply(A, x).map((value, i) => value - b[i]))).toBeLessThan(1e-6);
      expect(maxNorm(multiplyTransposed(A, y).map((value, j) => value + s[j] - c[j]))).toBeLessThan(1e-6);
      for (const v of [x, s]) expect(v[0] - Math.hypot(...v.subarray(1, 1 + ROWS))).toBeGreaterThan(-1e-10);
      expect(dot(x, s)).toBeCloseTo(0, 5);
    }),
    { numRuns: 40 },
  );
});

test('the labels are those of the whole form', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const { point } = optimum(toBlock({ ...problem, bBar: problem.bBar.map(() => 0) }), [1, 0], new Effort());
      expect(solve(problem).partition).toEqual([...point.labels].map(labelName));
    }),
    { numRuns: 25 },
  );
});

test('an exact fit has an exact zero residual, and a dual solution that is not unique', () => {
  const { x, partition, primalNondegenerate } = solve(
    groupLasso({ seed: 1, groups: 2, price: 0.5, fitsExactly: true }),
  );
  expect(partition[0]).toBe('N');
  expect(maxNorm(x.subarray(0, 1 + ROWS))).toBe(0);
  expect(primalNondegenerate).toBe(false);
  expect(solve(groupLasso({ seed: 1, groups: 2, price: 0.5 })).primalNondegenerate).toBe(true);
});

test('a tail with costs, or with data as wide as it is long, is left alone', () => {
  const problem = groupLasso({ seed: 1, groups: 2, price: 1 });
  expect(shortenTallCone({ ...problem, cBar: problem.cBar.map(() => 1) })).toBeUndefined();
  expect(shortenTallCone(groupLasso({ seed: 1, groups: 30, price: 1 }))).toBeUndefined();
});

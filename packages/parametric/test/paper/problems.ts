import { toDense } from '@conepath/linalg';
import { fromJSON } from '@conepath/model';
import fc from 'fast-check';

export { paperProblem } from '../../src/paper/problems.js';

/** The dual as a problem in y and s, with ε in its right-hand side. It swaps B with N and T2 with T3. */
export function dualOf({ A, b, c, cBar, cones }) {
  const rows = toDense(A);
  return fromJSON({
    free: A.rows,
    cones: [...cones],
    A: Array.from(c, (_, j) => [...rows.map((row) => row[j]), ...c.map((_, k) => Number(j === k))]),
    b: [...c],
    bBar: [...cBar],
    c: [...b.map((value) => -value), ...c.map(() => 0)],
  });
}

/** A point goes round the disc, and z = 100 (1 − x₃) falls to 0 at ε = 0 and rises again. */
export const touching = fromJSON({
  cones: [3, 1],
  A: [
    [1, 0, 0, 0],
    [0, 0, 100, 1],
  ],
  b: [1, 100],
  c: [0, 0, -1, 0],
  cBar: [0, -1, 0, 0],
});

/** Small problems with integer data, full of ties, that are feasible on both sides at ε = 0. */
export const integerProblems = fc
  .tuple(
    fc.constantFrom([1, 1, 1], [1, 1, 1, 1, 1], [2, 1, 1], [2, 2], [3], [3, 1], [3, 2]),
    fc.integer({ min: 1, max: 2 }),
  )
  .chain(([cones, rows]) => {
    const inside = cones.flatMap((size) => Array.from({ length: size }, (_, k) => Number(k === 0)));
    const vector = (length) => fc.array(fc.integer({ min: -1, max: 2 }), { minLength: length, maxLength: length });
    const matrix = fc.array(vector(inside.length), { minLength: rows, maxLength: rows });
    const direction = fc.oneof(fc.record({ cBar: vector(inside.length) }), fc.record({ bBar: vector(rows) }));
    return fc.tuple(matrix, direction).map(([A, moves]) => {
      const b = A.map((row) => row.reduce((sum, entry, j) => sum + entry * inside[j], 0));
      return fromJSON({ cones, A, b, c: inside, ...moves });
    });
  });

/** A point of a piece that is no simple fraction. */
export function pointOf({ lo, hi }) {
  if (Number.isFinite(lo)) return Number.isFinite(hi) ? lo + 0.371 * (hi - lo) : lo + 0.731;
  return Number.isFinite(hi) ? hi - 0.731 : 0.371;
}

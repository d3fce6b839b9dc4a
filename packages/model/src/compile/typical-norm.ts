import type { SparseVector } from '../coefficients.js';
import { forEachEntry } from '../entries.js';
import type { Model } from '../model.js';

/**
 * A function that guesses √(Σ squares²) at the optimum. Only the conditioning depends on the guess, never the answer.
 * A variable is taken to be as large as its bounds and rows force it to be, or, if that is more, as large as its cost
 * would pull it against its own square, as far as its bounds and rows let it go.
 */
export function typicalNorms(model: Model): (squares: SparseVector[]) => number {
  const { forced, room } = sizesFromRows(model);
  const { cost, lower, upper } = model.variables;
  return (squares) => {
    const curvature = new Map<number, number>();
    for (const { index, value } of squares) {
      for (let p = 0; p < index.length; p++) curvature.set(index[p], (curvature.get(index[p]) ?? 0) + value[p] ** 2);
    }
    let sum = 0;
    for (const [j, q] of curvature) {
      const target = ((model.sense === 'max' ? 1 : -1) * cost[j]) / (2 * q);
      const pulled = Math.min(Math.abs(Math.min(Math.max(target, lower[j]), upper[j])), room[j]);
      sum += q * Math.max(pulled, forced[j], lower[j], -upper[j]) ** 2;
    }
    return sum > 0 && sum < Infinity ? Math.sqrt(sum) : 1;
  };
}

/** Each row's constant, shared out evenly: the most that a row asks of a variable, and the most that one allows it. */
function sizesFromRows({ A, rows }: Model): { forced: Float64Array; room: Float64Array } {
  const weight = new Float64Array(A.rows);
  forEachEntry(A, (i, _, v) => {
    weight[i] += Math.abs(v);
  });
  const forced = new Float64Array(A.cols);
  const room = new Float64Array(A.cols);
  forEachEntry(A, (i, j, v) => {
    const [lower, upper] = [rows.rhs[i] + rows.lower[i], rows.rhs[i] + rows.upper[i]];
    forced[j] = Math.max(forced[j], lower / weight[i], -upper / weight[i]);
    if (Number.isFinite(lower) || Number.isFinite(upper)) room[j] = Math.max(room[j], Math.abs(rows.rhs[i] / v));
  });
  return { forced, room: room.map((size) => size || Infinity) };
}

import { maxNorm, type SparseMatrix, workInts, workReals } from '@conepath/linalg';
import type { ConeProgram } from './standard-form.js';

// People write "no limit" as a bound of 1e20, and "never" as a cost of 1e10. Such entries may be most of b or c, and in
// their units all that matters would be lost in rounding. In this file, group k starts at column `groups[k]`.

/** A far entry is at least `size` times the entries of A beside it and, once scaled, `gap` times any ordinary one. */
const FAR = { size: 1e5, gap: 1e3 };

/** 1 for each row that has a cone or a free variable to itself, and 0 for the others. */
export function slackRows(A: SparseMatrix, groups: Int32Array): Int32Array {
  const hasSlack = workInts(A.rows);
  for (let k = 0; k + 1 < groups.length; k++) {
    const first = A.start[groups[k]];
    if (A.start[groups[k + 1]] === first + 1) hasSlack[A.index[first]] = 1;
  }
  return hasSlack;
}

/** b with zeros for the far limits that a slack can take up; b itself if there are none. */
export function withoutFarLimits({ A, b }: ConeProgram, groups: Int32Array, factors: Float64Array): Float64Array {
  const sizes = workReals(b.length);
  for (let i = 0; i < b.length; i++) sizes[i] = Math.abs(b[i]) * factors[i];
  if (!isSpread(sizes)) return b;
  const [hasSlack, weights] = [slackRows(A, groups), workReals(A.rows)];
  for (let k = 0; k + 1 < groups.length; k++) {
    const [from, to] = [A.start[groups[k]], A.start[groups[k + 1]]];
    if (to === from + 1) continue;
    for (let p = from; p < to; p++) weights[A.index[p]] = Math.max(weights[A.index[p]], Math.abs(A.value[p]));
  }
  return belowGap(b, sizes, (i) => hasSlack[i] > 0 && weights[i] > 0 && Math.abs(b[i]) >= FAR.size * weights[i]);
}

/** c with zeros for the far costs of variables that can stay at 0; c itself if there are none. */
export function withoutFarCosts({ A, c, free }: ConeProgram, groups: Int32Array, factors: Float64Array): Float64Array {
  const [sizes, isScalar] = [workReals(c.length), workInts(c.length)];
  for (let k = 0; k + 1 < groups.length; k++) {
    for (let j = groups[k]; j < groups[k + 1]; j++) sizes[j] = Math.abs(c[j]) * factors[A.rows + k];
    isScalar[groups[k]] = Number(k >= free && groups[k + 1] === groups[k] + 1);
  }
  if (!isSpread(sizes)) return c;
  const weight = (j: number): number => maxNorm(A.value.subarray(A.start[j], A.start[j + 1]));
  return belowGap(c, sizes, (j) => isScalar[j] > 0 && c[j] > FAR.size * weight(j));
}

function isSpread(sizes: Float64Array): boolean {
  const least = maxNorm(sizes) / FAR.gap;
  for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0 && sizes[i] < least) return true;
  return false;
}

/** v with zeros above the first gap in its `sizes` beyond which every entry `mayBeFar`. */
function belowGap(v: Float64Array, sizes: Float64Array, mayBeFar: (index: number) => boolean): Float64Array {
  const greatest = maxNorm(sizes);
  let top = maxNorm(sizes.map((size, i) => (size > 0 && mayBeFar(i) ? 0 : size)));
  if (top === 0 || greatest < FAR.gap * top) return v;
  for (const size of sizes.slice().sort()) if (size > top && size < FAR.gap * top) top = size;
  return top === greatest ? v : v.map((entry, i) => (sizes[i] > top ? 0 : entry));
}

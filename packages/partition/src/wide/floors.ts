import { maxNorm } from '@conepath/linalg';
import { equilibrate, type StandardForm } from '@conepath/model';
import { components } from '../blocks/components.js';
import { coneHeads } from '../blocks/split-pairs.js';
import { WIDE } from '../tolerances.js';

/** What counts as small in each equation and entry, by the ordinary data alone. It is infinite in parts without huge data. */
export interface Floors {
  /** For each row of Ax = b. */
  readonly rows: Float64Array;
  readonly x: Float64Array;
  readonly s: Float64Array;
}

/**
 * Data are *wide* if some limits or penalties dwarf all the rest, as a "big M" does. Tolerances that are relative to the
 * largest entry may then pass over all that matters. There are no floors for other data.
 */
export function floorsOfWideData(form: StandardForm): Floors | undefined {
  const marks = marksOf(form);
  if (!marks.limits.includes(1) && !marks.penalties.includes(1)) return undefined;
  const { rows, cols } = form.A;
  const [ofRows, x, s] = [rows, cols, cols].map((length) => new Float64Array(length).fill(Infinity));
  let isWide = false;
  for (const part of components(form)) {
    const { b, bBar, c, cBar } = part.form;
    const { limits, penalties } = marksOf(part.form);
    if (!limits.includes(1) && !penalties.includes(1)) continue;
    const { row, column } = equilibrate({ ...part.form, b: b.map(() => 0), c: c.map(() => 0) });
    const [primal, dual] = [rangeOf(b, bBar, row, limits), rangeOf(c, cBar, column, penalties)];
    if ([primal, dual].every(({ ordinary, largest }) => largest < WIDE.span * ordinary)) continue;
    isWide = true;
    for (const [k, i] of part.rows.entries()) ofRows[i] = primal.ordinary / row[k];
    for (const [k, j] of part.columns.entries())
      [x[j], s[j]] = [primal.ordinary * column[k], dual.ordinary / column[k]];
  }
  return isWide ? { rows: ofRows, x, s } : undefined;
}

/** 1 for each huge limit, which is the right-hand side of a row with a slack, and each huge cost on a cone's head. */
function marksOf(form: StandardForm): { limits: Uint8Array; penalties: Uint8Array } {
  const { A, b, c } = form;
  const [limits, penalties] = [new Uint8Array(A.rows), new Uint8Array(A.cols)];
  if (Math.max(maxNorm(b), maxNorm(c)) < WIDE.size) return { limits, penalties };
  for (const head of coneHeads(form).subarray(0, -1)) {
    if (c[head] >= WIDE.size) penalties[head] = 1;
    const first = A.start[head];
    if (A.start[head + 1] === first + 1 && Math.abs(b[A.index[first]]) >= WIDE.size) limits[A.index[first]] = 1;
  }
  return { limits, penalties };
}

/** The largest scaled entry, and the largest that no wide gap parts from the unmarked ones. */
function rangeOf(
  v: Float64Array,
  direction: Float64Array,
  factors: Float64Array,
  marks: Uint8Array,
): { ordinary: number; largest: number } {
  const scaled = (vector: Float64Array): Float64Array => vector.map((entry, k) => Math.abs(entry) * factors[k]);
  const sizes = scaled(v);
  const largest = maxNorm(sizes);
  const unmarked = (vector: Float64Array): number => maxNorm(vector.map((size, k) => (marks[k] ? 0 : size)));
  let ordinary = unmarked(sizes) || unmarked(scaled(direction)) || largest || 1;
  for (const size of sizes.sort()) if (size > ordinary && size < WIDE.gap * ordinary) ordinary = size;
  return { ordinary, largest };
}

import { workInts, workReals } from '@conepath/linalg';
import { slackRows, withoutFarCosts, withoutFarLimits } from './far-entries.js';
import { robustFit, withoutTiny } from './scaling-fit.js';
import type { ConeProgram, PrimalDual } from './standard-form.js';

/** The scaled matrix is diag(row) · A · diag(column). All factors are powers of 2, and equal within a cone. */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export interface Equilibration extends Scaling {
  /** Powers of 2 near the median size of the nonzeros of the scaled b, and of the scaled c, far ones aside; 1 if there are none. */
  readonly bUnit: number;
  readonly cUnit: number;
}

export interface EquilibrateOptions {
  /** The most passes of Ruiz's method. Default 10. */
  readonly passes?: number;
  /** Scale a row down for its huge right-hand side only if a slack of its own can take that up. Default `false`. */
  readonly needsSlack?: boolean;
}

/** An entry of b or c over this many times the median scales its row or cone down, lest an idle one set the units. */
const HUGE = { b: 10, c: 1000 };
/** Entries of b and c this small are taken for rounding errors, which must not set the units either. */
const NOISE = 1e-12;
/** Factors stay within 2^±this, so that products of them and the data stay finite. */
const MAX_EXPONENT = 400;

/**
 * Factors that bring the largest entry of each row, free column and cone of A near 1. A least-squares fit of logarithms
 * comes first, which makes the result all but independent of the units of the data; then Ruiz's method.
 */
export function equilibrate(program: ConeProgram, options: EquilibrateOptions = {}): Equilibration {
  const { rows, cols } = program.A;
  const groups = columnGroups(program);
  const b = withoutTiny(program.b, NOISE);
  const c = withoutTiny(program.c, NOISE);
  const all = { ...program, b, c };
  const first = fittedFactors(all, groups);
  const ordinary = { ...program, b: withoutFarLimits(all, groups, first), c: withoutFarCosts(all, groups, first) };
  const factors = ordinary.b === b && ordinary.c === c ? first : fittedFactors(ordinary, groups);
  const data = relativeData(all, ordinary, groups, factors);
  if (options.needsSlack) for (const [i, hasSlack] of slackRows(program.A, groups).entries()) data[i] *= hasSlack;
  for (let pass = 0; pass < (options.passes ?? 10); pass++) if (!ruizPass(program, groups, data, factors)) break;
  const row = new Float64Array(rows);
  const column = new Float64Array(cols);
  for (let i = 0; i < rows; i++) row[i] = powerOfTwo(Math.log2(factors[i]));
  for (let k = 0; k + 1 < groups.length; k++) {
    const factor = powerOfTwo(Math.log2(factors[rows + k]));
    for (let j = groups[k]; j < groups[k + 1]; j++) column[j] = factor;
  }
  const [bUnit, cUnit] = [medianSize(ordinary.b, row), medianSize(ordinary.c, column)].map((size) =>
    powerOfTwo(Math.log2(size)),
  );
  return { row, column, bUnit, cUnit };
}

/** The program in the variables x / column, with row i multiplied by row[i]. cBar and bBar are scaled if it has them. */
export function applyScaling<Program extends ConeProgram>(program: Program, { row, column }: Scaling): Program {
  const { cols, start, index, value } = program.A;
  const scaled = new Float64Array(value.length);
  for (let j = 0; j < cols; j++) {
    const factor = column[j];
    for (let p = start[j], end = start[j + 1]; p < end; p++) scaled[p] = value[p] * row[index[p]] * factor;
  }
  const { cBar, bBar } = program as { cBar?: Float64Array; bBar?: Float64Array };
  return {
    ...program,
    A: { ...program.A, value: scaled },
    b: times(program.b, row),
    c: times(program.c, column),
    ...(cBar && { cBar: times(cBar, column) }),
    ...(bBar && { bBar: times(bBar, row) }),
  };
}

/** A point of the scaled program, as a point of the original one. */
export function undoScaling({ x, y, s }: PrimalDual, { row, column }: Scaling): PrimalDual {
  return { x: times(x, column), y: times(y, row), s: s.map((v, j) => v / column[j]) };
}

function times(v: Float64Array, factors: Float64Array): Float64Array {
  const product = new Float64Array(v.length);
  for (let i = 0; i < v.length; i++) product[i] = v[i] * factors[i];
  return product;
}

let powers: Float64Array | undefined;

function powerOfTwo(exponent: number): number {
  powers ??= Float64Array.from({ length: 2 * MAX_EXPONENT + 1 }, (_, k) => 2 ** (k - MAX_EXPONENT));
  return powers[(Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent)) + MAX_EXPONENT + 0.5) | 0];
}

function fittedFactors(program: ConeProgram, groups: Int32Array): Float64Array {
  const factors = robustFit(program, groups);
  for (let i = 0; i < factors.length; i++) factors[i] = powerOfTwo(factors[i]);
  return factors;
}

/** The first column of each free variable and cone, and then the number of columns. */
function columnGroups({ free, cones }: ConeProgram): Int32Array {
  const groups = workInts(free + cones.length + 1);
  for (let k = 0; k + 1 < groups.length; k++) groups[k + 1] = groups[k] + (k < free ? 1 : cones[k - free]);
  return groups;
}

/** The median size of the nonzeros of v · factors, or 1. Of two middle values the lower counts. */
function medianSize(v: Float64Array, factors: Float64Array): number {
  const sizes = workReals(v.length);
  let count = 0;
  for (let i = 0; i < v.length; i++) if (v[i] !== 0) sizes[count++] = Math.abs(v[i]) * factors[i];
  return count === 0 ? 1 : sizes.subarray(0, count).sort()[(count - 1) >> 1];
}

/** For each row and group, its largest entry of b or c, in units of the size over which that counts as huge. */
function relativeData(
  all: ConeProgram,
  ordinary: ConeProgram,
  groups: Int32Array,
  factors: Float64Array,
): Float64Array {
  const { rows } = all.A;
  const data = largestData(all, groups);
  const costs = ordinary.c === all.c ? data : largestData(ordinary, groups);
  const bHuge = HUGE.b * medianSize(ordinary.b, factors);
  const cHuge = HUGE.c * medianSize(costs.subarray(rows), factors.subarray(rows));
  for (let i = 0; i < data.length; i++) data[i] /= i < rows ? bHuge : cHuge;
  return data;
}

function largestData({ b, c }: ConeProgram, groups: Int32Array): Float64Array {
  const data = workReals(b.length + groups.length - 1);
  for (let i = 0; i < b.length; i++) data[i] = Math.abs(b[i]);
  for (let node = b.length, k = 0; node < data.length; node++, k++) {
    for (let j = groups[k]; j < groups[k + 1]; j++) data[node] = Math.max(data[node], Math.abs(c[j]));
  }
  return data;
}

/** Divides each row and group by the root of its largest entry. Returns whether one of those was far from 1. */
function ruizPass({ A }: ConeProgram, groups: Int32Array, data: Float64Array, factors: Float64Array): boolean {
  const { rows, start, index, value } = A;
  const largest = workReals(factors.length);
  for (let i = 0; i < rows; i++) largest[i] = data[i] * factors[i];
  for (let node = rows, k = 0; node < factors.length; node++, k++) {
    const own = factors[node];
    let most = data[node] * own;
    for (let p = start[groups[k]], end = start[groups[k + 1]]; p < end; p++) {
      const i = index[p];
      const size = Math.abs(value[p]) * factors[i] * own;
      if (size > most) most = size;
      if (size > largest[i]) largest[i] = size;
    }
    largest[node] = most;
  }
  let far = false;
  for (let i = 0; i < factors.length; i++) {
    if (largest[i] === 0) continue;
    factors[i] /= Math.sqrt(largest[i]);
    far ||= largest[i] > 3 || largest[i] < 1 / 3;
  }
  return far;
}

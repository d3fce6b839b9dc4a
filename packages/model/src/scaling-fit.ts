import { maxNorm, type SparseMatrix, workInts, workReals } from '@conepath/linalg';
import type { ConeProgram } from './standard-form.js';

/** The fit stops once no factor is off by more than this many bits, given the others. */
const FIT_TOLERANCE = 0.1;
const MAX_FIT_PASSES = 40;

/** Entries of A this small are left out of the fit, if the others then fit better by this many bits. */
const SUSPECT = { size: 1e-7, bits: 4 };

const bits = new DataView(new ArrayBuffer(8));

/** log₂|v| to within 0.05, read off the exponent and the leading bits: several times faster than Math.log2. */
function roughLog2(v: number): number {
  bits.setFloat64(0, v, true);
  return (bits.getInt32(4, true) & 0x7fffffff) / 0x100000 - 1022.957;
}

/** v with zeros for the entries under `size` times both 1 and its largest entry. It is v itself if there are none. */
export function withoutTiny(v: Float64Array, size: number): Float64Array {
  const least = size * Math.min(1, maxNorm(v));
  for (let i = 0; i < v.length; i++) {
    if (Math.abs(v[i]) < least && v[i] !== 0) return v.map((entry) => (Math.abs(entry) < least ? 0 : entry));
  }
  return v;
}

/** A tiny entry may be in small units, or may be noise that would drag its row and column along. This tries both. */
export function robustFit(program: ConeProgram, groups: Int32Array): Float64Array {
  const whole = fitLogarithms(program, groups);
  const value = withoutTiny(program.A.value, SUSPECT.size);
  if (value === program.A.value) return whole;
  const cleaned = { ...program, A: { ...program.A, value } };
  const partial = fitLogarithms(cleaned, groups);
  return spread(cleaned, groups, partial) + SUSPECT.bits < spread(cleaned, groups, whole) ? partial : whole;
}

/** The ranges of the scaled nonzeros of A, of b and of c, in bits and added up. */
function spread({ A, b, c }: ConeProgram, groups: Int32Array, logs: Float64Array): number {
  const least = new Float64Array(3).fill(Number.POSITIVE_INFINITY);
  const most = new Float64Array(3).fill(Number.NEGATIVE_INFINITY);
  const include = (part: number, entry: number, shift: number): void => {
    if (entry === 0) return;
    const logarithm = roughLog2(entry) + shift;
    if (logarithm < least[part]) least[part] = logarithm;
    if (logarithm > most[part]) most[part] = logarithm;
  };
  for (let i = 0; i < A.rows; i++) include(1, b[i], logs[i]);
  for (let k = 0; k + 1 < groups.length; k++) {
    const own = logs[A.rows + k];
    for (let p = A.start[groups[k]]; p < A.start[groups[k + 1]]; p++) include(0, A.value[p], own + logs[A.index[p]]);
    for (let j = groups[k]; j < groups[k + 1]; j++) include(2, c[j], own);
  }
  return most.reduce((sum, top, part) => sum + Math.max(0, top - least[part]), 0);
}

/**
 * The logarithms u of one factor for each row and then one for each group of columns, where group k starts at column
 * `groups[k]`. They minimize Σ (log|aᵢⱼ| + uᵢ + uₖ)², so they undo any scaling that the data were given (Curtis and Reid).
 */
function fitLogarithms(program: ConeProgram, groups: Int32Array): Float64Array {
  const { A } = program;
  const nodes = A.rows + groups.length - 1;
  const count = workReals(nodes);
  const residual = workReals(nodes);
  const component = workInts(nodes);
  for (let i = 0; i < nodes; i++) component[i] = i;
  const { start, index, value } = A;
  for (let node = A.rows, k = 0; node < nodes; node++, k++) {
    let sum = 0;
    let entries = 0;
    for (let p = start[groups[k]], end = start[groups[k + 1]]; p < end; p++) {
      if (value[p] === 0) continue;
      const i = index[p];
      const logarithm = roughLog2(value[p]);
      residual[i] -= logarithm;
      count[i]++;
      sum += logarithm;
      entries++;
      if (component[i] !== component[node]) join(component, i, node);
    }
    residual[node] = -sum;
    count[node] = entries;
  }
  const logs = conjugateGradients(A, groups, count, residual);
  balanceComponents(program, groups, component, logs);
  return logs;
}

function root(component: Int32Array, node: number): number {
  let i = node;
  while (component[i] !== i) i = component[i] = component[component[i]];
  component[node] = i;
  return i;
}

function join(component: Int32Array, i: number, j: number): void {
  const one = root(component, i);
  const other = root(component, j);
  component[Math.max(one, other)] = Math.min(one, other);
}

/** Solves the normal equations, whose diagonal is `count`, with that diagonal as preconditioner. */
function conjugateGradients(
  A: SparseMatrix,
  groups: Int32Array,
  count: Float64Array,
  residual: Float64Array,
): Float64Array {
  const { rows, start, index, value } = A;
  const nodes = count.length;
  const logs = workReals(nodes);
  const search = workReals(nodes);
  const image = workReals(nodes);
  let previous = Number.POSITIVE_INFINITY;
  for (let pass = 0; pass < MAX_FIT_PASSES; pass++) {
    let energy = 0;
    let worst = 0;
    for (let i = 0; i < nodes; i++) {
      image[i] = count[i] > 0 ? residual[i] / count[i] : 0;
      energy += image[i] * residual[i];
      worst = Math.max(worst, Math.abs(image[i]));
    }
    if (worst < FIT_TOLERANCE) break;
    for (let i = 0; i < nodes; i++) {
      search[i] = image[i] + (energy / previous) * search[i];
      image[i] = count[i] * search[i];
    }
    for (let node = rows, k = 0; node < nodes; node++, k++) {
      const own = search[node];
      let sum = 0;
      for (let p = start[groups[k]], end = start[groups[k + 1]]; p < end; p++) {
        if (value[p] === 0) continue;
        sum += search[index[p]];
        image[index[p]] += own;
      }
      image[node] += sum;
    }
    let curvature = 0;
    for (let i = 0; i < nodes; i++) curvature += search[i] * image[i];
    if (!(curvature > 0)) break;
    const step = energy / curvature;
    for (let i = 0; i < nodes; i++) {
      logs[i] += step * search[i];
      residual[i] -= step * image[i];
    }
    previous = energy;
  }
  return logs;
}

/**
 * A leaves one freedom in each connected block: its rows may go up by t and its columns down. This fits it to b and c,
 * minimizing Σ (log|bᵢ| + t)² + Σ (log|cⱼ| − t − level)² over the blocks' t and one common level.
 */
function balanceComponents(program: ConeProgram, groups: Int32Array, component: Int32Array, logs: Float64Array): void {
  const { b, c } = program;
  const nodes = logs.length;
  const [bSum, bCount, cSum, cCount] = [0, 1, 2, 3].map(() => workReals(nodes));
  for (let i = 0; i < b.length; i++) {
    if (b[i] === 0) continue;
    const block = root(component, i);
    bSum[block] += roughLog2(b[i]) + logs[i];
    bCount[block]++;
  }
  for (let node = b.length, k = 0; node < nodes; node++, k++) {
    const block = root(component, node);
    for (let j = groups[k]; j < groups[k + 1]; j++) {
      if (c[j] === 0) continue;
      cSum[block] += roughLog2(c[j]) + logs[node];
      cCount[block]++;
    }
  }
  let weighted = 0;
  let weights = 0;
  for (let block = 0; block < nodes; block++) {
    if (bCount[block] === 0 || cCount[block] === 0) continue;
    const weight = (bCount[block] * cCount[block]) / (bCount[block] + cCount[block]);
    weighted += weight * (bSum[block] / bCount[block] + cSum[block] / cCount[block]);
    weights += weight;
  }
  const level = weights > 0 ? weighted / weights : 0;
  for (let node = 0; node < nodes; node++) {
    const block = root(component, node);
    const t = (cSum[block] - level * cCount[block] - bSum[block]) / Math.max(1, bCount[block] + cCount[block]);
    logs[node] += node < b.length ? t : -t;
  }
}

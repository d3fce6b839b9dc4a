import { senseSign } from '../problem.js';
import type { PrimalDual } from '../standard-form.js';
import { type Compilation, costAt } from './compilation.js';
import { slotValue } from './slots.js';

// Multipliers are read from s where a source has slots, and not from y, because polishing gives s its exact zeros.

/** The user's variables, from a point of the standard form (`weight` 1) or from a ray (`weight` 0). */
export function variableValues({ linear, layout }: Compilation, z: Float64Array, weight: 0 | 1): Float64Array {
  const { slots, free, slot, column, offset, scale } = layout;
  const x = new Float64Array(linear.shown.variables);
  for (let j = 0; j < x.length; j++) {
    x[j] += weight * offset[j];
    if (slot[j] >= 0) x[j] += scale[j] * slotValue(slots, free, slot[j], z);
    else if (column[j] >= 0) x[j] += z[column[j]];
  }
  if (weight === 1) snapToBounds(linear.A.cols, layout, z, x);
  return x;
}

/** A variable that sits at a bound other than its home is that bound exactly, and not a sum that rounds near it. */
function snapToBounds(n: number, { slots, free, links }: Compilation['layout'], z: Float64Array, x: Float64Array) {
  for (const k of links) {
    const j = slots.source[k];
    if (j < n && j < x.length && slots.turn[k] === 0 && z[free + k] === 0) x[j] = slots.side[k];
  }
}

/** The multipliers of the `count` sources that start at `first`. */
function multipliers({ layout }: Compilation, first: number, count: number, y: Float64Array, s: Float64Array) {
  const { slots, free, equation, firstSlot } = layout;
  const result = new Float64Array(count);
  for (let k = 0; k < slots.source.length; k++) {
    const place = slots.source[k] - first;
    if (place >= 0 && place < count) result[place] += slots.sign[k] * slotValue(slots, free, k, s);
  }
  for (let place = 0, source = first; place < count; place++, source++) {
    const isSlackRow = first > 0 && firstSlot[source] >= 0;
    if (equation[source] >= 0 && !isSlackRow) result[place] += y[equation[source]];
  }
  return result;
}

/** For every row, auxiliary ones included, the derivative of the minimized objective by its constant. */
export function rowDuals(compilation: Compilation, { x, y, s }: Omit<PrimalDual, 'x'> & Partial<PrimalDual>) {
  const { linear, layout } = compilation;
  const duals = multipliers(compilation, linear.A.cols, linear.A.rows, y, s);
  if (x === undefined) return duals;
  for (const { row, cone, sign } of linear.spelledCones) {
    // The row is −zᵀRz ≤ its constant. Its gradient is −2Rz, and s = (s₀/z₀) Rz. At the apex the derivative is infinite.
    const head = layout.free + layout.firstSlot[linear.A.cols + linear.cones[cone].members[0]];
    duals[row] = s[head] === 0 ? 0 : (-sign * s[head]) / (2 * x[head]);
  }
  return duals;
}

/** The multipliers of the variables' own bounds and cones, for the minimized objective. */
export function reducedCosts(compilation: Compilation, eps: number, point: PrimalDual, duals: Float64Array) {
  const { linear, layout } = compilation;
  const { A } = linear;
  const costs = multipliers(compilation, 0, linear.shown.variables, point.y, point.s);
  for (let j = 0; j < costs.length; j++) {
    if (layout.slot[j] >= 0 || layout.column[j] >= 0) continue;
    costs[j] += senseSign(linear.sense) * costAt(linear, j, eps);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) costs[j] -= A.value[p] * duals[A.index[p]];
  }
  return costs;
}

import { dot, maxNorm, workReals } from '@conepath/linalg';
import {
  applyScaling,
  type ConeProgram,
  equilibrate,
  type PrimalDual,
  type Scaling,
  type StandardForm,
} from '@conepath/model';
import { CANCELLATION } from '../tolerances.js';
import { subtractProduct, widen } from './double-double.js';
import { coneHeads } from './split-pairs.js';
import type { LowDigits } from './tableau.js';

/** An entry of a direction under this share of the largest hardly moves, as that of a huge penalty in a tableau. */
const SLOW = 1e-4;

/** A form in its natural units: data of about size 1, and the parameter η, with ε = origin + unit · η. */
export interface Block extends StandardForm {
  /** The first variable of each cone, and then the number of variables. */
  readonly heads: Int32Array;
  readonly movesB: boolean;
  readonly movesC: boolean;
  readonly origin: number;
  readonly unit: number;
  readonly scaling: Scaling;
  /** What b and c were divided by, after `scaling`. */
  readonly primalUnit: number;
  readonly dualUnit: number;
}

/** Equilibration by the sizes that b and c have as ε moves: an entry that is near zero only at ε = 0 must not set a unit. */
export function scalingOf(form: StandardForm): Scaling {
  return equilibrate(
    { ...form, b: typicalSizes(form.b, form.bBar), c: typicalSizes(form.c, form.cBar) },
    { needsSlack: true },
  );
}

/** The entries' sizes at an ε at which half of the moving ones have changed by as much as they are. */
function typicalSizes(v: Float64Array, d: Float64Array): Float64Array {
  if (maxNorm(v) === 0) return d;
  const ratios = workReals(v.length);
  let count = 0;
  const slow = SLOW * maxNorm(d);
  for (let k = 0; k < v.length; k++) if (v[k] !== 0 && Math.abs(d[k]) > slow) ratios[count++] = Math.abs(v[k] / d[k]);
  if (count === 0) return v;
  const reach = ratios.subarray(0, count).sort()[count >> 1];
  return v.map((entry, k) => Math.max(Math.abs(entry), reach * Math.abs(d[k])));
}

export function toBlock(form: StandardForm, low?: LowDigits): Block {
  const scaling = scalingOf(form);
  const scaled = applyScaling(form, scaling);
  const { origin, unit } = frame([
    [scaled.b, scaled.bBar],
    [scaled.c, scaled.cBar],
  ]);
  const primal = side(moved(form.b, form.bBar, origin, low?.b, low?.bBar), form.bBar, scaling.row, unit);
  const dual = side(moved(form.c, form.cBar, origin, low?.c, low?.cBar), form.cBar, scaling.column, unit);
  return {
    free: form.free,
    cones: form.cones,
    A: scaled.A,
    b: primal.vector,
    bBar: primal.direction,
    c: dual.vector,
    cBar: dual.direction,
    heads: coneHeads(form),
    movesB: maxNorm(form.bBar) > 0,
    movesC: maxNorm(form.cBar) > 0,
    origin,
    unit,
    scaling,
    primalUnit: primal.size,
    dualUnit: dual.size,
  };
}

/** A program that does not move and is well scaled already, as a block. */
export function plainBlock(program: ConeProgram): Block {
  const { rows, cols } = program.A;
  return {
    ...stillForm(program),
    heads: coneHeads(program),
    movesB: false,
    movesC: false,
    origin: 0,
    unit: 1,
    scaling: { row: new Float64Array(rows).fill(1), column: new Float64Array(cols).fill(1) },
    primalUnit: 1,
    dualUnit: 1,
  };
}

export function stillForm({ free, cones, A, b, c }: ConeProgram): StandardForm {
  return { free, cones, A, b, c, bBar: new Float64Array(b.length), cBar: new Float64Array(c.length) };
}

export function isLinear({ cones }: ConeProgram): boolean {
  return cones.every((size) => size === 1);
}

/** A point of the block as a point of the form that it was made from, in place. */
export function unscale({ scaling: { row, column }, primalUnit, dualUnit }: Block, { x, y, s }: PrimalDual): void {
  for (let j = 0; j < x.length; j++) {
    x[j] *= column[j] * primalUnit;
    s[j] *= dualUnit / column[j];
  }
  for (let i = 0; i < y.length; i++) y[i] *= row[i] * dualUnit;
}

/** The origin is where the moving vectors are shortest, and the unit is how far ε must go to change them by that much. */
function frame(pairs: readonly (readonly [Float64Array, Float64Array])[]): { origin: number; unit: number } {
  const moving = pairs.filter(([, direction]) => maxNorm(direction) > 0);
  if (moving.length === 0) return { origin: 0, unit: 1 };
  const nearest = moving.reduce((sum, [v, d]) => sum - dot(v, d) / dot(d, d), 0) / moving.length;
  const distances = moving
    .map(([v, d]) => maxNorm(v.map((entry, k) => entry + nearest * d[k])) / maxNorm(d))
    .filter((distance) => distance > CANCELLATION * Math.abs(nearest));
  if (distances.length === 0) return { origin: nearest + 0, unit: powerOfTwo(Math.abs(nearest)) };
  const unit = powerOfTwo(distances.length === 1 ? distances[0] : Math.sqrt(distances[0] * distances[1]));
  // A round origin keeps round data exact.
  return { origin: unit * Math.round(nearest / unit) + 0, unit };
}

function moved(
  v: Float64Array,
  d: Float64Array,
  origin: number,
  vLow?: Float64Array,
  dLow?: Float64Array,
): Float64Array {
  if (origin === 0) return v;
  const factor = widen(-origin);
  return v.map((entry, k) => subtractProduct(widen(entry, vLow?.[k]), factor, widen(d[k], dLow?.[k])).hi);
}

function side(
  v: Float64Array,
  d: Float64Array,
  factors: Float64Array,
  unit: number,
): { vector: Float64Array; direction: Float64Array; size: number } {
  const vector = new Float64Array(v.length);
  const direction = new Float64Array(v.length);
  let largest = 0;
  for (let k = 0; k < v.length; k++)
    largest = Math.max(largest, factors[k] * Math.max(Math.abs(v[k]), Math.abs(unit * d[k])));
  const size = powerOfTwo(largest);
  for (let k = 0; k < v.length; k++) {
    vector[k] = (v[k] * factors[k]) / size;
    direction[k] = (d[k] * factors[k] * unit) / size;
  }
  return { vector, direction, size };
}

function powerOfTwo(size: number): number {
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}

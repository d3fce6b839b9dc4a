import { dot, maxNorm } from '@conepath/linalg';
import type { PrimalDual, StandardForm } from '@conepath/model';
import { coneHeads } from '../blocks/split-pairs.js';
import { tailLength } from '../face/point.js';
import { ROUNDING, WIDE } from '../tolerances.js';
import type { Floors } from './floors.js';

export const DROWNED = 'a huge limit or cost drowns the other data in rounding errors; make it smaller';

/** What can be believed of a point: its labels too, only x and the optimal value, or nothing. */
export type Trust = 'labels' | 'value' | 'nothing';

/** The data of some equations, their errors with what rounding may hide, and the sizes of their terms. */
interface Equations {
  readonly data: Float64Array;
  readonly errors: Float64Array;
  readonly terms: Float64Array;
}

const isSmall = (error: number, size: number): boolean => size === Infinity || error <= WIDE.error * size;

/** Checks each optimality condition at ε by itself, so that no huge entry elsewhere excuses an error. */
export function trustIn(form: StandardForm, eps: number, point: PrimalDual, floors: Floors): Trust {
  const { x, s } = point;
  const { primal, dual } = equationsOf(form, eps, point);
  const heads = coneHeads(form);
  let isFeasible = primal.errors.every((error, i) => isSmall(error, primal.terms[i] + floors.rows[i]));
  let isSharp = primal.errors.every((error, i) => isSmall(error, Math.abs(primal.data[i]) + floors.rows[i]));
  /** The most that a fault of y or s could change the value by. */
  let doubt = 0;
  for (let cone = -form.free; cone < form.cones.length; cone++) {
    const head = cone < 0 ? form.free + cone : heads[cone];
    const end = cone < 0 ? head + 1 : heads[cone + 1];
    if (floors.x[head] === Infinity) continue;
    const outside = (v: Float64Array): number => (cone < 0 ? 0 : Math.max(0, tailLength(v, head, end) - v[head]));
    const primalSize = Math.abs(x[head]) + floors.x[head];
    const dualSize = Math.abs(s[head]) + maxNorm(dual.data.subarray(head, end)) + floors.s[head];
    const fault = maxNorm(dual.errors.subarray(head, end)) + outside(s);
    isFeasible &&= isSmall(outside(x), primalSize);
    isSharp &&=
      isSmall(fault, dualSize) && isSmall(dot(x.subarray(head, end), s.subarray(head, end)), primalSize * dualSize);
    // A fault that leaves s inside its cone, where x is zero, harms nothing.
    const spare = cone >= 0 && x[head] === 0 ? s[head] - tailLength(s, head, end) : 0;
    if (!(fault < spare) && !(fault * primalSize <= doubt)) doubt = fault * primalSize;
  }
  if (!isFeasible || !hasSureValue(primal.data, dual.data, point, floors, doubt)) return 'nothing';
  return isSharp ? 'labels' : 'value';
}

function hasSureValue(b: Float64Array, c: Float64Array, { x, y }: PrimalDual, floors: Floors, doubt: number): boolean {
  let [cost, value, terms, unit] = [0, 0, 0, 0];
  for (let j = 0; j < c.length; j++) {
    if (floors.x[j] === Infinity) continue;
    cost += c[j] * x[j];
    terms += Math.abs(c[j] * x[j]);
    unit = Math.max(unit, floors.x[j] * floors.s[j]);
  }
  for (let i = 0; i < b.length; i++) if (floors.rows[i] < Infinity) value += b[i] * y[i];
  return isSmall(Math.abs(cost - value) + ROUNDING * terms + doubt, Math.abs(cost) + unit);
}

function equationsOf(form: StandardForm, eps: number, { x, y, s }: PrimalDual): Record<'primal' | 'dual', Equations> {
  const { cols, start, index, value } = form.A;
  const [primal, dual] = [
    [form.b, form.bBar],
    [form.c, form.cBar],
  ].map(([base, direction]): Equations => {
    const data = base.map((entry, k) => entry + eps * direction[k]);
    return { data, errors: data.slice(), terms: data.map(Math.abs) };
  });
  for (let j = 0; j < cols; j++) {
    dual.errors[j] -= s[j];
    for (let p = start[j]; p < start[j + 1]; p++) {
      const i = index[p];
      primal.errors[i] -= value[p] * x[j];
      primal.terms[i] += Math.abs(value[p] * x[j]);
      dual.errors[j] -= value[p] * y[i];
      dual.terms[j] += Math.abs(value[p] * y[i]);
    }
  }
  for (const { errors, terms } of [primal, dual]) {
    for (let k = 0; k < errors.length; k++) errors[k] = Math.abs(errors[k]) + ROUNDING * terms[k];
  }
  return { primal, dual };
}

import type { ConeProduct } from '@conepath/cones';
import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import { Iterate, inner } from './iterate.js';
import type { KktSystem } from './kkt-system.js';

/** A least-squares solution this large comes from inconsistent equations, and is no guide. */
const LARGEST_START = 1e7;

/** Mehrotra's start: the least-norm solutions of the equations, moved well inside the cones. `kkt` must have W = I. */
export function startingPoint({ A, b, c }: ConeProgram, cones: ConeProduct, kkt: KktSystem): Iterate {
  const { rows, cols } = A;
  const point = new Iterate(rows, cols);
  const { x, y, s } = point;
  const primal = workReals(kkt.size);
  const dual = workReals(kkt.size);
  primal.set(b, cols);
  dual.set(c);
  if (kkt.factor()) {
    kkt.solvePair(primal, dual);
    if (isModerate(primal)) for (let j = 0; j < cols; j++) x[j] = primal[j];
    if (isModerate(dual)) {
      for (let j = cones.free; j < cols; j++) s[j] = -dual[j];
      for (let i = 0; i < rows; i++) y[i] = dual[cols + i];
    }
  }
  if (cones.degree === 0) return point;
  for (const v of [x, s]) cones.shift(v, Math.max(-1.5 * cones.margin(v), 0) + 1e-2);
  const gap = inner(x, s);
  const [xShift, sShift] = [gap / (2 * cones.trace(s)), gap / (2 * cones.trace(x))];
  cones.shift(x, xShift);
  cones.shift(s, sShift);
  point.kappa = inner(x, s) / cones.degree;
  return point;
}

function isModerate(v: Float64Array): boolean {
  for (let i = 0; i < v.length; i++) if (!(Math.abs(v[i]) < LARGEST_START)) return false;
  return true;
}

import type { ConeProduct } from '@conepath/cones';
import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import { Iterate, inner } from './iterate.js';
import type { KktSystem } from './kkt-system.js';
import { START } from './tolerances.js';

/** The least-norm solutions of the equations, moved well inside the cones. `kkt` must have W = I. */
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
  moveInside(cones, x);
  moveInside(cones, s);
  point.kappa = inner(x, s) / cones.degree;
  return point;
}

/** Each cone moves by itself: one shift for all would let the worst of them spoil the residuals of every row. */
function moveInside(cones: ConeProduct, v: Float64Array): void {
  cones.mapSpectrum(v, Math.abs);
  const least = Math.max(START.least, (START.share * cones.trace(v)) / cones.degree);
  cones.mapSpectrum(v, (value) => Math.max(value, least));
}

function isModerate(v: Float64Array): boolean {
  for (let i = 0; i < v.length; i++) if (!(Math.abs(v[i]) < START.largest)) return false;
  return true;
}

import type { NtScaling } from '@conepath/cones';
import type { Iterate } from './iterate.js';
import { CENTRAL_SPREAD } from './tolerances.js';

/** How far a product must move to come near `centre`. A large one is pulled only so far, or it would swamp the rest. */
export function pull(product: number, centre: number): number {
  const least = centre / CENTRAL_SPREAD;
  const most = centre * CENTRAL_SPREAD;
  if (product < least) return least - product;
  if (product <= most) return 0;
  return product < 2 * most ? most - product : -most;
}

/** The pull on each spectral value of x∘s, at the point that a step along a scaled direction reaches. */
export function pullAfterStep(
  { lambda, cones }: NtScaling,
  { x, s }: Iterate,
  step: number,
  centre: number,
  out: Float64Array,
): void {
  const { rays, blocks } = cones;
  for (let k = 0; k < rays.length; k += 2) {
    for (let j = rays[k], end = rays[k + 1]; j < end; j++) {
      out[j] = pull((lambda[j] + step * x[j]) * (lambda[j] + step * s[j]), centre);
    }
  }
  for (let k = 0; k < blocks.length; k += 2) {
    const head = blocks[k];
    const end = blocks[k + 1];
    const x0 = lambda[head] + step * x[head];
    const s0 = lambda[head] + step * s[head];
    let inner = x0 * s0;
    let squares = 0;
    for (let j = head + 1; j < end; j++) {
      const xj = lambda[j] + step * x[j];
      const sj = lambda[j] + step * s[j];
      inner += xj * sj;
      out[j] = x0 * sj + s0 * xj;
      squares += out[j] * out[j];
    }
    const tail = Math.sqrt(squares);
    const upper = pull(inner + tail, centre);
    const lower = pull(inner - tail, centre);
    const ratio = tail > 0 ? (upper - lower) / (2 * tail) : 0;
    out[head] = (upper + lower) / 2;
    for (let j = head + 1; j < end; j++) out[j] *= ratio;
  }
}

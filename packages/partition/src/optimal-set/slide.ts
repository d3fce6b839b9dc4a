import { addMultiple, dot, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { Face } from '../face/face.js';
import type { Side } from '../face/labels.js';
import { residualOf } from '../face/newton.js';
import { type FacePoint, labelBySigns } from '../face/point.js';
import { LARGEST_ZERO_PIVOT } from '../tolerances.js';
import { ANYTHING, type Direction, FlatSpace, NOTHING, ownFreedoms } from './flat-space.js';
import { roomInCone } from './room.js';

/** A slide goes this many times the way to the first wall, so that the signs there change. */
const OVERSHOOT = 1 + 1e-9;

/**
 * A near tie looks like a tie to the interior-point method, and leaves a face system that has no solution. Its residual
 * then says which nearly flat direction gains. This follows that to the first wall, in place, and says whether it could.
 */
export function slide(point: FacePoint, effort: Effort): boolean {
  const { block, w } = point;
  const { rows, cols } = block.A;
  const face = new Face(block, point.labels);
  const residual = workReals(face.equations);
  const size = residualOf(face, w, residual);
  const reducedCosts = workReals(cols);
  for (const [place, j] of face.bound.entries()) reducedCosts[j] = residual[rows + place];
  for (const side of ['primal', 'dual'] as const) {
    const freedom = ownFreedoms(point, side);
    const space = new FlatSpace(point, side, freedom, LARGEST_ZERO_PIVOT, effort);
    const members = Array.from({ length: space.dimension }, (_, k) => k);
    const gains = members.map((member) => {
      effort.spend(cols);
      const { change, y } = space.combine([member], [1]);
      return side === 'primal' ? -dot(reducedCosts, change) : dot(y, residual);
    });
    if (!gains.some((gain) => Math.abs(gain) > size / 100)) continue;
    const direction = space.combine(members, gains);
    const step = firstWall(point, side, freedom, direction);
    if (!Number.isFinite(step)) continue;
    addMultiple(w.subarray(side === 'primal' ? 0 : face.at.s), OVERSHOOT * step, direction.change);
    addMultiple(w.subarray(face.at.y), OVERSHOOT * step, direction.y);
    w.fill(0, face.at.s, face.at.s + block.free);
    labelBySigns(point);
    return true;
  }
  return false;
}

function firstWall({ block, w }: FacePoint, side: Side, freedom: Uint8Array, { change }: Direction): number {
  const own = w.subarray(side === 'primal' ? 0 : block.A.cols);
  let step = Number.POSITIVE_INFINITY;
  for (let cone = 0; cone < freedom.length; cone++) {
    const [head, end] = [block.heads[cone], block.heads[cone + 1]];
    if (freedom[cone] === NOTHING) change.fill(0, head, end);
    else if (freedom[cone] === ANYTHING && end - head > 1) step = Math.min(step, roomInCone(own, change, head, end));
    else if (change[head] < 0) step = Math.min(step, own[head] / -change[head]);
  }
  return step;
}

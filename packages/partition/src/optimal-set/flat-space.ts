import { Lu, maxNorm, multiplyTransposed, type Triplets, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { BOUNDARY, INTERIOR, opposite, placeOf, type Side, ZERO } from '../face/labels.js';
import { type FacePoint, layoutOf } from '../face/point.js';
import { addEntry, addRayColumn } from '../face/triplets.js';

/** A change of x, or of s with the change of y that makes it. */
export interface Direction {
  readonly change: Float64Array;
  readonly y: Float64Array;
}

/** What a direction may do in a cone. */
export const ANYTHING = ZERO;
export const ALONG_RAY = BOUNDARY;
export const NOTHING = INTERIOR;

/** For each cone, what one side may do and stay complementary: the mirror of the other side's place. */
export function freedoms({ labels }: FacePoint, side: Side): Uint8Array {
  return labels.map((label) => placeOf(label, opposite(side)));
}

/** For each cone, what one side may do and keep its own place. */
export function ownFreedoms({ labels }: FacePoint, side: Side): Uint8Array {
  return labels.map((label) => INTERIOR - placeOf(label, side));
}

/**
 * The directions in which one side of an optimal pair stays on its equations and complementary to the other side.
 * The primal space is trivial exactly under dual nondegeneracy, and the dual space under primal nondegeneracy.
 */
export class FlatSpace {
  private readonly lu: Lu;
  private readonly spare: number[];

  constructor(
    private readonly point: FacePoint,
    private readonly side: Side,
    private readonly freedom: Uint8Array,
    tolerance: number,
    effort: Effort,
  ) {
    effort.factorizations++;
    const matrix = side === 'primal' ? primalConditions(point, freedom) : dualConditions(point, freedom);
    this.lu = new Lu(matrix, { tolerance, onWork: effort.spend });
    this.spare = this.lu.spareColumns();
  }

  get dimension(): number {
    return this.spare.length;
  }

  /** The direction with the given weights on some vectors of the basis. */
  combine(members: readonly number[], weights: ArrayLike<number>): Direction {
    const unknowns = workReals(this.lu.cols);
    for (let k = 0; k < members.length; k++) unknowns[this.spare[members[k]]] = weights[k];
    this.lu.completeNullVector(unknowns);
    const { block, w } = this.point;
    if (this.side === 'dual') {
      const y = unknowns.subarray(0, block.A.rows);
      const change = multiplyTransposed(block.A, y, workReals(block.A.cols));
      for (let j = 0; j < change.length; j++) change[j] = -change[j];
      return { change, y };
    }
    const { ray } = layoutOf(block);
    const change = workReals(block.A.cols);
    change.set(unknowns.subarray(0, block.free));
    for (let cone = 0, next = block.free; cone < block.cones.length; cone++) {
      if (this.freedom[cone] === NOTHING) continue;
      const head = block.heads[cone];
      change[head] = unknowns[next++];
      for (let j = head + 1; j < block.heads[cone + 1]; j++) {
        change[j] = this.freedom[cone] === ANYTHING ? unknowns[next++] : change[head] * w[ray + j];
      }
    }
    return { change, y: workReals(0) };
  }

  /** A run of the basis with irregular weights, so that it moves whatever any of its vectors does. */
  mixture(from: number, to: number): Direction {
    const members = Array.from({ length: to - from }, (_, k) => from + k);
    return this.combine(
      members,
      members.map((k) => 1.5 + Math.sin((k + 1) * (k + Math.SQRT2))),
    );
  }

  /**
   * The Lagrange multipliers of a gradient that is orthogonal to the space, as one number for each variable: Aᵀλ on the
   * primal side, and the dual row's own multiplier on the dual side. On a ray the gradient has only a head.
   */
  multipliers(gradient: Float64Array): Float64Array {
    const { A, heads, free } = this.point.block;
    const rhs = workReals(this.lu.cols);
    const lambda = workReals(this.lu.rows);
    const isPrimal = this.side === 'primal';
    const variables = Array.from({ length: free }, (_, j) => j);
    for (let cone = 0, next = isPrimal ? free : A.rows; cone < this.freedom.length; cone++) {
      if (this.freedom[cone] === ALONG_RAY) rhs[next++] = gradient[heads[cone]];
      for (let j = heads[cone]; j < heads[cone + 1]; j++) {
        if (this.freedom[cone] !== ANYTHING) variables.push(j);
        else if (isPrimal) rhs[next++] = gradient[j];
        else for (let p = A.start[j]; p < A.start[j + 1]; p++) rhs[A.index[p]] -= A.value[p] * gradient[j];
      }
    }
    this.lu.solveTransposed(rhs, lambda);
    const result = workReals(A.cols);
    if (isPrimal) return multiplyTransposed(A, lambda, result);
    for (const [k, j] of variables.entries()) result[j] = lambda[k];
    return result;
  }
}

export function directionSize({ change, y }: Direction): number {
  return Math.max(maxNorm(change), maxNorm(y));
}

/** Ad = 0, in one unknown for each variable that may do anything and one for each ray. */
export function primalConditions({ block, w }: FacePoint, freedom: Uint8Array): Triplets {
  const { A, heads } = block;
  const matrix = { rows: A.rows, cols: 0, i: [], j: [], v: [] };
  const addColumn = (j: number): void => {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) addEntry(matrix, A.index[p], matrix.cols, A.value[p]);
    matrix.cols++;
  };
  const rays = w.subarray(layoutOf(block).ray);
  const sums = workReals(A.rows);
  for (let j = 0; j < block.free; j++) addColumn(j);
  for (let cone = 0; cone < freedom.length; cone++) {
    if (freedom[cone] === ALONG_RAY) addRayColumn(matrix, matrix.cols++, A, rays, heads[cone], heads[cone + 1], sums);
    if (freedom[cone] === ANYTHING) for (let j = heads[cone]; j < heads[cone + 1]; j++) addColumn(j);
  }
  return matrix;
}

/** Aᵀy + ds = 0 where ds is zero or a multiple of the ray, in y and one unknown for each ray. */
export function dualConditions({ block, w }: FacePoint, freedom: Uint8Array): Triplets {
  const { A, heads } = block;
  const { ray } = layoutOf(block);
  const matrix = { rows: 0, cols: A.rows, i: [], j: [], v: [] };
  const addRow = (j: number, multiple: number): void => {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) addEntry(matrix, matrix.rows, A.index[p], A.value[p]);
    addEntry(matrix, matrix.rows++, matrix.cols, multiple);
  };
  for (let j = 0; j < block.free; j++) addRow(j, 0);
  for (let cone = 0; cone < freedom.length; cone++) {
    if (freedom[cone] === ANYTHING) continue;
    const hasRay = freedom[cone] === ALONG_RAY;
    for (let j = heads[cone]; j < heads[cone + 1]; j++) addRow(j, !hasRay ? 0 : j === heads[cone] ? 1 : -w[ray + j]);
    if (hasRay) matrix.cols++;
  }
  return matrix;
}

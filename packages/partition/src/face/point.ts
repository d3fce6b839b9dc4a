import { workReals } from '@conepath/linalg';
import type { ConeProgram, PrimalDual } from '@conepath/model';
import type { Block } from '../blocks/block.js';
import { B, BOUNDARY, hasRay, INTERIOR, N, placeOf, R, type Side, withPlace, ZERO } from './labels.js';

/**
 * A labelled point in homogeneous coordinates, in which neither an infinite η nor a solution that runs off is special:
 *
 *     Ax = τ (u₀ b + u₁ b̄),   Aᵀy + s = σ (u₀ c + u₁ c̄),   η = u₁ / u₀.
 *
 * A side that does not move has just τ b or σ c. A cone with a ray has x = α (1, r) and s = β (1, −r) with ‖r‖ = 1.
 */
export interface FacePoint {
  readonly block: Block;
  readonly labels: Uint8Array;
  /** x, s, r (in the places of the tails), y, τ, σ, u₀ and u₁, at the offsets of `layoutOf`. */
  readonly w: Float64Array;
}

export interface Layout {
  readonly s: number;
  readonly ray: number;
  readonly y: number;
  readonly tau: number;
  readonly sigma: number;
  readonly u: number;
  readonly length: number;
}

/** η in homogeneous coordinates. */
export type Parameter = readonly [u0: number, u1: number];

export function layoutOf({ A: { rows, cols } }: Block): Layout {
  const tau = 3 * cols + rows;
  return { s: cols, ray: 2 * cols, y: 3 * cols, tau, sigma: tau + 1, u: tau + 2, length: tau + 4 };
}

export function parameterOf(eta: number): Parameter {
  return Math.abs(eta) <= 1 ? [1, eta] : [1 / Math.abs(eta), Math.sign(eta)];
}

export function etaOf({ w }: FacePoint): number {
  return w[w.length - 1] / Math.max(0, w[w.length - 2]);
}

/** The block's program at a parameter, with τ = σ = 1. */
export function programOf(block: Block, [u0, u1]: Parameter): ConeProgram {
  const { free, cones, A, b, bBar, c, cBar } = block;
  return {
    free,
    cones,
    A,
    b: block.movesB ? b.map((v, i) => u0 * v + u1 * bBar[i]) : b,
    c: block.movesC ? c.map((v, j) => u0 * v + u1 * cBar[j]) : c,
  };
}

export function copyVector(w: Float64Array): Float64Array {
  const copy = workReals(w.length);
  copy.set(w);
  return copy;
}

export function copyPoint({ block, labels, w }: FacePoint): FacePoint {
  return { block, labels: labels.slice(), w: copyVector(w) };
}

/** A solution of `programOf(block, parameter)` as a point, labelled by the signs of x − s. */
export function toFacePoint(block: Block, [u0, u1]: Parameter, { x, y, s }: PrimalDual): FacePoint {
  const at = layoutOf(block);
  const w = workReals(at.length);
  w.set(x);
  w.set(s.subarray(block.free), at.s + block.free);
  w.set(y, at.y);
  w.set([1, 1, u0, u1], at.tau);
  const point = { block, labels: new Uint8Array(block.cones.length), w };
  labelBySigns(point);
  rescale(point);
  return point;
}

/** The block's solution at the point's η, whose u₀ may be given more exactly. */
export function toPrimalDual({ block, w }: Omit<FacePoint, 'labels'>, u0: number = w[w.length - 2]): PrimalDual {
  const at = layoutOf(block);
  const primal = w[at.tau] * (block.movesB ? u0 : 1);
  const dual = w[at.sigma] * (block.movesC ? u0 : 1);
  return { x: divided(w, 0, at.s, primal), y: divided(w, at.y, at.tau, dual), s: divided(w, at.s, at.ray, dual) };
}

function divided(w: Float64Array, from: number, to: number, divisor: number): Float64Array {
  const part = new Float64Array(to - from);
  for (let k = from; k < to; k++) part[k - from] = w[k] / divisor + 0;
  return part;
}

/** The ranges of w that scale with a side. */
export function rangesOf(at: Layout, side: Side): readonly (readonly [number, number])[] {
  return side === 'primal'
    ? [
        [0, at.s],
        [at.tau, at.sigma],
      ]
    : [
        [at.s, at.ray],
        [at.y, at.tau],
        [at.sigma, at.u],
      ];
}

/** Scales each side to a largest entry of 1, so that tolerances are relative. */
export function rescale({ block, w }: FacePoint): void {
  const at = layoutOf(block);
  for (const side of ['primal', 'dual'] as const) {
    const ranges = rangesOf(at, side);
    let largest = 0;
    for (const [from, to] of ranges) for (let k = from; k < to; k++) largest = Math.max(largest, Math.abs(w[k]));
    for (const [from, to] of ranges) for (let k = from; k < to; k++) w[k] /= largest;
  }
}

/** Splits x − s of each cone into its positive and negative part, which labels it B, N or R. */
export function labelBySigns({ block, labels, w }: FacePoint): void {
  const { s, ray } = layoutOf(block);
  for (let cone = 0; cone < labels.length; cone++) {
    const head = block.heads[cone];
    const end = block.heads[cone + 1];
    for (let j = head; j < end; j++) w[j] -= w[s + j];
    const centre = w[head];
    const radius = tailLength(w, head, end);
    labels[cone] = centre > radius ? B : -centre >= radius ? N : R;
    const [alpha, beta] = [(radius + centre) / 2, (radius - centre) / 2];
    for (let j = head; j < end; j++) {
      const direction = labels[cone] !== R ? 0 : j === head ? 1 : w[j] / radius;
      w[ray + j] = j === head ? 0 : direction;
      w[s + j] = labels[cone] === N ? -w[j] : j === head ? beta * direction : -beta * direction;
      w[j] = labels[cone] === B ? w[j] : alpha * direction;
    }
  }
}

export function tailLength(w: Float64Array, head: number, end: number): number {
  let sum = 0;
  for (let j = head + 1; j < end; j++) sum += w[j] * w[j];
  return Math.sqrt(sum);
}

/** Gives one side of a cone a new place. A vector that gets its first ray keeps its own direction. */
export function setPlace({ block, labels, w }: FacePoint, cone: number, side: Side, place: number): void {
  const at = layoutOf(block);
  const offset = side === 'primal' ? 0 : at.s;
  const sign = side === 'primal' ? 1 : -1;
  const head = block.heads[cone];
  const end = block.heads[cone + 1];
  if (place === BOUNDARY && !hasRay(labels[cone])) {
    const radius = tailLength(w, offset + head, offset + end);
    for (let j = head + 1; j < end; j++) w[at.ray + j] = (sign * w[offset + j]) / radius;
  }
  labels[cone] = withPlace(labels[cone], side, place);
  if (place === ZERO) w.fill(0, offset + head, offset + end);
  if (!hasRay(labels[cone])) w.fill(0, at.ray + head, at.ray + end);
  if (place !== BOUNDARY) return;
  for (let j = head + 1; j < end; j++) w[offset + j] = sign * w[offset + head] * w[at.ray + j];
}

/** The least spectral value that the label asks to be positive on a side; infinite if there is none. */
export function leastMargin({ block, labels, w }: FacePoint, cone: number, side: Side): number {
  const offset = side === 'primal' ? 0 : block.A.cols;
  const head = offset + block.heads[cone];
  const place = placeOf(labels[cone], side);
  if (place === ZERO) return Number.POSITIVE_INFINITY;
  return place === INTERIOR ? w[head] - tailLength(w, head, offset + block.heads[cone + 1]) : w[head];
}

/** The least margin of all cones. */
export function smallestMargin(point: FacePoint): number {
  let least = Number.POSITIVE_INFINITY;
  for (let cone = 0; cone < point.labels.length; cone++) {
    least = Math.min(least, leastMargin(point, cone, 'primal'), leastMargin(point, cone, 'dual'));
  }
  return least;
}

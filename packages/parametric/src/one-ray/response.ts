import { ROUNDING } from '@conepath/partition/internal';
import type { Basis } from './basis.js';
import type { Load } from './load.js';
import { LARGEST_BASIS, LARGEST_RESIDUAL, LARGEST_SOLVE_ERROR } from './tolerances.js';

const MAX_CORRECTIONS = 5;
/** An updated inverse is made anew once it takes more corrections than this. */
const STALE_CORRECTIONS = 3;

/**
 * The solution, in each lane of a load, of the linear system of a basis:
 *
 *     Ax = b,   Aᵀy − u = c on the cone, whose x is u,   Aᵀy = c on B and the free variables,   x = 0 on N.
 *
 * It is refined against A itself, so the inverse need only be roughly right. All arrays have four interleaved lanes.
 */
export class Response {
  /** x or y at the basis's nodes, in their order. */
  readonly values: Float64Array;
  readonly y: Float64Array;
  /** b − Ax without the rows' own variables, which take it up. */
  readonly rest: Float64Array;
  /** u at the cone's loose variables. */
  readonly loose: Float64Array;
  /** For each lane, its largest entry, and an estimate of the absolute error of any. */
  readonly size = new Float64Array(4);
  readonly error = new Float64Array(4);
  /** The largest residual of a lane, over its size. */
  residual = 0;
  private readonly residuals: Float64Array;
  private readonly correction: Float64Array;
  private readonly largest = new Float64Array(4);

  constructor(readonly basis: Basis) {
    const { block, loose, fixed } = basis.structure;
    const capacity = 4 * Math.min(fixed.length + block.cones.length, LARGEST_BASIS + 1);
    this.values = new Float64Array(capacity);
    this.residuals = new Float64Array(capacity);
    this.correction = new Float64Array(capacity);
    this.y = new Float64Array(4 * block.A.rows);
    this.rest = new Float64Array(4 * block.A.rows);
    this.loose = new Float64Array(4 * loose.length);
  }

  /** Returns whether the solution is accurate. It may factor the basis anew, which reorders its nodes. */
  solve(load: Load): boolean {
    const { basis } = this;
    if (basis.updates === 0) return this.refine(load, MAX_CORRECTIONS);
    return this.refine(load, STALE_CORRECTIONS) || (basis.reset(basis.labels) && this.refine(load, MAX_CORRECTIONS));
  }

  private refine(load: Load, maxCorrections: number): boolean {
    const { basis, values, correction, size, error, largest } = this;
    const length = 4 * basis.nodes.length;
    values.fill(0, 0, length);
    this.evaluate(load);
    for (let step = 1; step <= maxCorrections; step++) {
      const magnification = Math.max(1, basis.inverse.timesFour(this.residuals, correction));
      for (let p = 0; p < length; p++) values[p] += correction[p];
      this.evaluate(load);
      if (step === 1) {
        size.set(load.size);
        raiseToLargest(size, values, length);
        raiseToLargest(size, this.y, this.y.length);
        raiseToLargest(size, this.loose, this.loose.length);
      }
      raiseToLargest(largest.fill(0), this.residuals, length);
      const rounding = ROUNDING * basis.structure.gain;
      this.residual = 0;
      for (let lane = 0; lane < 4; lane++) {
        error[lane] = magnification * Math.max(largest[lane], ROUNDING * size[lane]) + rounding * size[lane];
        if (size[lane] !== 0) this.residual = Math.max(this.residual, largest[lane] / size[lane]);
      }
      if (this.residual <= 2 * rounding || (step === maxCorrections && this.residual <= LARGEST_RESIDUAL / 100)) {
        return magnification * Math.max(ROUNDING, this.residual) <= LARGEST_SOLVE_ERROR;
      }
    }
    return false;
  }

  /** From `values`, finds everything else and the residuals at the nodes. */
  private evaluate({ b, c }: Load): void {
    const { values, y, rest, residuals } = this;
    const { nodes, structure } = this.basis;
    const { block, weight, loose } = structure;
    const { rows, cols } = block.A;
    rest.set(b);
    for (let p = 0; p < nodes.length; p++) if (nodes[p] < cols) this.subtractColumn(nodes[p], values, 4 * p);
    for (let i = 0, at = 0; i < rows; i++, at += 4) {
      y[at] = weight[i] * rest[at];
      y[at + 1] = weight[i] * rest[at + 1];
      y[at + 2] = weight[i] * rest[at + 2];
      y[at + 3] = weight[i] * rest[at + 3];
    }
    for (let p = 0; p < nodes.length; p++) if (nodes[p] >= cols) copyLanes(values, p, y, nodes[p] - cols);
    for (let p = 0; p < loose.length; p++) {
      this.price(loose[p], c, -1, this.loose, 4 * p);
      this.subtractColumn(loose[p], this.loose, 4 * p);
    }
    for (let p = 0; p < nodes.length; p++) {
      if (nodes[p] < cols) this.price(nodes[p], c, 1, residuals, 4 * p);
      else copyLanes(rest, nodes[p] - cols, residuals, p);
    }
  }

  private subtractColumn(j: number, x: Float64Array, at: number): void {
    const { rest } = this;
    const { start, index, value } = this.basis.structure.block.A;
    const x0 = x[at];
    const x1 = x[at + 1];
    const x2 = x[at + 2];
    const x3 = x[at + 3];
    if (x0 === 0 && x1 === 0 && x2 === 0 && x3 === 0) return;
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      const i = 4 * index[p];
      const a = value[p];
      rest[i] -= a * x0;
      rest[i + 1] -= a * x1;
      rest[i + 2] -= a * x2;
      rest[i + 3] -= a * x3;
    }
  }

  /** Writes sign · (c − Aᵀy) for column j. */
  private price(j: number, c: Float64Array, sign: number, out: Float64Array, at: number): void {
    const { y } = this;
    const { start, index, value } = this.basis.structure.block.A;
    let s0 = c[4 * j];
    let s1 = c[4 * j + 1];
    let s2 = c[4 * j + 2];
    let s3 = c[4 * j + 3];
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      const i = 4 * index[p];
      const a = value[p];
      s0 -= a * y[i];
      s1 -= a * y[i + 1];
      s2 -= a * y[i + 2];
      s3 -= a * y[i + 3];
    }
    out[at] = sign * s0;
    out[at + 1] = sign * s1;
    out[at + 2] = sign * s2;
    out[at + 3] = sign * s3;
  }

  /** The inner products of lanes r ≤ s ≤ 2 of u's tail, at 4r + s. */
  tailGram(): Float64Array {
    const gram = new Float64Array(12);
    const { weight } = this.basis.structure;
    for (let i = 0; i < weight.length; i++) if (weight[i] > 0) addProducts(gram, this.rest, 4 * i, weight[i]);
    for (let at = 4; at < this.loose.length; at += 4) addProducts(gram, this.loose, at, 1);
    return gram;
  }

  /** The norm of u's tail in a combination of the lanes. Unlike the Gram matrix, it loses no digits when it is small. */
  tailNorm(h: ArrayLike<number>): number {
    const { weight } = this.basis.structure;
    let squares = 0;
    for (let i = 0; i < weight.length; i++) squares += weight[i] * combine(this.rest, i, h) ** 2;
    for (let p = 1; 4 * p < this.loose.length; p++) squares += combine(this.loose, p, h) ** 2;
    return Math.sqrt(squares);
  }
}

/** Entry k of the combination h of four interleaved lanes. */
export function combine(lanes: Float64Array, k: number, h: ArrayLike<number>): number {
  return lanes[4 * k] * h[0] + lanes[4 * k + 1] * h[1] + lanes[4 * k + 2] * h[2] + lanes[4 * k + 3] * h[3];
}

function copyLanes(source: Float64Array, from: number, target: Float64Array, to: number): void {
  for (let lane = 0; lane < 4; lane++) target[4 * to + lane] = source[4 * from + lane];
}

function raiseToLargest(largest: Float64Array, lanes: Float64Array, length: number): void {
  for (let p = 0; p < length; p++) largest[p & 3] = Math.max(largest[p & 3], Math.abs(lanes[p]));
}

function addProducts(gram: Float64Array, lanes: Float64Array, at: number, weight: number): void {
  for (let r = 0; r < 3; r++) {
    const scaled = weight * lanes[at + r];
    if (scaled === 0) continue;
    for (let s = r; s < 3; s++) gram[4 * r + s] += scaled * lanes[at + s];
  }
}

import { tailNorm } from './jordan.js';

/** The layout of a vector made of `free` free entries and then one block for each cone. */
export class ConeProduct {
  readonly free: number;
  readonly dimension: number;
  /** The number of cones: xᵀs = degree · μ on the central path. */
  readonly degree: number;
  /** Pairs (start, end) of the runs of cones of size 1. */
  readonly rays: Int32Array;
  /** Pairs (start, end) of the larger cones. */
  readonly blocks: Int32Array;

  constructor(sizes: ArrayLike<number>, free = 0) {
    const rays: number[] = [];
    const blocks: number[] = [];
    let at = free;
    for (let k = 0; k < sizes.length; at += sizes[k++]) {
      if (!Number.isInteger(sizes[k]) || sizes[k] < 1) throw new RangeError(`cone ${k} has size ${sizes[k]}`);
      if (sizes[k] > 1) blocks.push(at, at + sizes[k]);
      else if (sizes[k - 1] === 1) rays[rays.length - 1]++;
      else rays.push(at, at + 1);
    }
    this.free = free;
    this.dimension = at;
    this.degree = sizes.length;
    this.rays = new Int32Array(rays);
    this.blocks = new Int32Array(blocks);
  }

  /** The least spectral value of x over all cones: positive exactly in the interior. */
  margin(x: Float64Array): number {
    const { rays, blocks } = this;
    let least = Number.POSITIVE_INFINITY;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k]; j < rays[k + 1]; j++) least = Math.min(least, x[j]);
    }
    for (let k = 0; k < blocks.length; k += 2) {
      least = Math.min(least, x[blocks[k]] - tailNorm(x, blocks[k], blocks[k + 1]));
    }
    return least;
  }

  /** eᵀx, the sum of the heads. */
  trace(x: Float64Array): number {
    const { rays, blocks } = this;
    let sum = 0;
    for (let k = 0; k < rays.length; k += 2) for (let j = rays[k]; j < rays[k + 1]; j++) sum += x[j];
    for (let k = 0; k < blocks.length; k += 2) sum += x[blocks[k]];
    return sum;
  }

  /** x += amount · e, which raises every spectral value by that amount. */
  shift(x: Float64Array, amount: number): void {
    const { rays, blocks } = this;
    for (let k = 0; k < rays.length; k += 2) for (let j = rays[k]; j < rays[k + 1]; j++) x[j] += amount;
    for (let k = 0; k < blocks.length; k += 2) x[blocks[k]] += amount;
  }

  /** Replaces each spectral value t of x by f(t). With f = max(t, 0) that is the projection on the cones. */
  mapSpectrum(x: Float64Array, f: (value: number) => number): void {
    const { rays, blocks } = this;
    for (let k = 0; k < rays.length; k += 2) for (let j = rays[k]; j < rays[k + 1]; j++) x[j] = f(x[j]);
    for (let k = 0; k < blocks.length; k += 2) {
      const head = blocks[k];
      const tail = tailNorm(x, head, blocks[k + 1]);
      const upper = f(x[head] + tail);
      const lower = f(x[head] - tail);
      const ratio = tail > 0 ? (upper - lower) / (2 * tail) : 0;
      x[head] = (upper + lower) / 2;
      for (let j = head + 1; j < blocks[k + 1]; j++) x[j] *= ratio;
    }
  }

  /** out = u∘v on the cones. `out` may be u or v; its free entries are left alone. */
  multiply(u: Float64Array, v: Float64Array, out: Float64Array): void {
    const { rays, blocks } = this;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) out[j] = u[j] * v[j];
    }
    for (let k = 0; k < blocks.length; k += 2) {
      const head = blocks[k];
      const u0 = u[head];
      const v0 = v[head];
      let inner = u0 * v0;
      for (let j = head + 1, end = blocks[k + 1]; j < end; j++) {
        inner += u[j] * v[j];
        out[j] = u0 * v[j] + v0 * u[j];
      }
      out[head] = inner;
    }
  }
}

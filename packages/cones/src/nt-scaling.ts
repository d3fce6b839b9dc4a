import type { ConeProduct } from './cone-product.js';
import { exitRate } from './jordan.js';

/**
 * The Nesterov–Todd scaling of a pair x, s in the interior of a product of cones: the symmetric automorphism W with
 * Ws = W⁻¹x = λ. On a ray W = w. On a larger cone W = η [w₀ w₁ᵀ; w₁ I + w₁w₁ᵀ/(1 + w₀)] with det w = 1, so that
 * W² = η²(2wwᵀ − R), R = diag(1, −I). On free entries W = 1 and λ = 0. No method allocates.
 */
export class NtScaling {
  readonly cones: ConeProduct;
  readonly w: Float64Array;
  /** η for each of `cones.blocks`. */
  readonly eta: Float64Array;
  readonly lambda: Float64Array;
  /** √det λ for each of `cones.blocks`, from det x and det s, as λ itself would give it with cancellation. */
  private readonly root: Float64Array;

  /** Starts as the identity. */
  constructor(cones: ConeProduct) {
    this.cones = cones;
    this.w = new Float64Array(cones.dimension).fill(1, 0, cones.free);
    this.lambda = new Float64Array(cones.dimension);
    this.eta = new Float64Array(cones.blocks.length / 2).fill(1);
    this.root = this.eta.slice();
    cones.shift(this.w, 1);
    cones.shift(this.lambda, 1);
  }

  /** Scales for the pair x, s. Returns false, and is left meaningless, unless both are in the interior. */
  update(x: Float64Array, s: Float64Array): boolean {
    const { w, lambda } = this;
    const { rays, blocks } = this.cones;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) {
        if (!(x[j] > 0 && s[j] > 0)) return false;
        w[j] = Math.sqrt(x[j] / s[j]);
        lambda[j] = w[j] * s[j];
      }
    }
    for (let k = 0; k < blocks.length; k += 2) {
      const head = blocks[k];
      const end = blocks[k + 1];
      let xSquares = 0;
      let sSquares = 0;
      let inner = x[head] * s[head];
      for (let j = head + 1; j < end; j++) {
        xSquares += x[j] * x[j];
        sSquares += s[j] * s[j];
        inner += x[j] * s[j];
      }
      const xTail = Math.sqrt(xSquares);
      const sTail = Math.sqrt(sSquares);
      if (!(x[head] > xTail && s[head] > sTail)) return false;
      const xRoot = Math.sqrt((x[head] - xTail) * (x[head] + xTail));
      const sRoot = Math.sqrt((s[head] - sTail) * (s[head] + sTail));
      const xUnit = 1 / xRoot;
      const sUnit = 1 / sRoot;
      // xᵀs ≥ √(det x det s) holds exactly, but not always after rounding.
      const gamma = Math.sqrt((1 + Math.max(1, inner * xUnit * sUnit)) / 2);
      const root = Math.sqrt(xRoot * sRoot);
      const x0 = x[head] * xUnit;
      const s0 = s[head] * sUnit;
      const half = 0.5 / gamma;
      const share = root / (x0 + s0 + 2 * gamma);
      let wSquares = 0;
      for (let j = head + 1; j < end; j++) {
        const xj = x[j] * xUnit;
        const sj = s[j] * sUnit;
        w[j] = (xj - sj) * half;
        wSquares += w[j] * w[j];
        lambda[j] = ((gamma + s0) * xj + (gamma + x0) * sj) * share;
      }
      w[head] = Math.sqrt(1 + wSquares);
      lambda[head] = gamma * root;
      this.eta[k >> 1] = root * sUnit;
      this.root[k >> 1] = root;
    }
    return true;
  }

  /** out = Wv. `out` may be v. */
  apply(v: Float64Array, out: Float64Array): void {
    const { w, eta } = this;
    const { free, rays, blocks } = this.cones;
    for (let j = 0; j < free; j++) out[j] = v[j];
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) out[j] = v[j] * w[j];
    }
    for (let k = 0; k < blocks.length; k += 2) boost(w, v, out, blocks[k], blocks[k + 1], eta[k >> 1], 1);
  }

  /** out = W⁻¹v. `out` may be v. */
  applyInverse(v: Float64Array, out: Float64Array): void {
    const { w, eta } = this;
    const { free, rays, blocks } = this.cones;
    for (let j = 0; j < free; j++) out[j] = v[j];
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) out[j] = v[j] / w[j];
    }
    for (let k = 0; k < blocks.length; k += 2) boost(w, v, out, blocks[k], blocks[k + 1], 1 / eta[k >> 1], -1);
  }

  /** v = W⁻¹v on the k-th of `cones.blocks` alone. */
  applyInverseToBlock(k: number, v: Float64Array): void {
    const { blocks } = this.cones;
    boost(this.w, v, v, blocks[2 * k], blocks[2 * k + 1], 1 / this.eta[k], -1);
  }

  /** Solves λ∘out = v on the cones. `out` may be v; its free entries are left alone. */
  divide(v: Float64Array, out: Float64Array): void {
    const { lambda, root } = this;
    const { rays, blocks } = this.cones;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) out[j] = v[j] / lambda[j];
    }
    for (let k = 0; k < blocks.length; k += 2) {
      const head = blocks[k];
      const end = blocks[k + 1];
      let inner = lambda[head] * v[head];
      for (let j = head + 1; j < end; j++) inner -= lambda[j] * v[j];
      const first = inner / (root[k >> 1] * root[k >> 1]);
      const inverse = 1 / lambda[head];
      out[head] = first;
      for (let j = head + 1; j < end; j++) out[j] = (v[j] - first * lambda[j]) * inverse;
    }
  }

  /** The largest α that keeps both λ + αu and λ + αv in the cones. */
  stepToBoundary(u: Float64Array, v: Float64Array): number {
    const { lambda, root } = this;
    const { rays, blocks } = this.cones;
    let rate = 0;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) {
        if (-u[j] > rate * lambda[j]) rate = -u[j] / lambda[j];
        if (-v[j] > rate * lambda[j]) rate = -v[j] / lambda[j];
      }
    }
    for (let k = 0; k < blocks.length; k += 2) {
      const one = exitRate(lambda, u, blocks[k], blocks[k + 1], root[k >> 1]);
      const other = exitRate(lambda, v, blocks[k], blocks[k + 1], root[k >> 1]);
      if (one > rate) rate = one;
      if (other > rate) rate = other;
    }
    return 1 / rate;
  }
}

/** The Lorentz boost of w, or with sign −1 its inverse, times `scale`. */
function boost(
  w: Float64Array,
  v: Float64Array,
  out: Float64Array,
  head: number,
  end: number,
  scale: number,
  sign: number,
): void {
  let inner = 0;
  for (let j = head + 1; j < end; j++) inner += w[j] * v[j];
  const along = sign * v[head] + inner / (1 + w[head]);
  out[head] = scale * (w[head] * v[head] + sign * inner);
  for (let j = head + 1; j < end; j++) out[j] = scale * (v[j] + along * w[j]);
}

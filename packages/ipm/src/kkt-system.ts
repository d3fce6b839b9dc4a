import type { NtScaling } from '@conepath/cones';
import { amd, Ldl, type SparseMatrix, workInts, workReals } from '@conepath/linalg';
import { type KktPattern, kktPattern } from './kkt-pattern.js';
import { EARLY_PIVOT_FLOOR, LARGEST_EXTENDED, LATE_PIVOT_FLOOR } from './tolerances.js';

/**
 * The system −u + WAᵀv = f, AWu = g, without the term −u on the free variables. A vector holds f and then g, or u and
 * then v, and then scratch entries up to `size`.
 */
export class KktSystem {
  readonly size: number;
  private readonly rows: number;
  private readonly scaling: NtScaling;
  private readonly pattern: KktPattern;
  private readonly ordering: Int32Array;
  private ldl: Ldl;
  private extended = false;

  constructor(A: SparseMatrix, scaling: NtScaling) {
    this.rows = A.rows;
    this.scaling = scaling;
    this.pattern = kktPattern(A, scaling.cones);
    const { matrix, signs, first } = this.pattern;
    const ordering = amd(matrix, { first });
    const pivotFloor = pivotFloors(this.pattern, A, ordering);
    this.size = matrix.cols;
    this.ordering = ordering;
    this.ldl = new Ldl(matrix, { signs, ordering, pivotFloor });
  }

  /** Makes later factorizations use double-double arithmetic. Returns false if they already do, or would be too slow. */
  extend(): boolean {
    if (this.extended || this.ldl.flops > LARGEST_EXTENDED) return false;
    const { matrix, signs, first } = this.pattern;
    const pivotFloor = Float64Array.from(first, (isFirst) => (isFirst ? 0 : LATE_PIVOT_FLOOR));
    this.ldl.release();
    this.ldl = new Ldl(matrix, { signs, ordering: this.ordering, pivotFloor, extended: true });
    this.extended = true;
    return true;
  }

  /** Factors for the current scaling. Returns false if that overflows. */
  factor(): boolean {
    const { w, cones } = this.scaling;
    const { rays, blocks } = cones;
    const { matrix, extra } = this.pattern;
    const { start, value } = matrix;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) value[start[j]] = -1 / (w[j] * w[j]);
    }
    for (let k = 0; k < extra.length; k++) {
      if (extra[k] < 0) this.fold(blocks[2 * k], blocks[2 * k + 1], this.scaling.eta[k]);
      else this.expand(blocks[2 * k], blocks[2 * k + 1], this.scaling.eta[k]);
    }
    return this.ldl.factor(value) >= 0;
  }

  solve(vector: Float64Array): void {
    this.unscale(vector);
    this.ldl.solve(vector, vector);
    this.unscale(vector);
  }

  solvePair(one: Float64Array, other: Float64Array): void {
    this.unscale(one);
    this.unscale(other);
    this.ldl.solvePair(one, other);
    this.unscale(one);
    this.unscale(other);
  }

  release(): void {
    this.ldl.release();
  }

  /** Multiplies each row of the cone's columns by W. */
  private fold(head: number, end: number, eta: number): void {
    const { w } = this.scaling;
    const { matrix, unscaled } = this.pattern;
    const { start, value } = matrix;
    const stride = start[head + 1] - start[head];
    const inverse = 1 / (1 + w[head]);
    for (let p = start[head] + 1, last = start[head + 1]; p < last; p++) {
      let inner = 0;
      for (let j = head + 1, q = p + stride; j < end; j++, q += stride) inner += w[j] * unscaled[q];
      const along = unscaled[p] + inner * inverse;
      value[p] = eta * (w[head] * unscaled[p] + inner);
      for (let j = head + 1, q = p + stride; j < end; j++, q += stride) value[q] = eta * (unscaled[q] + along * w[j]);
    }
  }

  /** η²H = I + (ρ² − 1)e₋e₋ᵀ − (1 − ρ⁻²)e₊e₊ᵀ, with ρ = w₀ + ‖w₁‖ and e± = (1, ±w₁/‖w₁‖)/√2. */
  private expand(head: number, end: number, eta: number): void {
    const { w } = this.scaling;
    const { start, value } = this.pattern.matrix;
    let squares = 0;
    for (let j = head + 1; j < end; j++) squares += w[j] * w[j];
    const tail = Math.sqrt(squares);
    const rho = w[head] + tail;
    // ρ² − 1 = 2ρ‖w₁‖, without cancellation.
    const up = Math.sqrt(rho * tail) / eta;
    const down = up / rho;
    const unit = tail > 0 ? 1 / tail : 0;
    for (let j = head; j < end; j++) {
      value[start[j]] = -1 / (eta * eta);
      value[start[j + 1] - 2] = j === head ? up : -up * w[j] * unit;
      value[start[j + 1] - 1] = j === head ? down : down * w[j] * unit;
    }
  }

  /** Multiplies by W⁻¹ wherever W is not folded into the matrix, and clears the extra nodes. */
  private unscale(vector: Float64Array): void {
    const { w, cones } = this.scaling;
    const { rays } = cones;
    const { extra } = this.pattern;
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) vector[j] /= w[j];
    }
    if (this.size === cones.dimension + this.rows) return;
    for (let k = 0; k < extra.length; k++) {
      if (extra[k] < 0) continue;
      this.scaling.applyInverseToBlock(k, vector);
      vector[extra[k]] = 0;
      vector[extra[k] + 1] = 0;
    }
  }
}

/** A small pivot is harmless once the node's neighbours in A are gone. Before that it would swamp their entries. */
function pivotFloors({ matrix, first }: KktPattern, A: SparseMatrix, ordering: Int32Array): Float64Array {
  const { rows, cols, start, index } = A;
  const rank = workInts(matrix.cols);
  for (let k = 0; k < rank.length; k++) rank[ordering[k]] = k;
  const floors = workReals(matrix.cols).fill(LATE_PIVOT_FLOOR, 0, cols + rows);
  for (let j = 0; j < cols; j++) {
    if (first[j]) {
      floors[j] = 0;
      continue;
    }
    for (let p = start[j]; p < start[j + 1]; p++) {
      const row = cols + index[p];
      floors[rank[row] < rank[j] ? row : j] = EARLY_PIVOT_FLOOR;
    }
  }
  return floors;
}

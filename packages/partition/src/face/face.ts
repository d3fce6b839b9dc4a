import type { Block } from '../blocks/block.js';
import { B, hasRay, N, T2, T3 } from './labels.js';
import { type Layout, layoutOf } from './point.js';

/** The coefficients of a power series in t, each laid out as a point's w. A point is a series of one term. */
export type Terms = readonly Float64Array[];

/** A cone with a ray. `alpha` and `beta` are the unknowns of its heads, or −1 where a T label holds one at zero. */
export interface RayCone {
  readonly head: number;
  readonly end: number;
  readonly alpha: number;
  readonly beta: number;
  /** The unknown of r's entry j is this plus j. */
  readonly tail: number;
  /** The equation ‖r‖ = 1. */
  readonly norm: number;
}

/**
 * The optimality conditions with the labels fixed, which are at most quadratic. The unknowns are y, then x where it is
 * free or interior, and α, β and r. The equations are the primal rows, the dual rows outside N, and the rays' norms.
 * On N, s follows from y, so the system is as small as the active set.
 */
export class Face {
  readonly at: Layout;
  readonly unknowns: number;
  readonly equations: number;
  /** The variables that are free or interior; the k-th is unknown rows + k. */
  readonly loose: number[] = [];
  /** The variables outside N; the k-th has equation rows + k. */
  readonly bound: number[] = [];
  /** The variables of N. */
  readonly priced: number[] = [];
  readonly rays: RayCone[] = [];

  constructor(
    readonly block: Block,
    readonly labels: Uint8Array,
  ) {
    const { free, heads, A } = block;
    this.at = layoutOf(block);
    for (let cone = -1; cone < labels.length; cone++) {
      const label = cone < 0 ? B : labels[cone];
      for (let j = cone < 0 ? 0 : heads[cone], end = cone < 0 ? free : heads[cone + 1]; j < end; j++) {
        (label === N ? this.priced : this.bound).push(j);
        if (label === B) this.loose.push(j);
      }
    }
    let unknowns = A.rows + this.loose.length;
    let equations = A.rows + this.bound.length;
    for (let cone = 0; cone < labels.length; cone++) {
      if (!hasRay(labels[cone])) continue;
      const [head, end] = [heads[cone], heads[cone + 1]];
      const alpha = labels[cone] === T3 ? -1 : unknowns++;
      const beta = labels[cone] === T2 ? -1 : unknowns++;
      this.rays.push({ head, end, alpha, beta, tail: unknowns - head - 1, norm: equations++ });
      unknowns += end - head - 1;
    }
    this.unknowns = unknowns;
    this.equations = equations;
  }

  /** Sets the entries of term k that follow from the unknowns, and writes that order's residual. */
  evaluate(terms: Terms, k: number, residual: Float64Array): void {
    const { block, at, bound, priced } = this;
    const { rows, start, index, value } = block.A;
    const w = terms[k];
    for (const cone of this.rays) this.spreadRay(terms, k, cone, residual);
    const p0 = block.movesB ? productTerm(terms, k, at.tau, at.u) : w[at.tau];
    const p1 = block.movesB ? productTerm(terms, k, at.tau, at.u + 1) : 0;
    const q0 = block.movesC ? productTerm(terms, k, at.sigma, at.u) : w[at.sigma];
    const q1 = block.movesC ? productTerm(terms, k, at.sigma, at.u + 1) : 0;
    let hasY = false;
    for (let i = 0; i < rows; i++) {
      residual[i] = p0 * block.b[i] + p1 * block.bBar[i];
      hasY ||= w[at.y + i] !== 0;
    }
    for (let place = 0; place < bound.length; place++) {
      const j = bound[place];
      const x = w[j];
      if (x !== 0) for (let p = start[j], end = start[j + 1]; p < end; p++) residual[index[p]] -= value[p] * x;
      residual[rows + place] = q0 * block.c[j] + q1 * block.cBar[j] - w[at.s + j] - (hasY ? this.price(j, w, at.y) : 0);
    }
    for (const j of priced) w[at.s + j] = q0 * block.c[j] + q1 * block.cBar[j] - (hasY ? this.price(j, w, at.y) : 0);
  }

  /** Column j of A times the vector that starts at `offset`. */
  price(j: number, vector: Float64Array, offset: number): number {
    const { start, index, value } = this.block.A;
    let sum = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) sum += value[p] * vector[offset + index[p]];
    return sum;
  }

  /** The factor on a ray's unknowns and on its norm, which keeps the Jacobian's entries near 1 however small α and β are. */
  raySize(w: Float64Array, { head }: RayCone): number {
    return Math.max(Math.abs(w[head]) + Math.abs(w[this.at.s + head]), 1e-12);
  }

  private spreadRay(terms: Terms, k: number, cone: RayCone, residual: Float64Array): void {
    const { s, ray } = this.at;
    const { head, end } = cone;
    const w = terms[k];
    let square = 0;
    for (let j = head + 1; j < end; j++) {
      let primal = 0;
      let dual = 0;
      for (let order = 0; order <= k; order++) {
        const one = terms[order];
        const r = terms[k - order][ray + j];
        primal += one[head] * r;
        dual -= one[s + head] * r;
        square += one[ray + j] * r;
      }
      w[j] = primal;
      w[s + j] = dual;
    }
    residual[cone.norm] = (this.raySize(terms[0], cone) * ((k === 0 ? 1 : 0) - square)) / 2;
  }
}

/** Order k of the product of two entries of a series. */
function productTerm(terms: Terms, k: number, one: number, other: number): number {
  let sum = 0;
  for (let order = 0; order <= k; order++) sum += terms[order][one] * terms[k - order][other];
  return sum;
}

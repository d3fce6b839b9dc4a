import { B, N } from '@conepath/partition/internal';
import type { Arc } from './arc.js';
import { project } from './lanes.js';
import type { Load } from './load.js';
import { firstRoot, type Quadratic, trim } from './quadratic.js';
import type { Response } from './response.js';
import { SURE } from './tolerances.js';

/** What the margins say of an arc. */
export interface Outlook {
  readonly arc: Arc;
  readonly margins: Margins;
  /** The cone with the least reach. */
  readonly first: number;
  /** The cones whose margins are zero all along. */
  readonly idle: readonly number[];
}

/** The margin of each cone along an arc. For one of size 1 that is x if the basis has it in B, and s if in N. */
export class Margins {
  readonly largeCone: number;
  /** For each cone, the λ up to which its margin is surely positive, as of the last `outlook`. */
  readonly reach: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly y: Float64Array;
  private readonly labels: Uint8Array;

  constructor(private readonly response: Response) {
    const { structure, labels } = response.basis;
    this.largeCone = structure.cone;
    this.labels = labels;
    this.reach = new Float64Array(labels.length);
    this.coefficients = new Float64Array(3 * labels.length);
    this.y = new Float64Array(3 * structure.block.A.rows);
  }

  of(cone: number): Quadratic {
    const { coefficients } = this;
    return [coefficients[3 * cone], coefficients[3 * cone + 1], coefficients[3 * cone + 2]];
  }

  atStart(cone: number): number {
    return this.coefficients[3 * cone];
  }

  noiseOf(cone: number, arc: Arc): Quadratic {
    if (cone === this.largeCone) return arc.cone.noise;
    return this.labels[cone] === N ? arc.noise.dual : arc.noise.primal;
  }

  /** Finds the margins of the response to `load`. The N cones that are `spared` get infinite ones. */
  measure(arc: Arc, load: Load, spared?: Uint8Array): void {
    const { coefficients, response, labels, y, largeCone } = this;
    const { structure, place } = response.basis;
    const { block, nodeOf, entry } = structure;
    const { cols } = block.A;
    const { primal, dual } = arc.terms;
    for (const i of response.support.rows) project(y, i, response.y, i, dual);
    this.price(arc, load, spared);
    for (let k = 0; k < labels.length; k++) {
      if (labels[k] !== B) continue;
      const node = nodeOf[k];
      if (node < cols) project(coefficients, k, response.values, place[node], primal);
      else project(coefficients, k, response.rest, node - cols, primal, 1 / entry[node - cols]);
      trim(coefficients, 3 * k, arc.noise.primal);
    }
    coefficients.set(arc.cone.value, 3 * largeCone);
    trim(coefficients, 3 * largeCone, arc.cone.noise);
  }

  falls(cone: number, arc: Arc): boolean {
    return this.coefficients[3 * cone + 1] < -SURE * this.noiseOf(cone, arc)[1];
  }

  /**
   * Fills in `reach` from the margins less their possible error. Returns nothing unless each margin starts out surely
   * positive, or is idle, or may start at zero and surely grows.
   */
  outlook(arc: Arc, mayStartAtZero: (cone: number) => boolean): Outlook | undefined {
    const { coefficients, reach } = this;
    const idle: number[] = [];
    let first = 0;
    for (let k = 0, at = 0; k < reach.length; k++, at += 3) {
      reach[k] = Number.POSITIVE_INFINITY;
      if (coefficients[at] === Number.POSITIVE_INFINITY) continue;
      const noise = this.noiseOf(k, arc);
      const isLine = coefficients[at + 2] === 0;
      const isConstant = isLine && coefficients[at + 1] === 0;
      const m0 = coefficients[at] - SURE * noise[0];
      const m1 = isConstant ? 0 : coefficients[at + 1] - SURE * noise[1];
      const m2 = isLine ? 0 : coefficients[at + 2] - SURE * noise[2];
      if (m0 > 0 || (m1 > 0 && mayStartAtZero(k))) reach[k] = firstRoot(Math.max(0, m0), m1, m2);
      else if (isConstant && k !== this.largeCone && coefficients[at] >= -SURE * noise[0]) idle.push(k);
      else return undefined;
      if (reach[k] < reach[first]) first = k;
    }
    return { arc, margins: this, first, idle };
  }

  /** The λ by which a margin has surely vanished, or infinity. */
  latestRoot(cone: number, arc: Arc): number {
    const noise = this.noiseOf(cone, arc);
    const [m0, m1, m2] = this.of(cone);
    return firstRoot(Math.max(0, m0) + SURE * noise[0], m1 + SURE * noise[1], m2 === 0 ? 0 : m2 + SURE * noise[2]);
  }

  /** c − Aᵀy on N. A long path spends most of its time here. Lane 3 has no cost on these cones. */
  private price({ terms, noise }: Arc, { c }: Load, spared: Uint8Array | undefined): void {
    const { coefficients, labels, y } = this;
    const { A, heads } = this.response.basis.structure.block;
    const { start, index, value } = A;
    const [[f0, a0, b0], [f1, a1, b1], [f2, a2, b2]] = terms.dual;
    for (let k = 0; k < labels.length; k++) {
      if (labels[k] !== N) continue;
      if (spared?.[k]) {
        coefficients[3 * k] = Number.POSITIVE_INFINITY;
        coefficients[3 * k + 1] = coefficients[3 * k + 2] = 0;
        continue;
      }
      const j = heads[k];
      const still = c[4 * j];
      const moving = c[4 * j + 1];
      const direction = c[4 * j + 2];
      let s0 = f0 * still + a0 * moving + b0 * direction;
      let s1 = f1 * still + a1 * moving + b1 * direction;
      let s2 = f2 * still + a2 * moving + b2 * direction;
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        const i = 3 * index[p];
        const entry = value[p];
        s0 -= entry * y[i];
        s1 -= entry * y[i + 1];
        s2 -= entry * y[i + 2];
      }
      coefficients[3 * k] = s0;
      coefficients[3 * k + 1] = s1;
      coefficients[3 * k + 2] = s2;
      trim(coefficients, 3 * k, noise.dual);
    }
  }
}

import { N } from '@conepath/partition/internal';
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

  noiseOf(cone: number, arc: Arc): Quadratic {
    if (cone === this.largeCone) return arc.cone.noise;
    return this.labels[cone] === N ? arc.noise.dual : arc.noise.primal;
  }

  /** Finds the margins of the response to `load`. */
  measure(arc: Arc, load: Load): void {
    const { coefficients, response, labels, y, largeCone } = this;
    const { structure, place } = response.basis;
    const { block, nodeOf, entry } = structure;
    const { A, heads } = block;
    const { primal, dual } = arc.terms;
    for (const i of response.support.rows) project(y, i, response.y, i, dual);
    for (let k = 0; k < labels.length; k++) {
      const node = nodeOf[k];
      if (k === largeCone) coefficients.set(arc.cone.value, 3 * k);
      else if (labels[k] === N) {
        project(coefficients, k, load.c, heads[k], dual);
        this.price(k, heads[k]);
      } else if (node < A.cols) project(coefficients, k, response.values, place[node], primal);
      else project(coefficients, k, response.rest, node - A.cols, primal, 1 / entry[node - A.cols]);
      trim(coefficients, 3 * k, this.noiseOf(k, arc));
    }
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
      const noise = this.noiseOf(k, arc);
      const isLine = coefficients[at + 2] === 0;
      const isConstant = isLine && coefficients[at + 1] === 0;
      const m0 = coefficients[at] - SURE * noise[0];
      const m1 = isConstant ? 0 : coefficients[at + 1] - SURE * noise[1];
      const m2 = isLine ? 0 : coefficients[at + 2] - SURE * noise[2];
      if (m0 > 0 || (m1 > 0 && mayStartAtZero(k))) reach[k] = firstRoot(Math.max(0, m0), m1, m2);
      else if (isConstant && k !== this.largeCone && coefficients[at] >= -SURE * noise[0]) {
        idle.push(k);
        reach[k] = Number.POSITIVE_INFINITY;
      } else return undefined;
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

  /** Takes the product of column j with y from a cone's margin. */
  private price(cone: number, j: number): void {
    const { coefficients, y } = this;
    const { start, index, value } = this.response.basis.structure.block.A;
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      const i = 3 * index[p];
      const a = value[p];
      sum0 += a * y[i];
      sum1 += a * y[i + 1];
      sum2 += a * y[i + 2];
    }
    coefficients[3 * cone] -= sum0;
    coefficients[3 * cone + 1] -= sum1;
    coefficients[3 * cone + 2] -= sum2;
  }
}

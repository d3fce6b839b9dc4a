import { N } from '@conepath/partition/internal';
import type { Arc } from './arc.js';
import { combine } from './lanes.js';
import type { Load } from './load.js';
import { firstRoot, type Quadratic, trim } from './quadratic.js';
import type { Response } from './response.js';
import { SURE } from './tolerances.js';

/** The margin of each cone of size 1 along an arc: its x if it is B, and its s if it is N. The large cone's is t. */
export class Margins {
  private readonly coefficients: Float64Array;
  private readonly y: Float64Array;
  private readonly labels: Uint8Array;
  /** For each cone, the λ up to which its margin is surely positive, as of the last `bound`. */
  readonly reach: Float64Array;

  constructor(private readonly response: Response) {
    const { A, cones } = response.basis.structure.block;
    this.coefficients = new Float64Array(3 * cones.length);
    this.labels = response.basis.labels;
    this.reach = new Float64Array(cones.length);
    this.y = new Float64Array(3 * A.rows);
  }

  of(cone: number): Quadratic {
    const { coefficients } = this;
    return [coefficients[3 * cone], coefficients[3 * cone + 1], coefficients[3 * cone + 2]];
  }

  noiseOf(cone: number, { noise }: Arc): Quadratic {
    return this.labels[cone] === N ? noise.dual : noise.primal;
  }

  /** Finds the margins of the response to `load`. */
  measure(arc: Arc, load: Load): void {
    const { coefficients, response, y } = this;
    const { structure, labels, place } = response.basis;
    const { block, nodeOf, entry, cone } = structure;
    const { cols } = block.A;
    for (const i of response.support.rows) arc.project(response.y, i, 1, y, 3 * i);
    for (let k = 0; k < labels.length; k++) {
      const node = nodeOf[k];
      if (k === cone) coefficients.set(arc.t, 3 * k);
      else if (labels[k] === N) this.price(k, arc, load);
      else if (node < cols) arc.project(response.values, place[node], 1, coefficients, 3 * k);
      else arc.project(response.rest, node - cols, 1 / entry[node - cols], coefficients, 3 * k);
      trim(coefficients, 3 * k, this.noiseOf(k, arc));
    }
  }

  /**
   * Fills in `reach` from the margins less their possible error, and returns the cone with the least. The cones `fresh`
   * have just changed their labels, so their margins start at zero and must surely grow. A reach of 0 is a failure.
   */
  bound(arc: Arc, fresh: readonly number[]): number {
    const { coefficients, reach } = this;
    let first = 0;
    for (let k = 0, at = 0; k < reach.length; k++, at += 3) {
      const noise = this.noiseOf(k, arc);
      const isLine = coefficients[at + 2] === 0;
      const m0 = coefficients[at] - SURE * noise[0];
      const m1 = isLine && coefficients[at + 1] === 0 ? 0 : coefficients[at + 1] - SURE * noise[1];
      const m2 = isLine ? 0 : coefficients[at + 2] - SURE * noise[2];
      if (m0 > 0) reach[k] = firstRoot(m0, m1, m2);
      else reach[k] = m1 > 0 && fresh.includes(k) ? firstRoot(0, m1, m2) : 0;
      if (reach[k] < reach[first]) first = k;
    }
    return first;
  }

  /** The λ by which a margin has surely vanished, or infinity. */
  latestRoot(cone: number, arc: Arc): number {
    const noise = this.noiseOf(cone, arc);
    const [m0, m1, m2] = this.of(cone);
    return firstRoot(Math.max(0, m0) + SURE * noise[0], m1 + SURE * noise[1], m2 === 0 ? 0 : m2 + SURE * noise[2]);
  }

  private price(cone: number, { terms }: Arc, { c }: Load): void {
    const { coefficients, y } = this;
    const { A, heads } = this.response.basis.structure.block;
    const { start, index, value } = A;
    const j = heads[cone];
    let s0 = combine(c, j, terms[0]);
    let s1 = combine(c, j, terms[1]);
    let s2 = combine(c, j, terms[2]);
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      const i = 3 * index[p];
      const a = value[p];
      s0 -= a * y[i];
      s1 -= a * y[i + 1];
      s2 -= a * y[i + 2];
    }
    coefficients[3 * cone] = s0;
    coefficients[3 * cone + 1] = s1;
    coefficients[3 * cone + 2] = s2;
  }
}

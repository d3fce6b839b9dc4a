import { N } from '@conepath/partition/internal';
import type { Arc } from './arc.js';
import type { Weights } from './conic.js';
import { combine } from './lanes.js';
import type { Load } from './load.js';
import type { Margins } from './margins.js';
import type { Response } from './response.js';
import { SURE } from './tolerances.js';

/** With fewer cones, each event moves y so far that the screen costs more than it saves. */
const FEWEST_CONES = 1000;
/** About this share of the N cones stays priced, as judged from a sample of about this many cones. */
const PRICED_SHARE = 1 / 6;
const SAMPLE = 100;
/** The share of the room that may be used up. The rest covers rounding. */
const USABLE_ROOM = 0.9;

/**
 * Spares the pricing of N cones that cannot vanish soon. At a reference point each of them had s ≥ room · ‖A_j‖, so by
 * Cauchy and Schwarz it has s > 0 while y and the costs stay within `room` of a multiple of what they were there.
 */
export class Screen {
  /** Which cones are spared. */
  readonly spares: Uint8Array;
  private room = 0;
  private weights: Weights = [0, 0, 0, 0];
  private readonly y: Float64Array;
  /** In each lane, the largest cost of a cone of size 1 over the norm of its column. */
  private readonly costs = [0, 0, 0];

  constructor(
    private readonly response: Response,
    { c }: Load,
  ) {
    const { block, norms, cone } = response.basis.structure;
    this.spares = new Uint8Array(block.cones.length);
    this.y = new Float64Array(block.A.rows);
    for (let k = 0; k < block.cones.length; k++) {
      const j = block.heads[k];
      if (k === cone || norms[j] === 0) continue;
      for (let lane = 0; lane < 3; lane++) {
        this.costs[lane] = Math.max(this.costs[lane], Math.abs(c[4 * j + lane]) / norms[j]);
      }
    }
  }

  /** Makes the start of an arc the reference point. All its margins must have been measured. */
  renew(arc: Arc, margins: Margins): void {
    const { spares, response } = this;
    if (spares.length < FEWEST_CONES) return;
    const { labels, structure } = response.basis;
    const doubt = SURE * arc.noise.dual[0];
    const roomOf = (k: number): number => {
      const norm = structure.norms[structure.block.heads[k]];
      return labels[k] === N && norm > 0 ? (margins.atStart(k) - doubt) / norm : 0;
    };
    const sample: number[] = [];
    for (let k = 0; k < spares.length; k += Math.floor(spares.length / SAMPLE))
      if (roomOf(k) > 0) sample.push(roomOf(k));
    this.room = sample.sort((one, other) => one - other)[Math.floor(PRICED_SHARE * sample.length)] ?? 0;
    for (let k = 0; k < spares.length; k++) spares[k] = Number(roomOf(k) >= this.room);
    this.weights = arc.terms.dual[0];
    for (const i of response.support.rows) this.y[i] = combine(response.y, i, this.weights);
  }

  /** Whether the spared margins are surely positive at an arc's start. */
  holdsAtStart(arc: Arc): boolean {
    return this.room > 0 && this.holdsAt(arc, 0, 0);
  }

  /** Whether they stay so up to λ. The condition is convex, so it is enough to test the arc's Bézier points. */
  holdsUpTo(arc: Arc, lambda: number): boolean {
    return Number.isFinite(lambda) && this.holdsAt(arc, lambda, lambda * lambda) && this.holdsAt(arc, lambda / 2, 0);
  }

  private holdsAt({ terms, noise }: Arc, first: number, second: number): boolean {
    const { response, y, weights, costs } = this;
    const { rows } = response.support;
    const h = terms.dual[0].map((weight, lane) => weight + first * terms.dual[1][lane] + second * terms.dual[2][lane]);
    let [product, squares] = [0, 0];
    for (const i of rows) {
      product += y[i] * combine(response.y, i, h);
      squares += y[i] * y[i];
    }
    const multiple = product / squares;
    let away = 0;
    for (const i of rows) away += (combine(response.y, i, h) - multiple * y[i]) ** 2;
    let drift = Math.sqrt(away);
    for (let lane = 0; lane < 3; lane++) drift += costs[lane] * Math.abs(h[lane] - multiple * weights[lane]);
    const doubt = SURE * (noise.dual[0] + first * noise.dual[1] + second * noise.dual[2]);
    return drift + doubt < USABLE_ROOM * multiple * this.room;
  }
}

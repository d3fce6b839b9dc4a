import { B } from '@conepath/partition/internal';
import { Arc, NOTHING, STILL_LANE } from './arc.js';
import type { Basis } from './basis.js';
import { type Lane, type Load, loadOf } from './load.js';
import { Margins } from './margins.js';
import { Response } from './response.js';
import { SURE } from './tolerances.js';

/** How the margins on one side change in a flat move. */
export interface Rates {
  /** The cones whose margins surely fall, and how fast. */
  readonly falling: readonly (readonly [cone: number, rate: number])[];
  /** The possible error of a rate. */
  readonly doubt: number;
}

/**
 * Asks a basis what follows if a cone of size 1 raises the variable that the basis holds at zero. The move is *flat*
 * if the large cone stays as it is. Only one side changes then, and it stays optimal if the cone's margin is zero.
 */
export class Probe {
  private readonly response: Response;

  constructor(private readonly basis: Basis) {
    this.response = new Response(basis);
  }

  isFlat(cone: number): boolean {
    return this.flatLoad(cone) !== undefined;
  }

  /** The rates of a move, if it is flat. */
  rates(cone: number): Rates | undefined {
    const { response } = this;
    const { labels } = this.basis;
    const load = this.flatLoad(cone);
    if (!load) return undefined;
    const margins = new Margins(response);
    margins.measure(Arc.straight(response, STILL_LANE, NOTHING), load);
    const doubt = SURE * response.errors[labels[cone] === B ? 'dual' : 'primal'][0];
    const falling: [number, number][] = [];
    for (let k = 0; k < labels.length; k++) {
      const rate = -margins.of(k)[0];
      if (k !== margins.largeCone && labels[k] !== labels[cone] && rate > doubt) falling.push([k, rate]);
    }
    return { falling, doubt };
  }

  private flatLoad(cone: number): Load | undefined {
    const { response, basis } = this;
    basis.effort.check();
    const load = loadOf(basis.structure, [this.unitRise(cone)]);
    if (!response.attempt(load)) return undefined;
    const motion = Math.hypot(response.loose[0], response.tailNorm(STILL_LANE));
    return motion <= SURE * response.errors.cone[0] ? load : undefined;
  }

  /** The change of the data that stands for x = 1 on an N cone, or for s = 1 on a B cone. */
  private unitRise(cone: number): Lane {
    const { A, heads } = this.basis.structure.block;
    const j = heads[cone];
    if (this.basis.labels[cone] === B) return ['dual', new Float64Array(A.cols).fill(-1, j, j + 1)];
    const b = new Float64Array(A.rows);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) b[A.index[p]] = -A.value[p];
    return ['primal', b];
  }
}

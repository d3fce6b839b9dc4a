import type { Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { Arc } from './arc.js';
import type { Basis } from './basis.js';
import { Conic } from './conic.js';
import { distance, type Ending, endingOf, type Outlook } from './ending.js';
import { type Course, type Load, loadOfCourse } from './load.js';
import { Margins } from './margins.js';
import { combine, Response } from './response.js';
import { LARGEST_MISMATCH, LARGEST_RESIDUAL, SHORTEST_PIECE } from './tolerances.js';

/** A stretch on which the labels of a basis surely hold. */
export interface Piece {
  readonly arc: Arc;
  readonly ending: Ending;
  /** How far from the piece's start the margins that should vanish there do so. */
  readonly mismatch: number;
  readonly residual: number;
}

/** Finds the pieces of one course, one way. Its response and margins are those of the last piece that it opened. */
export class PieceFinder {
  readonly side: Side;
  readonly response: Response;
  readonly margins: Margins;
  private readonly load: Load;

  constructor(
    readonly basis: Basis,
    course: Course,
    readonly heading: Heading,
    private readonly limit: number,
  ) {
    this.side = course.side;
    this.load = loadOfCourse(basis.structure, course);
    this.response = new Response(basis);
    this.margins = new Margins(this.response);
  }

  /** The conic of the basis as it stands, if its system can be solved accurately. */
  conic(): Conic | undefined {
    const { effort } = this.basis;
    effort.check();
    effort.expansions++;
    return this.response.solve(this.load) ? new Conic(this.response, this.side) : undefined;
  }

  /** The piece that starts at η, where the cones `fresh` have just changed their labels. */
  open(eta: number, fresh: readonly number[], conic = this.conic()): Piece | undefined {
    const arc = conic && Arc.along(conic, eta, this.heading);
    const outlook = arc && this.lookAlong(arc, fresh);
    if (!outlook) return undefined;
    const ending = endingOf(outlook, this.limit, this.heading);
    const isAhead = this.heading * (ending.eta - eta) > 0 && distance(eta, ending.eta) > SHORTEST_PIECE;
    if (ending.kind !== 'limit' && !isAhead) return undefined;
    let mismatch = 0;
    for (const cone of fresh) {
      const [value, slope] = this.margins.of(cone);
      mismatch = Math.max(mismatch, arc.speedAt(0) * Math.abs(value / slope));
    }
    const residual = Math.max(this.response.residual, this.coneResidual(arc, ending));
    const isAccurate = residual <= LARGEST_RESIDUAL && distance(eta, eta + mismatch) <= LARGEST_MISMATCH;
    return isAccurate ? { arc, ending, mismatch, residual } : undefined;
  }

  /** Measures the margins along an arc. Returns nothing unless all of them start out positive. */
  lookAlong(arc: Arc, fresh: readonly number[]): Outlook | undefined {
    const { margins } = this;
    margins.measure(arc, this.load);
    const first = margins.bound(arc, fresh);
    return margins.reach[first] > 0 ? { arc, margins, first, largeCone: this.basis.structure.cone } : undefined;
  }

  /** How far u is from the cone's boundary, and its head from t, where the piece ends; or starts, if no event ends it. */
  private coneResidual(arc: Arc, ending: Ending): number {
    const { response } = this;
    const h = arc.weightsAt(ending.kind === 'event' ? ending.lambda : 0);
    const head = combine(response.loose, 0, h);
    const size = h.reduce((sum, weight, lane) => sum + Math.abs(weight) * response.size[lane], 0);
    return Math.max(Math.abs(head - h[3]), Math.abs(head - response.tailNorm(h))) / size;
  }
}

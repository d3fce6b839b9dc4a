import type { Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { Arc } from './arc.js';
import type { Basis } from './basis.js';
import { Conic } from './conic.js';
import { distance, type Ending, endingOf, type Outlook } from './ending.js';
import { type Course, type Load, loadOfCourse } from './load.js';
import { Margins } from './margins.js';
import { Response } from './response.js';
import { LARGEST_MISMATCH, LARGEST_RESIDUAL, SHORTEST_PIECE } from './tolerances.js';

/** A stretch on which the labels of a basis surely hold. */
export interface Piece {
  readonly arc: Arc;
  readonly ending: Ending;
  /** How far from the piece's start the margins that should vanish there do so. */
  readonly mismatch: number;
  /** The worse of the relative residuals at its start and at its event. */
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
    const residualAt = (lambda: number): number => this.response.residualAt(arc.weightsAt(lambda), this.load);
    const residual = Math.max(residualAt(0), ending.kind === 'event' ? residualAt(ending.lambda) : 0);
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
}

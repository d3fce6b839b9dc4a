import { dot, maxNorm } from '@conepath/linalg';
import { B, N, type Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { Arc } from './arc.js';
import { type Basis, flipped } from './basis.js';
import { Conic } from './conic.js';
import { distance, type Ending, endingOf } from './ending.js';
import { type Course, type Load, loadOfCourse } from './load.js';
import { Margins, type Outlook } from './margins.js';
import { Probe } from './probe.js';
import { Response } from './response.js';
import { Screen } from './screen.js';
import { LARGEST_IDLE_MARGIN, LARGEST_MISMATCH, LARGEST_RESIDUAL, SHORTEST_PIECE } from './tolerances.js';

/** A stretch on which a basis is surely optimal. */
export interface Piece {
  readonly conic: Conic;
  readonly arc: Arc;
  /** The λ from which no margin is negative. It is 0 but for rounding, which a steep margin magnifies. */
  readonly start: number;
  readonly ending: Ending;
  /** The optimal partition. It differs from the basis's labels at the idle cones, and at a large cone that rests. */
  readonly labels: Uint8Array;
  /** The cones whose x and s are both zero in the basis's solution, though another solution has one of them positive. */
  readonly idle: readonly number[];
  /** How far from the piece's start the margins that should vanish there do so. */
  readonly mismatch: number;
  /** The worse of the relative residuals at its start and at its event, or well inside if no event ends it. */
  readonly residual: number;
}

/** Finds the pieces of one course, one way. Its response and margins are those of the last arc that it measured. */
export class PieceFinder {
  readonly side: Side;
  /** The label whose margin is on the side that stands still. */
  readonly stillLabel: number;
  readonly response: Response;
  readonly margins: Margins;
  private readonly load: Load;
  private readonly screen: Screen;
  private isScreened = false;
  private ownProbe: Probe | undefined;

  constructor(
    readonly basis: Basis,
    course: Course,
    readonly heading: Heading,
    private readonly limit: number,
  ) {
    this.side = course.side;
    this.stillLabel = course.side === 'dual' ? B : N;
    this.load = loadOfCourse(basis.structure, course);
    this.response = new Response(basis);
    this.margins = new Margins(this.response);
    this.screen = new Screen(this.response, this.load);
  }

  get probe(): Probe {
    this.ownProbe ??= new Probe(this.basis);
    return this.ownProbe;
  }

  /** The piece of the basis that starts at η, where the margins of the cones `zeros` are zero. */
  open(eta: number, zeros: readonly number[]): Piece | undefined {
    const conic = this.conic();
    const arc = conic && this.arcFrom(conic, eta);
    return arc && this.pieceOf(conic, arc, eta, zeros);
  }

  /** The conic of the basis as it stands, if its system can be solved accurately. */
  conic(): Conic | undefined {
    const { effort } = this.basis;
    effort.check();
    effort.expansions++;
    return this.response.solve(this.load) ? new Conic(this.response, this.side) : undefined;
  }

  /** The arc from η on, with the margins measured that may vanish soon. */
  arcFrom(conic: Conic, eta: number): Arc | undefined {
    const arc = Arc.from(conic, eta, this.heading);
    if (!arc) return undefined;
    this.isScreened = this.screen.holdsAtStart(arc);
    if (this.isScreened) this.margins.measure(arc, this.load, this.screen.spares);
    else this.renewScreen(arc);
    return arc;
  }

  /** Measures all margins. */
  measure(arc: Arc): void {
    this.isScreened = false;
    this.margins.measure(arc, this.load);
  }

  /** The piece along the arc that was measured last, if all about it is sure. */
  pieceOf(conic: Conic, arc: Arc, eta: number, zeros: readonly number[]): Piece | undefined {
    const outlook = this.outlookOf(arc, zeros);
    if (!outlook) return undefined;
    const { idle } = outlook;
    const ending = endingOf(outlook, this.limit, this.heading);
    const isAhead = this.heading * (ending.eta - eta) > 0 && distance(eta, ending.eta) > SHORTEST_PIECE;
    if (ending.kind !== 'limit' && !isAhead) return undefined;
    const roots = zeros
      .filter((cone) => !idle.includes(cone))
      .map((cone) => -this.margins.of(cone)[0] / this.margins.of(cone)[1]);
    const mismatch = arc.speedAt(0) * maxNorm(roots);
    const start = roots.reduce((latest, root) => Math.max(latest, root), 0);
    const residualAt = (lambda: number): number => {
      const h = arc.weightsAt(lambda);
      return this.response.residualAt(h, this.load, conic.missAt(h));
    };
    const last = ending.kind === 'event' ? ending.lambda : Math.min(1, ending.lambda / 2);
    const residual = Math.max(residualAt(start), residualAt(last));
    if (!(residual <= LARGEST_RESIDUAL && distance(eta, eta + mismatch) <= LARGEST_MISMATCH)) return undefined;
    const labels = this.partitionOf(outlook);
    return labels && { conic, arc, start, ending, labels, idle, mismatch, residual };
  }

  private outlookOf(arc: Arc, zeros: readonly number[]): Outlook | undefined {
    const { margins, screen } = this;
    const outlook = margins.outlook(arc, (cone) => zeros.includes(cone));
    if (!outlook || !this.isScreened || screen.holdsUpTo(arc, margins.latestRoot(outlook.first, arc))) return outlook;
    this.renewScreen(arc);
    return this.outlookOf(arc, zeros);
  }

  private renewScreen(arc: Arc): void {
    this.measure(arc);
    this.screen.renew(arc, this.margins);
  }

  /**
   * An idle cone has the other label if its move is flat, since a short such move keeps every positive margin so. Idle
   * cones of the other label could block it. While the large cone rests, its other vector has room for any short move.
   */
  private partitionOf({ arc, idle }: Outlook): Uint8Array | undefined {
    const own = this.basis.labels;
    const labels = own.slice();
    const rests = arc.motion === 'rests';
    if (rests) labels[this.margins.largeCone] = flipped(this.stillLabel);
    for (const cone of idle) {
      const size = dot(arc.weightsAt(0).map(Math.abs), this.response.size);
      if (own[cone] !== own[idle[0]] || Math.abs(this.margins.of(cone)[0]) > LARGEST_IDLE_MARGIN * size)
        return undefined;
      if (!(rests && own[cone] === this.stillLabel) && !this.probe.isFlat(cone)) return undefined;
      labels[cone] = flipped(own[cone]);
    }
    return labels;
  }
}

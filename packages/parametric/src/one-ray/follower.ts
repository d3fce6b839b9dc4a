import { sameLabels } from '@conepath/partition/internal';
import type { Leg } from '../survey/leg.js';
import { pointBetween, type Survey } from '../survey/survey.js';
import type { Basis } from './basis.js';
import { ClosedForm } from './closed-form.js';
import { cross } from './crossing.js';
import type { Course } from './load.js';
import { type Piece, PieceFinder } from './piece.js';
import { SHORTEST_PIECE, SURE } from './tolerances.js';

/** When to try a leg again: once it has this many crossings. Each failure in a row doubles the wait. */
interface Retry {
  readonly crossings: number;
  readonly wait: number;
}

/** Writes the pieces of a basis into the legs of a survey. */
export class Follower {
  private readonly course: Course;
  private readonly retries = new Map<Leg, Retry>();

  constructor(
    private readonly survey: Survey,
    private readonly basis: Basis,
  ) {
    const { b, c, bBar, cBar, movesB } = survey.block;
    this.course = movesB ? { b, c, side: 'primal', direction: bBar } : { b, c, side: 'dual', direction: cBar };
  }

  /** Starts the survey's first trail at η, if the basis is surely optimal there. */
  begin(eta: number): boolean {
    const { survey } = this;
    const finder = new PieceFinder(this.basis, this.course, 1, survey.to);
    const piece = finder.open(eta, []);
    if (!piece) return false;
    const { down, up } = survey.begin(eta, piece.labels);
    const labels = this.basis.labels.slice();
    this.follow(finder, up, piece);
    this.resume(down, labels);
    return true;
  }

  /** Takes on a leg that stands inside an interval, or at the transition point where it starts. It may decline. */
  takeOn(leg: Leg): void {
    if (leg.crossings.length >= (this.retries.get(leg)?.crossings ?? 0) && this.basis.admits(leg.labels)) {
      this.resume(leg, leg.labels);
    }
  }

  private resume(leg: Leg, labels: Uint8Array): void {
    const { basis } = this;
    const limit = this.limitOf(leg);
    if (!(leg.heading * (limit - leg.eta) > 0)) return;
    const finder = new PieceFinder(basis, this.course, leg.heading, limit);
    const piece = basis.reset(labels) && finder.open(leg.eta, freshCones(leg));
    const wait = this.retries.get(leg)?.wait ?? 1;
    if (piece && sameLabels(piece.labels, leg.labels)) this.follow(finder, leg, piece);
    else this.retries.set(leg, { crossings: leg.crossings.length + wait, wait: 2 * wait });
  }

  /** Where two trails meet there may be a transition point, which is the general tracer's to label. */
  private limitOf(leg: Leg): number {
    const facing = this.survey.facing(leg);
    if (!facing) return leg.limit;
    const clearance = SHORTEST_PIECE * Math.max(1, Math.abs(leg.limit)) + SURE * (facing.end?.error ?? 0);
    return leg.limit - leg.heading * clearance;
  }

  /** Goes to the leg's end, or into the last interval that is sure. */
  private follow(finder: PieceFinder, leg: Leg, first: Piece): void {
    for (let piece: Piece | undefined = first; piece; ) piece = pass(finder, leg, piece);
    this.retries.set(leg, { crossings: leg.crossings.length + 1, wait: 1 });
  }
}

/** Records a piece and what ends it, and returns the next piece if there is one. */
function pass(finder: PieceFinder, leg: Leg, piece: Piece): Piece | undefined {
  const { arc, ending, residual } = piece;
  const form = new ClosedForm(finder, piece);
  const outcome = ending.kind === 'event' ? cross(finder, piece, ending) : undefined;
  const isSure = outcome !== undefined || (ending.kind === 'limit' && ending.eta === leg.limit);
  const to = isSure ? ending.eta : pointBetween(Math.min(leg.eta, ending.eta), Math.max(leg.eta, ending.eta));
  leg.cover({ to, at: form.at.bind(form), turns: arc.motion === 'turns', residual });
  if (outcome?.kind !== 'passage') {
    leg.end = outcome;
    return undefined;
  }
  leg.cross(outcome.error, outcome.labels, outcome.next.labels);
  return outcome.next;
}

/** The cones whose margins start at zero where the leg stands. */
function freshCones({ crossings, eta }: Leg): number[] {
  const last = crossings.at(-1);
  return last?.eta === eta ? last.cones.filter((_, k) => last.at[k] !== last.after[k]) : [];
}

import { isStrict, ROUNDING, sameLabels, UNKNOWN } from '@conepath/partition/internal';
import type { DomainEnd } from '../path.js';
import type { Crossing, Leg, Segment } from '../survey/leg.js';
import type { Gap, Survey, Trail } from '../survey/survey.js';
import { LARGEST_EVENT_ERROR, LEAST_ANGLE } from '../trace/tolerances.js';

/** A value of ε with an estimate of its absolute error. */
export interface Place {
  readonly eps: number;
  readonly error: number;
}

/** What holds on an open interval. It is unresolved if it has a reason. */
export interface Stretch {
  turns: boolean;
  residual: number;
  reason?: string;
}

/** A point where a block's stretch ends, with the labels that change there. It is unresolved if it has a reason. */
export interface Mark extends Place, Pick<Crossing, 'cones' | 'at' | 'after'> {
  readonly reason?: string;
  readonly next: Stretch;
}

export interface Edge extends Place, DomainEnd {}

/** A segment between two values of ε, and the same in η. */
export interface Span {
  readonly lo: number;
  readonly hi: number;
  readonly etaLo: number;
  readonly etaHi: number;
  readonly at: Segment['at'];
}

/** A block's path from left to right, in ε. */
export interface Outline {
  readonly lo: Edge;
  readonly hi: Edge;
  readonly labels: Uint8Array;
  readonly first: Stretch;
  readonly marks: readonly Mark[];
  readonly spans: readonly Span[];
}

/** Error estimates are generous, so a value is never moved by more than this share of itself to make it short. */
const LARGEST_ROUNDING = 1e-11;

const UNLABELLED = 'the labels at this point could not be settled';
const DISAGREEMENT = 'the traces from both sides do not agree here';
const BLURRED = 'a transition point lies here, but rounding errors hide just where';

/** Joins the trails of a survey. There is no outline if the block's domain misses the range. */
export function outlineOf(survey: Survey): Outline | undefined {
  return new Outliner(survey).run();
}

class Outliner {
  private readonly marks: Mark[] = [];
  private readonly spans: Span[] = [];
  private readonly gaps: readonly Gap[];
  private readonly unknown: Uint8Array;
  /** The values of ε that were given to marks and edges, by η. */
  private readonly rounded = new Map<number, number>();
  private stretch: Stretch = { turns: false, residual: 0 };

  constructor(private readonly survey: Survey) {
    this.gaps = survey.gaps();
    this.unknown = new Uint8Array(survey.block.cones.length).fill(UNKNOWN);
  }

  run(): Outline | undefined {
    const { trails, reason } = this.survey;
    const [opening, closing] = [this.gaps.find(({ left }) => !left), this.gaps.find(({ right }) => !right)];
    if (trails.length === 0 && !opening) return undefined;
    const first = this.stretch;
    if (opening) first.reason = reason;
    const lo = this.edge(trails[0]?.down, opening?.lo, Number.NEGATIVE_INFINITY);
    const hi = this.edge(trails.at(-1)?.up, closing?.hi, Number.POSITIVE_INFINITY);
    for (const [k, trail] of trails.entries()) {
      if (k > 0) this.join(trails[k - 1].up, trail.down);
      else if (opening) this.enter(trail.down);
      this.follow(trail);
    }
    if (closing && trails.length > 0) this.leave(trails[trails.length - 1].up, reason);
    const spans = this.spans.map((span) => ({ ...span, lo: this.epsOf(span.etaLo), hi: this.epsOf(span.etaHi) }));
    return { lo, hi, labels: opening ? this.unknown : trails[0].down.labels, first, marks: this.marks, spans };
  }

  private edge(leg: Leg | undefined, unsure: number | undefined, infinity: number): Edge {
    if (unsure !== undefined) {
      const isRange = unsure === this.survey.from || unsure === this.survey.to;
      return { eps: isRange ? infinity : this.epsOf(unsure), error: 0, attained: null, beyond: 'unknown', untraced: 0 };
    }
    if (leg?.end?.kind !== 'boundary') return { eps: infinity, error: 0, attained: true, beyond: 'range', untraced: 0 };
    const { error, attained, beyond, untraced = 0 } = leg.end;
    return { ...this.place(leg.eta, error), attained, beyond, untraced: this.survey.block.unit * untraced };
  }

  private follow({ down, up }: Trail): void {
    let pending = down.crossings.length - 1;
    const pass = (crossing: Crossing, after: readonly number[]): void => {
      this.markPoint(crossing.eta, crossing.error, { cones: crossing.cones, at: crossing.at, after });
    };
    for (let k = down.segments.length - 1; k >= 0; k--) {
      const segment = down.segments[k];
      for (; down.crossings[pending]?.eta <= segment.to; pending--)
        pass(down.crossings[pending], down.crossings[pending].before);
      this.addSpan(segment.to, down.segments[k - 1]?.to ?? down.start, segment);
    }
    pending = 0;
    for (const [k, segment] of up.segments.entries()) {
      this.addSpan(up.segments[k - 1]?.to ?? up.start, segment.to, segment);
      for (; up.crossings[pending]?.eta <= segment.to; pending++)
        pass(up.crossings[pending], up.crossings[pending].after);
    }
  }

  private addSpan(etaLo: number, etaHi: number, { at, turns, residual }: Segment): void {
    this.spans.push({ lo: etaLo, hi: etaHi, etaLo, etaHi, at });
    this.stretch.turns ||= turns;
    this.stretch.residual = Math.max(this.stretch.residual, residual);
  }

  private join(left: Leg, right: Leg): void {
    const isEnd = left.end?.kind === 'boundary' || right.end?.kind === 'boundary';
    if (isEnd || this.gaps.some((gap) => gap.left === left)) {
      this.leave(left, isEnd ? DISAGREEMENT : this.survey.reason);
      this.enter(right);
      return;
    }
    const [sharper] = [left, right].sort((one, other) => (one.end?.error || Infinity) - (other.end?.error || Infinity));
    const verdict = junction(left, right);
    const at = typeof verdict === 'string' ? this.unknown : verdict;
    const change = difference(left.labels, at, right.labels);
    if (change.cones.length === 0) return;
    const error = sharper.end?.error ?? 0;
    const before = this.stretch;
    this.markPoint(sharper.eta, error, change, typeof verdict === 'string' ? verdict : undefined);
    if (verdict === DISAGREEMENT) {
      // A T label that lasts may be a margin too small to see, so it is the suspect. Without one, a leg that saw no event is.
      const [isLeftSure, isRightSure] = [left, right].map(({ labels }) => labels.every(isStrict));
      const blamesBoth = isLeftSure && isRightSure && !(left.end?.error && right.end?.error);
      if (!isLeftSure || blamesBoth) before.reason = DISAGREEMENT;
      if (!isRightSure || blamesBoth) this.stretch.reason = DISAGREEMENT;
    }
    for (const leg of [left, right]) this.rounded.set(leg.eta, this.epsOf(sharper.eta));
  }

  private markPoint(eta: number, error: number, change: Pick<Mark, 'cones' | 'at' | 'after'>, reason?: string): void {
    if (error <= LARGEST_EVENT_ERROR * (1 + Math.abs(eta))) {
      this.mark(this.place(eta, error), change, reason, undefined);
      return;
    }
    this.mark(this.place(eta - error, 0), { cones: [], at: [], after: [] }, BLURRED, BLURRED);
    this.mark(this.place(eta + error, 0), change, BLURRED, undefined);
  }

  private leave(leg: Leg, reason: string): void {
    this.mark(this.place(leg.eta - (leg.end?.error ?? 0), 0), { cones: [], at: [], after: [] }, reason, reason);
  }

  private enter(leg: Leg): void {
    const change = difference(this.unknown, this.unknown, leg.labels);
    this.mark(this.place(leg.eta + (leg.end?.error ?? 0), 0), change, this.stretch.reason, undefined);
  }

  private mark(
    { eps, error }: Place,
    change: Pick<Mark, 'cones' | 'at' | 'after'>,
    reason?: string,
    nextReason?: string,
  ): void {
    this.stretch = { turns: false, residual: 0, reason: nextReason };
    const previous = this.marks.at(-1)?.eps ?? Number.NEGATIVE_INFINITY;
    this.marks.push({ eps: Math.max(eps, previous), error, ...change, reason, next: this.stretch });
  }

  private place(eta: number, etaError: number): Place {
    const { origin, unit } = this.survey.block;
    const eps = origin + unit * eta;
    if (etaError === 0) return { eps, error: 0 };
    const error = unit * Math.max(etaError, LEAST_ANGLE * (1 + Math.abs(eta))) + 4 * ROUNDING * Math.abs(eps);
    const place = { eps: roundWithin(eps, error / 10), error };
    this.rounded.set(eta, place.eps);
    return place;
  }

  private epsOf(eta: number): number {
    return this.rounded.get(eta) ?? this.survey.block.origin + this.survey.block.unit * eta;
  }
}

/** The labels at the point where two legs meet, or why they are not known. */
function junction(left: Leg, right: Leg): Uint8Array | string {
  const events = [left, right].filter(({ end }) => end !== undefined && end.error > 0);
  const [labels, ...others] = events.flatMap(({ end }) => (end?.kind === 'obstacle' && end.labels ? [end.labels] : []));
  if (events.length === 0 && left.end && right.end) return UNLABELLED;
  if (events.length === 0) return sameLabels(left.labels, right.labels) ? left.labels : DISAGREEMENT;
  if (events.length === 2)
    return !labels ? UNLABELLED : others.every((own) => sameLabels(own, labels)) ? labels : DISAGREEMENT;
  // One leg came with all margins positive, which under strict complementarity proves its labels on both sides.
  const passing = events[0] === left ? right : left;
  if (!passing.end && passing.labels.every(isStrict))
    return sameLabels(left.labels, right.labels) ? left.labels : DISAGREEMENT;
  return labels ?? UNLABELLED;
}

function difference(before: Uint8Array, at: Uint8Array, after: Uint8Array): Pick<Mark, 'cones' | 'at' | 'after'> {
  const cones = [...before.keys()].filter((cone) => at[cone] !== before[cone] || after[cone] !== before[cone]);
  return { cones, at: cones.map((cone) => at[cone]), after: cones.map((cone) => after[cone]) };
}

/** A short decimal within the distance, if there is one: 0 reads better than 3e-17, and is as right. */
function roundWithin(value: number, distance: number): number {
  if (Math.abs(value) <= distance) return 0;
  const short = Number(value.toPrecision(6));
  return Math.abs(short - value) <= Math.min(distance, LARGEST_ROUNDING * Math.abs(value)) ? short : value;
}

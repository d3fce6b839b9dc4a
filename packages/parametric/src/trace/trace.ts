import {
  directionTolerance,
  type FacePoint,
  grow,
  isStrict,
  labelBySigns,
  optimalPair,
  parameterOf,
  sameLabels,
} from '@conepath/partition/internal';
import type { Leg } from '../survey/leg.js';
import type { Survey } from '../survey/survey.js';
import { beyondEvent, mayBeAttained, statusOutside } from './boundary.js';
import { type EventPoint, eventPoint, flipped } from './event-point.js';
import { type Expansion, expand } from './expand.js';
import { firstGrowth } from './growth.js';
import { type Event, lookAhead, type Outlook } from './look-ahead.js';
import { resumePoint } from './resume.js';
import { toSegment } from './segment.js';
import {
  LARGEST_EVENT_ERROR,
  LARGEST_LIMIT_ERROR,
  LARGEST_POINT_ERROR,
  LEAST_ANGLE,
  MAX_STEPS,
  UNTRACED,
} from './tolerances.js';

/** Shorter steps to try, as shares of the first, when that one lands beside a singular point. */
const RETRIES = [1, 0.7, 0.45, 0.2] as const;
/** A step has landed beside one if the noise grows by more than this. */
const NOISE_JUMP = 300;
/** How far past an obstacle, as a share of the reach, the old series is used to guess a solution. */
const GUESS = 0.05;

/** A series with what lies in its reach. */
export interface Stage {
  readonly expansion: Expansion;
  readonly outlook: Outlook;
}

export interface TraceOptions {
  /** Stop where the first interval ends. */
  readonly oneInterval?: boolean;
}

/** The series from a point, if it has one. `origin` has the labels of the transition point at which it starts. */
export function stageAt(
  survey: Survey,
  point: FacePoint,
  heading: Leg['heading'],
  origin?: Uint8Array,
): Stage | undefined {
  const expansion = expand(point, heading, survey.effort);
  return expansion && stageOf(expansion, origin);
}

export function stageOf(expansion: Expansion, origin?: Uint8Array): Stage | undefined {
  const outlook = lookAhead(expansion, origin);
  return outlook && { expansion, outlook };
}

/** Takes a leg on by series, until it is done. After an obstacle it may return a guess of a solution beyond. */
export function trace(
  survey: Survey,
  leg: Leg,
  first: Stage | undefined,
  options: TraceOptions = {},
): FacePoint | undefined {
  return new Tracer(survey, leg, options).run(first);
}

/** The series from where a leg stands. The leg goes back a little if there is none at that very point. */
export function resume(survey: Survey, leg: Leg): Stage | undefined {
  for (let attempt = 0; attempt < 3; attempt++) {
    const point = resumePoint(survey.block, leg, attempt > 0);
    const stage = point && stageAt(survey, point, leg.heading);
    if (stage) return stage;
  }
  return undefined;
}

class Tracer {
  private guess: FacePoint | undefined;
  private steps = 0;
  /** The error of an event that was last seen too blurred to use. */
  private blur = Number.POSITIVE_INFINITY;

  private readonly facing: Leg | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly leg: Leg,
    private readonly options: TraceOptions,
  ) {
    this.facing = survey.facing(leg);
  }

  run(first: Stage | undefined): FacePoint | undefined {
    const { leg, survey } = this;
    let stage = first;
    while (stage && this.steps++ < MAX_STEPS) {
      survey.effort.check();
      const { eta } = leg;
      if (!this.options.oneInterval) survey.shortcut?.(leg);
      if (leg.eta !== eta) {
        this.steps = 0;
        stage = leg.isDone ? undefined : resume(survey, leg);
      }
      stage &&= this.advance(stage);
    }
    if (!leg.isDone) leg.end = { kind: 'obstacle', error: 0, labels: undefined };
    return this.guess;
  }

  private advance({ expansion, outlook }: Stage): Stage | undefined {
    const { leg, survey } = this;
    const { series } = expansion;
    const event = firstGrowth(expansion, outlook, survey.effort) ?? outlook.event;
    const room = series.angleTo(leg.limit);
    if (!event) {
      // Another leg's end may be a singular point, so the labels have to hold on past it.
      if (series.angleAt(outlook.safe) < room + (this.facing ? LEAST_ANGLE : -LEAST_ANGLE))
        return this.step(expansion, outlook.step);
      this.cover(expansion, series.timeOf(leg.limit, outlook.safe), leg.limit);
      return undefined;
    }
    const found = eventPoint(expansion, event);
    const slack = found.angleError + (this.facing?.end ? this.facing.end.error / (1 + leg.limit ** 2) : 0);
    const past = series.angleAt(event.t) - room;
    const isAtLimit = past >= -slack;
    const isRangeEnd = isAtLimit && !this.facing && slack <= LARGEST_LIMIT_ERROR;
    if (past > slack || (isRangeEnd && !(Number.isFinite(leg.limit) && found.runsOff.length > 0))) {
      this.cover(expansion, past > slack ? series.timeOf(leg.limit, event.t) : event.t, leg.limit);
      return undefined;
    }
    if (!(leg.heading * (found.eta - leg.eta) > 0)) return undefined;
    if (!isSharp(found)) {
      // A nearer series may see it better. If that did not help, the leg ends short of it.
      const helps = found.error < this.blur / 2;
      this.blur = found.error;
      if (helps) return this.step(expansion, outlook.step);
      this.cover(expansion, outlook.step, series.etaAt(outlook.step));
      return undefined;
    }
    this.blur = Number.POSITIVE_INFINITY;
    const next = isAtLimit || this.options.oneInterval ? undefined : this.cross(expansion, event, found);
    if (!next) this.halt(expansion, event, found, isAtLimit);
    return next;
  }

  private cover(expansion: Expansion, t: number, to: number, last?: FacePoint): void {
    this.leg.cover(toSegment(expansion, t, to, this.survey.effort, last));
  }

  private step(expansion: Expansion, length: number): Stage | undefined {
    const { leg } = this;
    const { series } = expansion;
    let best: { stage: Stage; t: number } | undefined;
    for (const share of RETRIES) {
      const t = share * length;
      if (!(leg.heading * (series.etaAt(t) - leg.eta) > 0)) break;
      const stage = stageAt(this.survey, series.pointAt(t), leg.heading);
      if (!stage || stage.expansion.nullity > expansion.nullity) continue;
      if (!best || stage.expansion.largestNoise < best.stage.expansion.largestNoise) best = { stage, t };
      if (stage.expansion.largestNoise <= NOISE_JUMP * expansion.largestNoise) break;
    }
    const t = best?.t ?? length;
    if (leg.heading * (series.etaAt(t) - leg.eta) > 0) this.cover(expansion, t, series.etaAt(t));
    return best?.stage;
  }

  /** Flips the labels of the margins that vanish, which stands if the margins that take their place rise. */
  private cross(expansion: Expansion, event: Event, found: EventPoint): Stage | undefined {
    const { leg, survey } = this;
    if (!event.isTransversal || found.runsOff.length > 0 || event.margins.length === 0) return undefined;
    const after = flipped(found, event);
    const next = after && stageAt(survey, after, leg.heading, found.point.labels);
    if (!next || !this.isMaximal(next)) return undefined;
    // One margin that hands over to another, both at a finite rate, shows that the solution there is unique.
    const isRegular =
      event.margins.length === 1 &&
      expansion.nullity === 0 &&
      next.expansion.nullity === 0 &&
      expansion.series.speedAt(event.t) > 1e-6 &&
      leg.labels.every(isStrict);
    const labels = isRegular ? found.point.labels : this.partitionAt(found);
    if (!labels) return undefined;
    this.cover(expansion, event.t, found.eta);
    leg.cross(etaError(found), labels, after.labels);
    this.steps = 0;

    return next;
  }

  private halt(expansion: Expansion, event: Event, found: EventPoint, isAtLimit: boolean): void {
    const { leg, survey } = this;
    const error = etaError(found);
    const beyond = isAtLimit && this.facing ? undefined : beyondEvent(expansion, event, found, survey.effort);
    if (beyond || found.runsOff.length > 0) {
      const { attained, point } = this.attainment(found);
      this.cover(expansion, event.t, found.eta, point);
      const untraced = beyond ? 0 : UNTRACED * (1 + Math.abs(found.eta));
      const status =
        beyond ??
        (this.facing ? undefined : statusOutside(survey.block, found.eta + leg.heading * untraced, survey.effort));
      leg.end = status
        ? { kind: 'boundary', error, beyond: status, attained, untraced }
        : { kind: 'obstacle', error, labels: undefined };
      return;
    }
    const labels = this.partitionAt(found);
    this.cover(expansion, event.t, found.eta, found.point);
    leg.end = { kind: 'obstacle', error, labels };
    if (!labels || isAtLimit) return;
    this.guess = expansion.series.pointAt(event.t + GUESS * Math.min(expansion.reach, 1));
    labelBySigns(this.guess);
  }

  /** Positive margins prove a partition only under strict complementarity. A T label may have room to grow past an event. */
  private isMaximal({ expansion, outlook }: Stage): boolean {
    const { labels } = expansion.series.start;
    if (labels.every(isStrict)) return true;
    const grown = this.partitionAt({
      point: expansion.series.pointAt(outlook.safe / Math.E),
      error: expansion.largestNoise,
    });
    return grown !== undefined && sameLabels(grown, labels);
  }

  private partitionAt({ point, error }: Pick<EventPoint, 'point' | 'error'>): Uint8Array | undefined {
    return grow(point, directionTolerance(error), this.survey.effort)?.labels;
  }

  private attainment({ point, eta, error, runsOff }: EventPoint): { attained: boolean | null; point: FacePoint } {
    const { block, effort } = this.survey;
    if (!runsOff.includes('primal')) return { attained: true, point };
    if (!mayBeAttained(point, error, effort)) return { attained: false, point };
    const pair = optimalPair(block, parameterOf(eta), effort);
    return pair.status === 'settled' ? { attained: true, point: pair.point } : { attained: null, point };
  }
}

function isSharp(found: EventPoint): boolean {
  return (
    found.error <= LARGEST_POINT_ERROR &&
    etaError(found) <= LARGEST_EVENT_ERROR * (1 + Math.abs(found.eta)) &&
    Number.isFinite(found.eta)
  );
}

function etaError({ eta, angleError }: EventPoint): number {
  return angleError * (1 + eta * eta);
}

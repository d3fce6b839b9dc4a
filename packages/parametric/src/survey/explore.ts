import { dot } from '@conepath/linalg';
import {
  etaOf,
  type FacePoint,
  maximal,
  optimum,
  parameterOf,
  type Settled,
  settle,
  UNKNOWN,
} from '@conepath/partition/internal';
import { whatLiesPast } from '../trace/boundary.js';
import { reversed } from '../trace/expand.js';
import { centred } from '../trace/flat-set.js';
import { constantSegment } from '../trace/segment.js';
import { LEAST_ANGLE, NOISE_FACTOR } from '../trace/tolerances.js';
import { resume, stageAt, stageOf, trace } from '../trace/trace.js';
import { type FeasibleParameter, feasibleParameter } from './feasible-parameter.js';
import type { Leg } from './leg.js';
import { type Exclusion, type Gap, pointBetween, type Survey } from './survey.js';

/** A gap is given up after this many solves that start no trail. */
const MAX_FAILURES = 6;
/** While no trail has been found, an auxiliary problem proposes an η after this many. */
const FAILURES_BEFORE_PROPOSAL = 2;
/** After this many, the next solves are at these values of η, as far as they lie in the gap. */
const FAILURES_BEFORE_FAR = 4;
const FAR_POINTS = [1e3, -1e3, 1e5, -1e5].map((eta) => eta * Math.SQRT2);
/** A certificate is trusted until its gain has fallen to this share. */
const TRUSTED_GAIN = 0.01;
/** The most solves that start a trail, for each cone and besides. A true path needs far fewer. */
const TRAILS_PER_CONE = 50;

const UNSETTLED =
  'no solve reached a sure optimum here; x or y may not be attained, as can happen without an interior point';

/** Completes a survey: it takes on unfinished legs, then solves inside each gap and traces both ways. */
export function explore(survey: Survey): void {
  new Explorer(survey).run();
}

class Explorer {
  /** Guesses of solutions past obstacles. */
  private readonly guesses = new Map<Leg | undefined, FacePoint>();
  /** Where solves have started no trail. */
  private readonly failures: number[] = [];
  private hasProposed = false;

  constructor(private readonly survey: Survey) {}

  run(): void {
    const { survey } = this;
    for (const { down, up } of survey.trails) {
      for (const leg of [down, up]) if (!leg.isDone) this.keep(leg, trace(survey, leg, resume(survey, leg)));
    }
    while (survey.trails.length < TRAILS_PER_CONE * (survey.block.cones.length + 1)) {
      const gap = survey.gaps().find((own) => this.failuresIn(own) < MAX_FAILURES);
      if (!gap) return;
      survey.effort.check();
      if (!this.tryGuess(gap, gap.left) && !this.tryGuess(gap, gap.right)) this.probe(gap);
    }
  }

  /** Exclusions narrow a gap, so failures outside it count too as long as there is no trail between. */
  private failuresIn({ left, right }: Gap): number {
    const [lo, hi] = [left?.eta ?? Number.NEGATIVE_INFINITY, right?.eta ?? Number.POSITIVE_INFINITY];
    return this.failures.filter((eta) => eta >= lo && eta <= hi).length / (left && right ? 1 : 2);
  }

  private keep(leg: Leg, guess: FacePoint | undefined): void {
    if (guess) this.guesses.set(leg, guess);
  }

  private tryGuess({ lo, hi }: Gap, leg: Leg | undefined): boolean {
    const { effort } = this.survey;
    const guess = this.guesses.get(leg);
    this.guesses.delete(leg);
    if (!guess || !(etaOf(guess) > lo && etaOf(guess) < hi)) return false;
    const settled = settle(guess, effort);
    const grown = settled && maximal(settled, effort);
    return grown !== undefined && this.startTrail(etaOf(guess), grown);
  }

  private probe(gap: Gap): void {
    const { survey } = this;
    const attempt = this.failures.length;
    if (survey.trails.length === 0 && attempt >= FAILURES_BEFORE_PROPOSAL && !this.hasProposed) {
      this.hasProposed = true;
      const found = feasibleParameter(survey.block, survey.effort);
      if (found === 'none') this.exclude(0, 1, 0, survey.block.movesB ? 'infeasible' : 'unbounded');
      else if (found?.isOnly) this.isolate(found);
      else if (found && found.eta >= gap.lo && found.eta <= gap.hi) this.solveAt(found.eta);
      return;
    }
    this.solveAt(this.farPoint(gap) ?? pointBetween(gap.lo, gap.hi, attempt));
  }

  /** Trouble near the origin may end only far from it. So a gap that keeps failing is tried there, once for each distance. */
  private farPoint(gap: Gap): number | undefined {
    if (this.failuresIn(gap) < FAILURES_BEFORE_FAR) return undefined;
    return FAR_POINTS.find((eta) => eta > gap.lo && eta < gap.hi && !this.failures.includes(eta));
  }

  private solveAt(eta: number): void {
    const { block, effort } = this.survey;
    const outcome = optimum(block, parameterOf(eta), effort);
    if (outcome.status === 'settled' && this.startTrail(eta, outcome)) return;
    this.failures.push(eta);
    if (outcome.status === 'infeasible')
      this.exclude(eta, dot(block.b, outcome.y), dot(block.bBar, outcome.y), 'infeasible');
    if (outcome.status === 'unbounded')
      this.exclude(eta, -dot(block.c, outcome.x), -dot(block.cBar, outcome.x), 'unbounded');
    if (outcome.status === 'unsettled') this.survey.reason = UNSETTLED;
  }

  /** A certificate with the gain `constant + η · slope` holds on a half-line. It is not believed against a trail. */
  private exclude(eta: number, constant: number, slope: number, status: Exclusion['status']): void {
    const { trails, exclusions } = this.survey;
    const gain = constant + eta * slope;
    if (!(gain > 0)) return;
    const edge = Math.abs(slope) > LEAST_ANGLE * gain ? eta - ((1 - TRUSTED_GAIN) * gain) / slope : undefined;
    const lo = edge !== undefined && slope > 0 ? edge : Number.NEGATIVE_INFINITY;
    const hi = edge !== undefined && slope < 0 ? edge : Number.POSITIVE_INFINITY;
    if (trails.every(({ down, up }) => up.eta <= lo || down.eta >= hi)) exclusions.push({ lo, hi, status });
  }

  private startTrail(eta: number, { point, residual, error }: Settled): boolean {
    const { survey } = this;
    if (!survey.block.movesB && !survey.block.movesC) {
      for (const leg of Object.values(survey.begin(eta, point.labels)))
        leg.cover(constantSegment(point, leg.limit, residual));
      return true;
    }
    const start = centred(point, error, survey.effort);
    const upwards = stageAt(survey, start, 1);
    const downwards = upwards && stageOf(reversed(upwards.expansion));
    if (!downwards) return false;
    const { down, up } = survey.begin(eta, point.labels);
    this.keep(down, trace(survey, down, downwards));
    this.keep(up, trace(survey, up, upwards));
    return true;
  }

  /** Records a domain of one point. */
  private isolate({ eta, error }: FeasibleParameter): void {
    const { block, effort } = this.survey;
    const outcome = optimum(block, parameterOf(eta), effort);
    const settled = outcome.status === 'settled' ? outcome : undefined;
    const labels = settled?.point.labels ?? new Uint8Array(block.cones.length).fill(UNKNOWN);
    const size = 1 + Math.abs(eta);
    for (const leg of Object.values(this.survey.begin(eta, labels))) {
      const beyond = whatLiesPast(block, eta, leg.heading, effort);
      if (settled) leg.cover(constantSegment(settled.point, eta, settled.residual));
      if (beyond)
        leg.end = {
          kind: 'boundary',
          error: NOISE_FACTOR * error * size * size,
          beyond,
          attained: settled ? true : null,
        };
      else leg.end = { kind: 'obstacle', error: 0, labels: undefined };
    }
  }
}

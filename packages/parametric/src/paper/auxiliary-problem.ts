import { dot, maxNorm, multiply, multiplyTransposed, norm } from '@conepath/linalg';
import type { StandardForm } from '@conepath/model';
import type { OptimalityConditions, Point } from './optimality-conditions.js';
import { epsScale } from './start.js';
import { NO_STEP } from './tolerances.js';

/** −1 for the least ε, 1 for the greatest. */
export type Direction = -1 | 1;

export interface AuxiliarySolution {
  readonly point: Point;
  /** The largest residual of the first-order conditions of (19). */
  readonly optimality: number;
  /** The largest violation of its constraints. */
  readonly violation: number;
}

/** The solution nearest to the centre, `step` away in ε. Where none is found the distance is infinite. */
interface Probe {
  readonly step: number;
  readonly distance: number;
  readonly point: Point | null;
}

type Found = Probe & { readonly point: Point };

const MAX_ROOT_STEPS = 80;
const SCAN_POINTS = 6;
const GOLDEN_STEPS = 20;
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** A bound like (15) on the step in ε for each unit of distance: multiply each linear equation by its direction. */
function stepPerDistance({ A, bBar, cBar }: StandardForm): number {
  const bounds = [
    Math.hypot(norm(multiply(A, cBar)), norm(cBar)) / dot(cBar, cBar),
    norm(multiplyTransposed(A, bBar)) / dot(bBar, bBar),
  ];
  return Math.min(...bounds.filter((bound) => !Number.isNaN(bound)));
}

/**
 * The auxiliary problem (19): the farthest ε with a solution of F = 0 within δ of the centre. With d(ε) the distance
 * from the centre to the solutions at ε, it asks for the last root of d(ε) = δ.
 */
export class AuxiliaryProblem {
  private readonly longestStep: number;
  private readonly shortestStep: number;

  constructor(
    private readonly conditions: OptimalityConditions,
    private readonly centre: Point,
    private readonly delta: number,
    private readonly direction: Direction,
  ) {
    // The bound can be attained, and a bracket needs a point outside.
    this.longestStep = 1.001 * delta * stepPerDistance(conditions.form);
    this.shortestStep = NO_STEP * epsScale(conditions.form, conditions.epsOf(centre));
  }

  /** `null` if no step is possible. */
  solve(): AuxiliarySolution | null {
    const first = this.exitAfter({ step: 0, distance: 0, point: this.centre });
    const reentry = this.reentryAfter(first);
    const last = reentry ? this.exitAfter(reentry) : first;
    // Solutions at a singular point pass the residual's tolerance a little way off too. Such a step is no true one: it
    // ends well inside the ball, or it is no longer than rounding.
    const isTrue =
      last.distance >= this.delta / 2 &&
      (last.step > this.shortestStep || !this.conditions.linearize(this.centre).isSingular);
    return isTrue ? this.assess(last.point) : null;
  }

  /** Newton's method on d = δ, kept within a bracket. */
  private exitAfter(start: Found): Found {
    let [inside, outside, latest] = [start, this.longestStep, start];
    for (let count = 0; count < MAX_ROOT_STEPS && outside > this.shortestStep * 1e-3; count++) {
      const tangent = this.conditions.roughTangent(latest.point);
      const slope =
        latest.step === 0
          ? norm(tangent)
          : (this.direction * dot(this.offset(latest.point), tangent)) / latest.distance;
      let step = latest.step + (this.delta - latest.distance) / slope;
      if (!(step > inside.step && step < outside)) step = inside.step === 0 ? outside / 4 : (inside.step + outside) / 2;
      const probe = this.probeSurely(step, latest, tangent);
      if (isFound(probe) && Math.abs(probe.distance - this.delta) <= this.distanceTolerance(slope)) return probe;
      if (isFound(probe) && probe.distance < this.delta) inside = probe;
      else outside = step;
      latest = isFound(probe) && probe.distance < 2 * this.delta ? probe : inside;
      if (outside - inside.step <= Number.EPSILON * Math.abs(this.conditions.epsOf(inside.point))) break;
    }
    return inside;
  }

  private distanceTolerance(slope: number): number {
    const rounding = norm(this.centre.subarray(0, -2)) + Math.abs(slope * this.conditions.epsOf(this.centre));
    return Math.min(1e-12 * this.delta + 4 * Number.EPSILON * rounding, 1e-3 * this.delta);
  }

  /** The path may leave the ball and come back. This scans the rest of the bound, and searches each dip of d. */
  private reentryAfter(exit: Found): Found | null {
    const width = (this.longestStep - exit.step) / SCAN_POINTS;
    const probes: Probe[] = [exit];
    for (let k = 1; k <= SCAN_POINTS; k++) {
      const previous = probes[k - 1];
      if (!isFound(previous) || previous.step === 0) break;
      probes.push(this.probe(exit.step + k * width, previous));
    }
    for (let k = probes.length - 1; k > 0; k--) {
      const [before, probe, after] = [probes[k - 1], probes[k], probes[k + 1]];
      if (
        !isFound(probe) ||
        probe.distance > Math.min(after?.distance ?? Infinity, Math.max(before.distance, this.delta))
      )
        continue;
      const lowest = this.descend(before.step, probe, after?.step ?? probe.step);
      if (lowest.distance < this.delta) return lowest;
    }
    return null;
  }

  /** Golden section, until it is inside the ball. */
  private descend(from: number, start: Found, to: number): Found {
    let [lo, best, hi] = [from, start, to];
    for (let count = 0; count < GOLDEN_STEPS && best.distance >= this.delta; count++) {
      const isRight = hi - best.step > best.step - lo;
      const probe = this.probe(best.step + GOLDEN_SHARE * ((isRight ? hi : lo) - best.step), best);
      if (isFound(probe) && probe.distance < best.distance)
        [lo, best, hi] = isRight ? [best.step, probe, hi] : [lo, probe, best.step];
      else [lo, hi] = isRight ? [lo, probe.step] : [probe.step, hi];
    }
    return best;
  }

  private probe(step: number, from: Found, tangent = this.conditions.roughTangent(from.point)): Probe {
    const change = this.direction * (step - from.step);
    const guess = this.conditions.moved(
      from.point,
      tangent.map((entry) => entry * change),
      change,
    );
    return this.measure(step, guess);
  }

  /** Where the optimal set jumps, no guess from the centre leads to the next solution; the solver's answer does. */
  private probeSurely(step: number, from: Found, tangent: Float64Array): Probe {
    const local = this.probe(step, from, tangent);
    if (local.distance < 2 * this.delta) return local;
    const global = this.measure(
      step,
      this.conditions.centralSolution(this.conditions.epsOf(this.centre) + this.direction * step),
    );
    return global.distance < local.distance ? global : local;
  }

  private measure(step: number, guess: Point | null): Probe {
    const point = guess && this.conditions.nearestSolution(guess, this.centre);
    return { step, point, distance: point ? norm(this.offset(point)) : Infinity };
  }

  private offset(point: Point): Float64Array {
    return this.conditions.offset(point, this.centre);
  }

  /** With least-squares multipliers, the ball's is 1 / (2 |offsetᵀ tangent|), and only the offset's null part is left over. */
  private assess(point: Point): AuxiliarySolution {
    const linear = this.conditions.linearize(point);
    const offset = this.offset(point);
    const excess = dot(offset, offset) - this.delta ** 2;
    const multiplier = 1 / (2 * Math.abs(dot(offset, linear.tangent())));
    return {
      point,
      optimality: multiplier * Math.max(2 * maxNorm(linear.nullPart(offset)), Math.abs(excess)),
      violation: Math.max(maxNorm(this.conditions.system.residual(point)), excess),
    };
  }
}

const isFound = (probe: Probe): probe is Found => probe.point !== null;

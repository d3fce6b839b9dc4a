import { maxNorm } from '@conepath/linalg';
import { AuxiliaryProblem, type AuxiliarySolution, type Direction } from './auxiliary-problem.js';
import type { Reach } from './connectivity.js';
import type { OptimalityConditions, Point } from './optimality-conditions.js';
import type { Clock } from './start.js';
import { widen } from './widen.js';

/** One row of the paper's Tables 1 to 4. */
export interface Iterate {
  readonly eps: number;
  /** δ(ε), from which the next step starts. */
  readonly delta: number;
  /** The least singular value of the Jacobian of the optimality conditions. */
  readonly sigmaMin: number;
  /** The residual of the first-order conditions of the auxiliary problem that led here. It is 0 at the start. */
  readonly optimality: number;
  /** The largest violation of that problem's constraints. */
  readonly violation: number;
  /** How often the connectivity subroutine halved δ on the way here. */
  readonly halvings: number;
}

/** Why one direction ended. `stopped` is the time limit or the caller. */
export type WalkEnd = 'converged' | 'no step' | 'iteration limit' | 'stopped';

export interface WalkSettings {
  readonly conditions: OptimalityConditions;
  readonly reach: Reach;
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly clock: Clock;
}

/** One of the two outer loops of Algorithm 1. */
export class Walk {
  readonly iterates: Iterate[];
  /** The latest solution. */
  point: Point;
  end: WalkEnd | undefined;

  constructor(
    start: Point,
    readonly direction: Direction,
    private readonly settings: WalkSettings,
  ) {
    const violation = maxNorm(settings.conditions.system.residual(start));
    this.point = start;
    this.iterates = [rowOf(settings.conditions, { point: start, optimality: 0, violation, halvings: 0 })];
  }

  /** Takes a step, unless the walk has ended. */
  advance(): void {
    const { conditions, maxIterations, tolerance, clock } = this.settings;
    const k = this.iterates.length;
    if (!this.end && !clock.mayGoOn(k)) this.end = 'stopped';
    if (this.end) return;
    const step = connectedStep(this.point, this.direction, this.settings);
    if (!step) {
      this.end = 'no step';
      return;
    }
    this.point = widen(conditions, step.point);
    this.iterates.push(rowOf(conditions, { ...step, point: this.point }));
    if (Math.abs(this.iterates[k].eps - this.iterates[k - 1].eps) <= tolerance) this.end = 'converged';
    else if (k === maxIterations) this.end = 'iteration limit';
  }
}

type Step = AuxiliarySolution & { readonly halvings: number };

/** The connectivity subroutine: halves δ until the step passes no root. */
function connectedStep(from: Point, direction: Direction, { conditions, reach }: WalkSettings): Step | null {
  if (!reach.goes(direction)) return null;
  for (let delta = conditions.radius(from), halvings = 0; delta > 0; delta /= 2, halvings++) {
    const solution = new AuxiliaryProblem(conditions, from, delta, direction).solve();
    if (!solution) break;
    if (reach.has(conditions.epsOf(solution.point))) return { ...solution, halvings };
  }
  return null;
}

function rowOf(conditions: OptimalityConditions, { point, ...step }: Step): Iterate {
  return {
    eps: conditions.epsOf(point),
    delta: conditions.radius(point),
    sigmaMin: conditions.sigmaMin(point),
    ...step,
  };
}

import { InputError, type Label, type Problem } from '@conepath/model';
import { solve } from '@conepath/partition';
import type { Direction } from './auxiliary-problem.js';
import { type Connectivity, findReach, type Reach } from './connectivity.js';
import { OptimalityConditions, type Point } from './optimality-conditions.js';
import { Clock, endOfDomain, epsScale, type RunOptions, solveAtStart } from './start.js';
import { JUMP, MAX_UNKNOWNS, PAST_END, RAY_TURN } from './tolerances.js';
import { type Iterate, Walk, type WalkEnd } from './walk.js';
import { widen } from './widen.js';

export interface IntervalOptions extends RunOptions {
  /** The ε to start from. The solution there must be strictly complementary. */
  readonly at: number;
  /** The most steps in each direction. Default 200. */
  readonly maxIterations?: number;
  /** A direction ends with a step no longer than this. Default 1e-7. */
  readonly tolerance?: number;
  /** The strongest source of roots to try. Default `exact`, which gets 2 s before the sweep takes over. */
  readonly connectivity?: Connectivity;
}

export interface IntervalResult {
  /** `discontinuity`: one direction or both allow no step (Corollary 1). That need not be a transition point. */
  readonly verdict: 'nonlinearity' | 'invariancy' | 'discontinuity' | 'unresolved';
  /** Only with the verdict `unresolved`. */
  readonly reason?: string;
  readonly eps: number;
  /** The last iterates. They lie inside the true interval. */
  readonly lo: number;
  readonly hi: number;
  /** `null` if it is not sure. */
  readonly partition: readonly Label[] | null;
  /** Row 0 is the start. */
  readonly backward: readonly Iterate[];
  readonly forward: readonly Iterate[];
  readonly backwardEnd: WalkEnd;
  readonly forwardEnd: WalkEnd;
  /** The source of roots that was used. */
  readonly connectivity: Connectivity;
}

/** Algorithm 1 of Mohammad-Nezhad and Terlaky: grows an interval with one partition from a strictly complementary point. */
export function interval(problem: Problem, options: IntervalOptions): IntervalResult {
  const { at, maxIterations = 200, tolerance = 1e-7, connectivity = 'exact' } = options;
  checkProblem(problem);
  checkOptions({ maxIterations, tolerance, connectivity });
  const clock = new Clock(options);
  const solution = solveAtStart(problem, at, clock);
  if (solution.status === 'unresolved') return notStarted(at, solution.reason);
  if (solution.strictlyComplementary === false) {
    throw new InputError(
      `Algorithm 1 needs a strictly complementary solution, and there is none at ε = ${at}. Use classify`,
    );
  }
  const partition = solution.partition?.filter((label) => label !== null) ?? [];
  if (partition.length < problem.cones.length) return notStarted(at, 'the partition at the start is not sure');

  const conditions = new OptimalityConditions(problem, partition);
  const start = widen(conditions, conditions.point(solution, at));
  const reach = findReach(problem, { at, partition }, connectivity, clock);
  if (!reach) return notStarted(at, "the sweep's labels differ from those of the solve at the start");
  // Each walk keeps its own latest factorization. They take turns, so that a time limit leaves some of both.
  const walks = ([-1, 1] as const).map(
    (direction) =>
      new Walk(start, direction, {
        conditions: new OptimalityConditions(problem, partition),
        reach,
        maxIterations,
        tolerance,
        clock,
      }),
  );
  while (walks.some(({ end }) => !end)) for (const walk of walks) walk.advance();
  for (const walk of walks.filter(isStuck)) checkInterior(problem, at, walk.direction);
  const [backward, forward] = walks;
  const [lo, hi] = walks.map(({ point }) => conditions.epsOf(point));
  return {
    ...judge(conditions, start, walks, reach),
    eps: at,
    lo,
    hi,
    partition,
    backward: backward.iterates,
    forward: forward.iterates,
    backwardEnd: backward.end ?? 'stopped',
    forwardEnd: forward.end ?? 'stopped',
    connectivity: reach.source,
  };
}

const isStuck = ({ iterates, end }: Walk): boolean => iterates.length === 1 && end === 'no step';

/** No step is possible from an end of the domain either, and Corollary 1 does not hold there. */
function checkInterior(problem: Problem, at: number, direction: Direction): void {
  const { status } = solve(problem, { at: at + direction * PAST_END * epsScale(problem, at) });
  if (status === 'infeasible' || status === 'unbounded') throw endOfDomain(at);
}

function judge(
  conditions: OptimalityConditions,
  start: Point,
  walks: readonly Walk[],
  reach: Reach,
): Pick<IntervalResult, 'verdict' | 'reason'> {
  const stuck = walks.filter(isStuck);
  if (stuck.length > 0) {
    const isWideEnough = conditions.radius(start) >= JUMP * conditions.size(start);
    // A unique solution is continuous (Lemma 2), and so is one that only leaves a tiny ball.
    const jumps =
      stuck.some(({ direction }) => !reach.goes(direction)) || (isWideEnough && conditions.linearize(start).isSingular);
    return jumps
      ? { verdict: 'discontinuity' }
      : { verdict: 'unresolved', reason: 'the first step is too small for floating point' };
  }
  if (walks.some(({ iterates }) => iterates.length === 1))
    return { verdict: 'unresolved', reason: 'the work was stopped before the first step' };
  if (reach.kind) return { verdict: reach.kind };
  const rays = conditions.rays(start);
  const turns = walks.some(({ point }) =>
    conditions.rays(point).some((entry, j) => Math.abs(entry - rays[j]) > RAY_TURN),
  );
  return { verdict: turns ? 'nonlinearity' : 'invariancy' };
}

function notStarted(eps: number, reason: string): IntervalResult {
  const ends = { backward: [], forward: [], backwardEnd: 'stopped', forwardEnd: 'stopped' } as const;
  return { verdict: 'unresolved', reason, eps, lo: eps, hi: eps, partition: null, ...ends, connectivity: 'off' };
}

function checkProblem({ A, cones, cBar, bBar }: Problem): void {
  const unknowns = 2 * A.cols + A.rows;
  if (unknowns > MAX_UNKNOWNS) {
    throw new InputError(
      `the problem is too large for Algorithm 1: x, y and s have ${unknowns} entries, and the limit is ${MAX_UNKNOWNS}. Use the sweep`,
    );
  }
  if (cones.length === 0)
    throw new InputError('Algorithm 1 needs a cone or a bound, and the problem has only free variables');
  if ([...cBar, ...bBar].every((rate) => rate === 0))
    throw new InputError('Algorithm 1 needs a direction that is not zero');
}

function checkOptions({
  maxIterations,
  tolerance,
  connectivity,
}: Required<Omit<IntervalOptions, 'at' | keyof RunOptions>>): void {
  if (!Number.isInteger(maxIterations) || maxIterations < 1) {
    throw new InputError(`maxIterations must be a whole number from 1, not ${maxIterations}`);
  }
  if (!(tolerance >= 0)) throw new InputError(`tolerance must be 0 or more, not ${tolerance}`);
  if (!['exact', 'numerical', 'off'].includes(connectivity)) {
    throw new InputError(`connectivity must be exact, numerical or off, not ${connectivity}`);
  }
}

import { InputError, type Label, type Problem } from '@conepath/model';
import type { OptimalSolution } from '@conepath/partition';
import { sweep } from '../sweep.js';
import { type DerivativeTest, differentiate } from './derivative-test.js';
import { hasLabels, locate } from './locate.js';

import type { Depth } from './series.js';
import { Clock, endOfDomain, epsScale, type RunOptions, solveAtStart } from './start.js';

export interface ClassifyOptions extends RunOptions {
  /** The ε to classify. */
  readonly at: number;
  /** How many derivatives to test, from 2 to 100. Default 10. */
  readonly orders?: number;
}

export interface Classification {
  readonly verdict: 'transition' | 'nonlinearity' | 'invariancy' | 'unresolved';
  /** `continuity` is Theorem 3.2 and `derivatives` Theorem 3.4. Where neither applies, a local sweep decides. */
  readonly method: 'continuity' | 'derivatives' | 'sweep';
  readonly eps: number;
  /** A label that is not sure is `null`, and so is the list if the solver gave none. */
  readonly partition: readonly (Label | null)[] | null;
  /** Empty unless the method is `derivatives`. */
  readonly tests: readonly DerivativeTest[];
  /** The first order at which a derivative does not vanish, if there is one. */
  readonly order: number | null;
  /** What the verdict rests on, and whether that is evidence and not proof. */
  readonly reason: string;
}

type Finding = Omit<Classification, 'eps' | 'partition'>;

const MAX_ORDERS = 100;
/** The local sweep reaches this share of ε's scale to each side. */
const SWEEP_REACH = 0.05;

/** Whether ε is a transition point, by Theorems 3.2 and 3.4 of Mohammad-Nezhad and Terlaky. */
export function classify(problem: Problem, options: ClassifyOptions): Classification {
  const { at, orders = 10 } = options;
  if (!Number.isInteger(orders) || orders < 2 || orders > MAX_ORDERS) {
    throw new InputError(`orders must be a whole number from 2 to ${MAX_ORDERS}, not ${orders}`);
  }
  const clock = new Clock(options);
  const solution = solveAtStart(problem, at, clock);
  const partition = solution.status === 'optimal' ? solution.partition : null;
  const finding =
    solution.status === 'optimal' ? byTheorems(problem, solution, { orders, clock }) : 'The solver gave no sure answer';
  return {
    ...(typeof finding === 'string' ? bySweep(problem, at, partition ?? [], finding, clock) : finding),
    eps: at,
    partition,
  };
}

/** The finding, or why the theorems give none. */
function byTheorems(problem: Problem, solution: OptimalSolution, depth: Depth): Finding | string {
  const { orders, clock } = depth;
  const partition = solution.partition?.filter((label) => label !== null) ?? [];
  if (solution.primalNondegenerate === false || solution.dualNondegenerate === false)
    return 'The solution is degenerate';
  if (partition.length < problem.cones.length || !solution.primalNondegenerate || !solution.dualNondegenerate) {
    return 'The labels or the nondegeneracy are not sure';
  }
  const derivatives = differentiate(problem, partition, solution, solution.eps, depth);
  if (!derivatives) return clock.mayGoOn() ? 'The system G is too ill-conditioned' : 'The work was stopped';
  const { tests, order, rayTurns } = derivatives;
  const kind = rayTurns ? 'nonlinearity' : 'invariancy';
  const rays = rayTurns ? 'A boundary ray turns.' : `No boundary ray turns up to order ${orders}.`;
  if (tests.length === 0) {
    const reason = `The solution is nondegenerate and strictly complementary, so the partition is the same nearby (Theorem 3.2). ${rays}`;
    return { verdict: kind, method: 'continuity', tests, order, reason };
  }
  if (order !== null) {
    const reason = `A derivative of order ${order} does not vanish, so a T label does not last (Theorem 3.4).`;
    return { verdict: 'transition', method: 'derivatives', tests, order, reason };
  }
  const reason = `All derivatives vanish up to order ${orders}. That is evidence, not proof: Theorem 3.4 asks for every order. ${rays}`;
  return { verdict: kind, method: 'derivatives', tests, order, reason };
}

function bySweep(problem: Problem, at: number, labels: readonly (Label | null)[], why: string, clock: Clock): Finding {
  const scale = epsScale(problem, at);
  const path = sweep(problem, { from: at - SWEEP_REACH * scale, to: at + SWEEP_REACH * scale, ...clock.limits });
  const piece = locate(path, at, labels, scale);
  if (piece === 'end') throw endOfDomain(at);
  if (piece === 'outside') throw new InputError(`ε = ${at} lies outside the domain`);
  const found = (verdict: Finding['verdict'], rest: string): Finding => ({
    verdict,
    method: 'sweep',
    tests: [],
    order: null,
    reason: `${why}, ${rest}.`,
  });
  if (piece.kind === 'unresolved') return found('unresolved', `and the sweep leaves this point open: ${piece.reason}`);
  if (!hasLabels(piece, labels))
    return found('unresolved', "and the sweep's labels differ from those of the solve here");
  return found(piece.kind, 'so a local sweep decides');
}

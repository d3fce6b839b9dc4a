import { type Coefficient, type Problem, programAt, userObjective } from '@conepath/model';
import { checkTimeLimit, Effort, isLinear, ROUNDING, Stopped } from '@conepath/partition/internal';
import type { Counts } from '../path.js';
import type { Heading } from '../survey/leg.js';
import { chooseCoefficients } from './choose.js';
import { linearRanger } from './linear-ranger.js';
import type { FirstPiece, NoOptimum, Ranger } from './ranger.js';
import type { CoefficientRange, RangeSide, Ranging, RangingOptions } from './types.js';

/**
 * For each cost and right-hand side, the one-sided slopes of the optimal value, and how far the optimal partition on
 * each side lasts. The problem is taken at ε = 0.
 */
export function ranging(problem: Problem, options: RangingOptions = {}): Ranging {
  const { timeLimit, onProgress } = options;
  checkTimeLimit(timeLimit);
  const chosen = chooseCoefficients(problem, options);
  const total = Math.max(1, chosen.variables.length + chosen.rows.length);
  let done = 0;
  const effort = new Effort({ timeLimit, mayGoOn: onProgress && (() => onProgress({ fraction: done / total })) });
  const ranger = unlessStopped(effort, () => solveOnce(problem, effort));
  if (ranger.status !== 'optimal')
    return { ...withoutOptimum(problem, ranger), variables: [], rows: [], counts: countsOf(effort) };
  const range = (coefficient: Coefficient): CoefficientRange => {
    const side = (heading: Heading): RangeSide =>
      inUserTerms(
        problem,
        coefficient,
        heading,
        unlessStopped(effort, () => ranger.firstPiece(coefficient, heading)),
      );
    const sides = { down: side(-1), up: side(1) };
    done++;
    return { name: coefficient.name, value: coefficient.value, ...sides };
  };
  const [variables, rows] = [chosen.variables.map(range), chosen.rows.map(range)];
  const isOpen = ({ down, up }: CoefficientRange): boolean => down.reason !== undefined || up.reason !== undefined;
  return {
    status: variables.some(isOpen) || rows.some(isOpen) ? 'partial' : 'complete',
    objective: userObjective(problem, 0, ranger.objective),
    variables,
    rows,
    counts: countsOf(effort),
  };
}

function solveOnce(problem: Problem, effort: Effort): Ranger | NoOptimum {
  const program = programAt(problem, 0);
  return (
    (isLinear(program) ? linearRanger(program, effort) : undefined) ?? {
      status: 'unresolved',
      reason: 'the simplex method gave no answer',
    }
  );
}

function unlessStopped<Result>(effort: Effort, work: () => Result): Result | { status: 'unresolved'; reason: string } {
  try {
    effort.check();
    return work();
  } catch (error) {
    if (error instanceof Stopped) return { status: 'unresolved', reason: error.message };
    throw error;
  }
}

function withoutOptimum(problem: Problem, outcome: NoOptimum): Pick<Ranging, 'status' | 'objective' | 'reason'> {
  const { status } = outcome;
  if (status === 'unresolved') return { status, objective: null, reason: outcome.reason };
  return { status, objective: userObjective(problem, 0, status === 'infeasible' ? Infinity : -Infinity) };
}

function inUserTerms(problem: Problem, coefficient: Coefficient, heading: Heading, piece: FirstPiece): RangeSide {
  const { value, constantBar } = coefficient;
  if (piece.status === 'none') return { slope: null, limit: value, linear: null };
  const sign = problem.terms.sense === 'max' ? -1 : 1;
  const slope = piece.slope === undefined ? null : sum(sign * piece.slope, constantBar, 0);
  if (piece.status === 'unresolved') return { slope, limit: null, linear: null, reason: piece.reason };
  return { slope, limit: sum(value, heading * piece.length, piece.error), linear: piece.linear };
}

/** A sum, which is 0 if it cannot be told from that. */
function sum(exact: number, term: number, error: number): number {
  const total = exact + term;
  return Math.abs(total) <= error + 4 * ROUNDING * Math.abs(exact) ? 0 : total;
}

function countsOf({ solves, factorizations, expansions }: Effort): Counts {
  return { solves, factorizations, expansions };
}

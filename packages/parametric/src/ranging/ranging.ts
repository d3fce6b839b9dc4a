import { type Problem, programAt } from '@conepath/model';
import { type Coefficient, userObjective } from '@conepath/model/internal';
import {
  type Block,
  checkMagnitudes,
  checkTimeLimit,
  DROWNED,
  Effort,
  floorsOfWideData,
  isLinear,
  Stopped,
  solvePolished,
  UNKNOWN,
} from '@conepath/partition/internal';
import type { Counts } from '../path.js';
import type { Heading } from '../survey/leg.js';
import { chooseCoefficients } from './choose.js';
import { conicRanger } from './conic-ranger.js';
import { movingBlock, stillBlock } from './direction.js';
import { linearRanger } from './linear-ranger.js';
import { type Move, rangeSide } from './range-side.js';
import type { FirstPiece, NoOptimum, Ranger } from './ranger.js';
import { sweptPiece } from './swept-piece.js';
import type { CoefficientRange, RangeSide, Ranging, RangingOptions } from './types.js';

/** The piece of a coefficient that is not in the standard form, such as the cost of a fixed variable. */
const FLAT: FirstPiece = { status: 'traced', slope: 0, length: Infinity, error: 0, linear: true };

/**
 * For each cost and right-hand side, the one-sided slopes of the optimal value, and how far the optimal partition on
 * each side lasts. The problem is taken at ε = 0.
 */
export function ranging(problem: Problem, options: RangingOptions = {}): Ranging {
  const { timeLimit, onProgress, claim } = options;
  checkTimeLimit(timeLimit);
  checkMagnitudes(problem);
  const chosen = chooseCoefficients(problem, options);
  const total = Math.max(1, chosen.variables.length + chosen.rows.length);
  let done = 0;
  const effort = new Effort({ timeLimit, mayGoOn: onProgress && (() => onProgress({ fraction: done / total })) });
  const still = stillBlock(problem);
  const isWide = floorsOfWideData(problem) !== undefined;
  const ranger = unlessStopped(
    effort,
    () => (isWide ? drownedOutcome(problem, effort) : undefined) ?? solveOnce(still, effort),
    (reason) => ({ status: 'unresolved', reason }) as const,
  );
  if (ranger.status !== 'optimal') return withoutOptimum(problem, ranger, effort);
  const range = (coefficient: Coefficient): CoefficientRange[] => {
    if (claim?.(done) === false) {
      done++;
      return [];
    }
    const move = (): Move => ({
      coefficient,
      block: movingBlock(still, problem, coefficient),
      sense: problem.terms.sense,
    });
    const [down, up] = unlessStopped(effort, () => bothSides(problem, ranger, move(), isWide, effort), unknownSides);
    done++;
    return [{ name: coefficient.name, value: coefficient.value, down, up }];
  };
  const [variables, rows] = [chosen.variables.flatMap(range), chosen.rows.flatMap(range)];
  const isOpen = ({ down, up }: CoefficientRange): boolean => down.reason !== undefined || up.reason !== undefined;
  return {
    status: variables.some(isOpen) || rows.some(isOpen) ? 'partial' : 'complete',
    objective: userObjective(problem, 0, ranger.objective * still.primalUnit * still.dualUnit),
    variables,
    rows,
    counts: countsOf(effort),
  };
}

/** The rangers' tolerances may fail on wide data, so there a solve, which checks itself, has to find sure labels first. */
function drownedOutcome(problem: Problem, effort: Effort): NoOptimum | undefined {
  const found = solvePolished(programAt(problem, 0), effort);
  if (found.status !== 'optimal') return found;
  return found.labels?.includes(UNKNOWN) ? { status: 'unresolved', reason: DROWNED } : undefined;
}

function solveOnce(block: Block, effort: Effort): Ranger | NoOptimum {
  return (isLinear(block) ? linearRanger(block, effort) : undefined) ?? conicRanger(block, effort);
}

function bothSides(problem: Problem, ranger: Ranger, move: Move, isWide: boolean, effort: Effort): RangeSide[] {
  const { block } = move;
  const fromSolution = block.movesB || block.movesC ? ranger.along(block) : () => FLAT;
  const side = (heading: Heading): RangeSide => {
    const piece = fromSolution(heading);
    const isSure = piece !== undefined && !(isWide && piece.status === 'none');
    return rangeSide(move, heading, isSure ? piece : sweptPiece(problem, move, heading, effort));
  };
  return [side(-1), side(1)];
}

function unknownSides(reason: string): RangeSide[] {
  const side = { slope: null, limit: null, linear: null, reason };
  return [side, side];
}

function unlessStopped<Result>(effort: Effort, work: () => Result, instead: (reason: string) => Result): Result {
  try {
    effort.check();
    return work();
  } catch (error) {
    if (error instanceof Stopped) return instead(error.message);
    throw error;
  }
}

function withoutOptimum(problem: Problem, outcome: NoOptimum, effort: Effort): Ranging {
  const { status } = outcome;
  const rest = { variables: [], rows: [], counts: countsOf(effort) };
  if (status === 'unresolved') return { status, objective: null, reason: outcome.reason, ...rest };
  return { status, objective: userObjective(problem, 0, status === 'infeasible' ? Infinity : -Infinity), ...rest };
}

function countsOf({ solves, factorizations, expansions }: Effort): Counts {
  return { solves, factorizations, expansions };
}

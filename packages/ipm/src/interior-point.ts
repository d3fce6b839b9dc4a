import { dot, FactorSizeError } from '@conepath/linalg';
import { type ConeProgram, InputError } from '@conepath/model';
import { bestAttempt } from './attempt.js';
import { withSureRay } from './ray-check.js';
import type { Supervisor } from './search.js';
import { DEFAULT_MAX_ITERATIONS, DEFAULT_TOLERANCE } from './tolerances.js';
import type { InteriorPointOptions, InteriorPointResult } from './types.js';
import { checkInput } from './validate.js';

/**
 * Solves min cᵀx with Ax = b and x in the cones, or proves that it has no solution. Throws `InputError` on data that do
 * not fit or are not finite, and on a program whose factorization needs more than 2 GB.
 */
export function interiorPoint(program: ConeProgram, options: InteriorPointOptions = {}): InteriorPointResult {
  checkInput(program, options);
  const { tolerance = DEFAULT_TOLERANCE, maxIterations = DEFAULT_MAX_ITERATIONS, timeLimit, onProgress } = options;
  const started = performance.now();
  const counter = { iterations: 0 };
  const supervise: Supervisor = (objective, residual) => {
    if (onProgress?.({ iteration: counter.iterations, objective, residual }) === false) {
      return { status: 'stopped', reason: 'the caller stopped the solver' };
    }
    if (counter.iterations >= maxIterations) {
      return { status: 'iteration-limit', reason: `the limit of ${maxIterations} iterations was reached` };
    }
    if (timeLimit !== undefined && performance.now() - started >= 1000 * timeLimit) {
      return { status: 'time-limit', reason: `the time limit of ${timeLimit} s was reached` };
    }
    counter.iterations++;
    return undefined;
  };
  try {
    return solve(program, tolerance, supervise, counter);
  } catch (error) {
    if (error instanceof FactorSizeError) throw new InputError(`the problem is too large: ${error.message}`);
    throw error;
  }
}

function solve(
  program: ConeProgram,
  tolerance: number,
  supervise: Supervisor,
  counter: { readonly iterations: number },
): InteriorPointResult {
  const outcome = withSureRay(program, bestAttempt(program, tolerance, supervise), supervise);
  const { x, y, s } = outcome;
  const objective = dot(program.c, x);
  const { iterations } = counter;
  const estimate = { x, y, s, objective, residual: outcome.residual, iterations };
  if ('reason' in outcome) return { status: outcome.status, reason: outcome.reason, ...estimate };
  if (outcome.status === 'optimal') return { status: 'optimal', ...estimate };
  if (outcome.status === 'infeasible') {
    const value = dot(program.b, y);
    return { status: 'infeasible', y: y.map((v) => v / value), iterations };
  }

  // A ray that lowers the cost makes the program unbounded only if it is feasible.
  const feasible = solve({ ...program, c: new Float64Array(x.length) }, DEFAULT_TOLERANCE, supervise, counter);
  if (feasible.status === 'optimal') {
    return { status: 'unbounded', x: x.map((v) => v / -objective), iterations: feasible.iterations };
  }
  if (!('reason' in feasible)) return feasible;
  return {
    ...feasible,
    reason: `the problem is unbounded or infeasible, but in deciding which, ${feasible.reason}`,
    objective: dot(program.c, feasible.x),
    residual: Number.POSITIVE_INFINITY,
  };
}

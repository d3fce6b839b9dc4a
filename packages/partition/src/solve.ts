import { maxNorm } from '@conepath/linalg';
import { InputError, type Problem, programAt } from '@conepath/model';
import { userDualRay, userObjective, userRay, userSolution } from '@conepath/model/internal';
import { checkFinite, checkMagnitudes, checkTimeLimit } from './check-options.js';
import { Effort, Stopped } from './effort.js';
import { isStrict, labelName, UNKNOWN } from './face/labels.js';
import type { Solution, SolveOptions } from './solution.js';
import { allOf, type ProgramSolution, solvePolished, solveRoughly } from './solve-form.js';

const NEAR_OVERFLOW = 1e150;

/** Solves a problem at one ε, to full precision and with its optimal partition. */
export function solve(problem: Problem, options: SolveOptions = {}): Solution {
  const { at: eps = 0, polish = true, timeLimit, maxIterations, onProgress } = options;
  checkFinite('at', eps);
  checkTimeLimit(timeLimit);
  if (maxIterations !== undefined && !(Number.isInteger(maxIterations) && maxIterations >= 0)) {
    throw new InputError(`maxIterations must be a whole number, at least 0, not ${maxIterations}`);
  }
  checkMagnitudes(problem);
  const program = programAt(problem, eps);
  if (!(Math.max(maxNorm(program.b), maxNorm(program.c)) < NEAR_OVERFLOW)) {
    throw new InputError(`at ε = ${eps} the data overflow`);
  }
  const mayGoOn = onProgress && ((): unknown => onProgress({ iterations: effort.iterations }));
  const effort: Effort = new Effort({ timeLimit, maxIterations, mayGoOn });
  try {
    return inUserTerms(problem, eps, (polish ? solvePolished : solveRoughly)(program, effort));
  } catch (error) {
    if (error instanceof Stopped) return { status: 'unresolved', eps, reason: error.message };
    throw error;
  }
}

function inUserTerms(problem: Problem, eps: number, found: ProgramSolution): Solution {
  switch (found.status) {
    case 'unresolved':
      return { status: 'unresolved', eps, reason: found.reason };
    case 'infeasible': {
      const objective = userObjective(problem, eps, Number.POSITIVE_INFINITY);
      return { status: 'infeasible', eps, objective, certificate: { y: userDualRay(problem, found.y) } };
    }
    case 'unbounded': {
      const objective = userObjective(problem, eps, Number.NEGATIVE_INFINITY);
      return { status: 'unbounded', eps, objective, certificate: { x: userRay(problem, found.x) } };
    }
    case 'optimal': {
      const labels = found.labels && [...found.labels];
      return {
        status: 'optimal',
        eps,
        ...userSolution(problem, eps, found),
        partition: labels?.map(labelName) ?? null,
        strictlyComplementary: labels ? allOf(labels.map((code) => (code === UNKNOWN ? null : isStrict(code)))) : null,
        primalNondegenerate: found.primalNondegenerate,
        dualNondegenerate: found.dualNondegenerate,
        residual: found.residual,
      };
    }
  }
}

import { fromJSON } from '@conepath/model';
import { type Path, sweep } from '@conepath/parametric';
import { solve } from '@conepath/partition';
import { faultsAgainstAnswer } from './against-answer.js';
import { faultsAgainstSolves } from './against-solves.js';
import type { DenseProblem } from './dense.js';
import { type Faults, isNear, labelsAgree, spell, VALUE_TOLERANCE } from './faults.js';
import { integerProblem, type PlantedProblem, plantedProblem } from './integer-problem.js';
import { knownProblem } from './known-problem.js';

/** In seconds. These problems take milliseconds. */
const TIME_LIMIT = 10;

export interface Trial {
  readonly problem: DenseProblem;
  /** What is known of the answer, as plain data. */
  readonly known?: object;
  readonly faults: (path: Path) => Faults;
}

export interface Outcome {
  readonly verdict: 'right' | 'unresolved' | 'wrong';
  /** The first fault, or the first reason for not being resolved. */
  readonly message: string;
}

/** Each family makes a trial from a seed. */
export const families = {
  known(seed: number): Trial {
    const { problem, answer, recipe } = knownProblem(seed);
    const pieces = answer.pieces.map(
      ({ kind, lo, hi, partition }) => `${kind} ${spell(partition)} from ${lo} to ${hi}`,
    );
    return { problem, known: { recipe, pieces }, faults: (path) => faultsAgainstAnswer(path, answer) };
  },
  integer(seed: number): Trial {
    const problem = integerProblem(seed);
    return { problem, faults: (path) => faultsAgainstSolves(path, problem) };
  },
  planted(seed: number): Trial {
    const planted = plantedProblem(seed);
    const { problem, ...known } = planted;
    return { problem, known, faults: (path) => plantedFaults(path, planted) };
  },
};

export type Family = keyof typeof families;

function* plantedFaults(path: Path, { problem, objective, partition }: PlantedProblem): Faults {
  const solution = solve(fromJSON(problem));
  if (solution.status === 'optimal') {
    if (!isNear(solution.objective, objective, VALUE_TOLERANCE))
      yield `a solve finds ${solution.objective}, not the planted ${objective}`;
    if (!labelsAgree(solution.partition ?? [], partition))
      yield `a solve finds ${spell(solution.partition ?? [])}, not the planted ${spell(partition)}`;
  } else if (solution.status !== 'unresolved') yield `a solve calls the planted problem ${solution.status}`;
  const point = path.at(0);
  if (point.status !== 'unresolved' && !isNear(point.objective, objective, VALUE_TOLERANCE))
    yield `at 0 the path has ${point.objective}, not the planted ${objective}`;
  yield* faultsAgainstSolves(path, problem);
}

/** Sweeps the problem and judges the path. A sweep that throws is wrong. */
export function runTrial({ problem, faults }: Trial): Outcome {
  try {
    const path = sweep(fromJSON(problem), { timeLimit: TIME_LIMIT });
    const [fault] = faults(path);
    if (fault) return { verdict: 'wrong', message: fault };
    if (path.status !== 'partial') return { verdict: 'right', message: '' };
    const gap = path.pieces.find((piece) => piece.kind === 'unresolved');
    return {
      verdict: 'unresolved',
      message: gap ? `from ${gap.lo} to ${gap.hi}: ${gap.reason}` : 'an end of the domain',
    };
  } catch (error) {
    return { verdict: 'wrong', message: `it threw ${error instanceof Error ? error.stack : error}` };
  }
}

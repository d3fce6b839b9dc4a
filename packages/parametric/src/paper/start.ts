import { norm } from '@conepath/linalg';
import { InputError, type Problem, programAt, type StandardForm } from '@conepath/model';
import { fromStandardForm } from '@conepath/model/internal';
import { type OptimalSolution, solve, type UnresolvedSolution } from '@conepath/partition';
import { checkFinite, checkTimeLimit } from '@conepath/partition/internal';

/** What stops long work. */
export interface RunOptions {
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
  /** Called often, so keep it cheap. Return `false` to stop. */
  readonly onProgress?: (progress: { readonly iterations?: number }) => unknown;
}

/** The caller's time limit and callback, shared among the steps of one call. */
export class Clock {
  private readonly deadline: number;
  private isStopped = false;

  constructor(private readonly options: RunOptions) {
    const { timeLimit = Infinity } = options;
    checkTimeLimit(timeLimit);
    this.deadline = performance.now() + 1000 * timeLimit;
  }

  mayGoOn(iterations?: number): boolean {
    this.isStopped ||= this.options.onProgress?.({ iterations }) === false || performance.now() >= this.deadline;
    return !this.isStopped;
  }

  /** The options that make a step stop with this clock. */
  get limits(): { readonly onProgress: () => boolean } {
    return { onProgress: () => this.mayGoOn() };
  }
}

/** The maximally complementary solution at ε, in the terms of the standard form. Refuses an ε outside the domain. */
export function solveAtStart(problem: Problem, at: number, clock: Clock): OptimalSolution | UnresolvedSolution {
  checkFinite('at', at);
  const solution = solve(fromStandardForm(problem), { at, ...clock.limits });
  if (solution.status === 'optimal' || solution.status === 'unresolved') return solution;
  throw new InputError(`ε = ${at} lies outside the domain: the problem is ${solution.status} there`);
}

export function endOfDomain(at: number): InputError {
  return new InputError(`ε = ${at} is an end of the domain, which belongs to no piece`);
}

/** A change of ε that changes the data by about its own size, or ε by its own. */
export function epsScale(form: StandardForm, eps: number): number {
  const { b, c } = programAt(form, eps);
  const ratios = [norm(c) / norm(form.cBar), norm(b) / norm(form.bBar)].filter(
    (ratio) => ratio > 0 && ratio < Infinity,
  );
  return Math.max(Math.abs(eps), ratios.length > 0 ? Math.min(...ratios) : 1);
}

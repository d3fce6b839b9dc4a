import { budgeted } from './budget.js';
import { decide } from './elimination/decide.js';
import type { Formula } from './elimination/formula.js';
import { project } from './elimination/project.js';
import type { Polynomial } from './polynomial.js';
import { RealSet } from './real/real-set.js';

const toFormula = (equations: readonly Polynomial[], positives: readonly Polynomial[]): Formula => ({
  equations: equations.map((p) => p.numerator),
  positives: positives.map((p) => p.numerator),
});

export interface EliminateOptions {
  /**
   * Return a subset of the answer, which is often far cheaper. It may lack single points, and values whose solutions
   * are all singular. Default `false`.
   */
  readonly inner?: boolean;
}

/**
 * The values of variable 0, among `within`, for which some real values of the other variables make every equation zero and every one
 * of `positives` positive. Throws a `BudgetError` past the budget: see `withBudget`.
 */
export function eliminate(
  equations: readonly Polynomial[],
  positives: readonly Polynomial[] = [],
  within: RealSet = RealSet.all(),
  { inner = false }: EliminateOptions = {},
): RealSet {
  return budgeted(() => project(toFormula(equations, positives), within, inner));
}

/** Whether some real point makes every equation zero and every one of `positives` positive. */
export function isSatisfiable(equations: readonly Polynomial[], positives: readonly Polynomial[] = []): boolean {
  return budgeted(() => decide(toFormula(equations, positives)));
}

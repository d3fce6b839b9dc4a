/** Exact work went past a stated limit. Nothing wrong was computed: the question is left open. */
export class BudgetError extends Error {
  override readonly name = 'BudgetError';
}

export interface Budget {
  /** In seconds. Default 60. */
  readonly timeLimit?: number;
  /** Called about every 50 ms. Return `false` to stop. */
  readonly onProgress?: () => unknown;
}

/** The sizes past which every operation throws a `BudgetError`, whatever time is left. */
export const LIMITS = {
  variables: 128,
  degree: 2000,
  terms: 200_000,
  /** The most complex solutions, with multiplicity, above one value of the parameters. */
  solutions: 256,
} as const;

const DEFAULT_TIME_LIMIT = 60;
const PROGRESS_PERIOD_MS = 50;

interface Scope {
  readonly seconds: number;
  readonly deadline: number;
  readonly onProgress: (() => unknown) | undefined;
  readonly outer: Scope | undefined;
  nextReport: number;
}

// All work is synchronous, so the budgets in force are a stack, and the arithmetic needs no extra argument.
let innermost: Scope | undefined;

/** Runs `work`, in which any operation of this package may throw a `BudgetError`. Enclosing budgets stay in force. */
export function withBudget<T>(budget: Budget, work: () => T): T {
  const seconds = budget.timeLimit ?? DEFAULT_TIME_LIMIT;
  if (!(seconds >= 0)) throw new RangeError(`the time limit must be a number of seconds, not ${seconds}`);
  const now = performance.now();
  const outer = innermost;
  innermost = { seconds, deadline: now + 1000 * seconds, onProgress: budget.onProgress, outer, nextReport: now };
  try {
    return work();
  } finally {
    innermost = outer;
  }
}

/** Runs `work` in the budget that is in force, or in the default one if there is none. */
export function budgeted<T>(work: () => T): T {
  return innermost ? work() : withBudget({}, work);
}

/** Every loop whose length depends on the data calls this. */
export function checkBudget(): void {
  if (!innermost) return;
  const now = performance.now();
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    if (now >= scope.deadline)
      throw new BudgetError(`the time limit of ${+scope.seconds.toPrecision(3)} s was reached`);
    if (!scope.onProgress || now < scope.nextReport) continue;
    if (scope.onProgress() === false) throw new BudgetError('the caller stopped the work');
    scope.nextReport = now + PROGRESS_PERIOD_MS;
  }
}

export function checkSize(what: keyof typeof LIMITS, size: number): void {
  if (size > LIMITS[what]) throw new BudgetError(`the limit on ${what} is ${LIMITS[what]}, and the work needs ${size}`);
}

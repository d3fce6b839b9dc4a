/** Ends work that the caller's time limit or callback has cut short. It never leaves the library. */
export class Stopped extends Error {}

/** Ends a polish that would cost more than its allowance. It never leaves the library. */
export class TooCostly extends Error {}

export interface EffortOptions {
  readonly timeLimit?: number;
  /** Asked now and then. It returns `false` to stop. */
  readonly mayGoOn?: () => unknown;
  readonly maxIterations?: number;
}

/** The work of one call: its counts and its limits. */
export class Effort {
  solves = 0;
  iterations = 0;
  factorizations = 0;
  expansions = 0;
  /** The multiplications that factorizations may still spend. */
  allowance = Number.POSITIVE_INFINITY;
  readonly maxIterations: number | undefined;
  private readonly deadline: number;
  private readonly mayGoOn: (() => unknown) | undefined;
  private stopped: Stopped | undefined;

  constructor({ timeLimit = Number.POSITIVE_INFINITY, mayGoOn, maxIterations }: EffortOptions = {}) {
    this.deadline = performance.now() + 1000 * timeLimit;
    this.mayGoOn = mayGoOn;
    this.maxIterations = maxIterations;
  }

  /** Throws `Stopped` once the work has to end, and ever after. */
  check(): void {
    if (!this.stopped && performance.now() >= this.deadline) this.stopped = new Stopped('the time limit was reached');
    if (!this.stopped && this.mayGoOn?.() === false) this.stopped = new Stopped('the work was stopped');
    if (this.stopped) throw this.stopped;
  }

  readonly spend = (multiplications: number): void => {
    this.allowance -= multiplications;
    if (this.allowance < 0) throw new TooCostly();
    this.check();
  };
}

/** Ends work that the caller's time limit or callback has cut short. It never leaves the library. */
export class Stopped extends Error {}

/** Ends a polish that would cost more than its allowance. It never leaves the library. */
export class TooCostly extends Error {}

const CHECK_EVERY = 1e6;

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
  private unchecked = 0;

  constructor({ timeLimit = Number.POSITIVE_INFINITY, mayGoOn, maxIterations }: EffortOptions = {}) {
    this.deadline = performance.now() + 1000 * timeLimit;
    this.mayGoOn = mayGoOn;
    this.maxIterations = maxIterations;
  }

  get isStopped(): boolean {
    return this.stopped !== undefined;
  }

  /** Throws `Stopped` once the work has to end, and ever after. */
  check(): void {
    if (!this.stopped && performance.now() >= this.deadline) this.stopped = new Stopped('the time limit was reached');
    if (!this.stopped && this.mayGoOn?.() === false) this.stopped = new Stopped('the work was stopped');
    if (this.stopped) throw this.stopped;
  }

  /** Keeps dense loops interruptible, without a look at the clock for each of their short steps. */
  spendDense(multiplications: number): void {
    this.unchecked += multiplications;
    if (this.unchecked < CHECK_EVERY) return;
    this.unchecked = 0;
    this.check();
  }

  readonly spend = (multiplications: number): void => {
    this.allowance -= multiplications;
    if (this.allowance < 0) throw new TooCostly();
    this.check();
  };
}

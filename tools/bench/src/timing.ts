export interface Stopwatch {
  /** The shortest time of `work` in milliseconds. It is repeated until a whole budget and several runs pass with no real gain. */
  best(work: () => unknown): number;
  once<Result>(work: () => Result): { readonly result: Result; readonly time: number };
}

const LEAST_RUNS = 3;
/** A run under this share of the best time shows that the compiler is still warming up. */
const REAL_GAIN = 0.9;

/** With `cpu` the clock is the process's CPU time, which other programs disturb less. */
export function stopwatch(budgetSeconds: number, cpu: boolean): Stopwatch {
  const now = cpu ? cpuTime : (): number => performance.now();
  const once: Stopwatch['once'] = (work) => {
    const start = now();
    const result = work();
    return { result, time: now() - start };
  };
  return {
    once,
    best(work) {
      let best = Number.POSITIVE_INFINITY;
      for (let idle = 0, end = 0; idle < LEAST_RUNS || now() < end; idle++) {
        const { time } = once(work);
        if (time < REAL_GAIN * best) [idle, end] = [-1, now() + 1000 * budgetSeconds];
        best = Math.min(best, time);
      }
      return best;
    },
  };
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

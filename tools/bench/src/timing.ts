export interface Stopwatch {
  /** The shortest time of `work` in milliseconds, over runs that go on for the budget. The first ones warm it up. */
  best(work: () => unknown): number;
  once<Result>(work: () => Result): { readonly result: Result; readonly time: number };
}

const LEAST_RUNS = 3;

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
      const end = now() + 1000 * budgetSeconds;
      for (let run = 0; run < LEAST_RUNS || now() < end; run++) best = Math.min(best, once(work).time);
      return best;
    },
  };
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

import type { ConicPeer } from './peers/conic.js';
import type { Stopwatch } from './timing.js';
import type { Kind, Workload } from './workload.js';

/** Our cost and the unit that it is compared with. `ours` is NaN if our answer is wrong or incomplete. */
export interface Measurement {
  readonly problem: string;
  readonly ours: number;
  readonly unit: number;
  readonly note?: string;
}

export interface Target {
  readonly of: 'each' | 'worst' | 'geometric mean';
  readonly atMost: number;
}

export interface Bench {
  readonly watch: Stopwatch;
  readonly clarabel: ConicPeer;
  readonly scs: ConicPeer;
  workloads(kind: Kind): readonly Workload[];
}

/** One kind of work, measured on each problem that it suits. */
export interface Section {
  /** Its name for `--only`. */
  readonly key: string;
  readonly work: string;
  readonly unit: string;
  /** What the two costs are counted in. Default: ms. */
  readonly scale?: 'MB';
  readonly targets: readonly Target[];
  measure(bench: Bench): Iterable<Measurement> | AsyncIterable<Measurement>;
}

/** Remembers a measurement of each workload, for the sections that share it. */
export function shared<Result>(
  measure: (bench: Bench, workload: Workload) => Result,
): (bench: Bench, workload: Workload) => Result {
  const known = new WeakMap<Workload, Result>();
  return (bench, workload) => {
    const result = known.get(workload) ?? measure(bench, workload);
    known.set(workload, result);
    return result;
  };
}

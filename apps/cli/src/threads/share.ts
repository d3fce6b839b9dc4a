import type { Problem } from '@conepath/model';
import { type Ranging, type RangingOptions, ranging } from '@conepath/parametric';

/** The places in the threads' shared state. After these comes one for each thread, set once it starts claiming. */
export const NEXT = 0;
export const STOP = 1;
export const CLAIMING = 2;

export interface Task {
  readonly problem: Problem;
  readonly names: Pick<RangingOptions, 'variables' | 'rows'>;
  readonly state: Int32Array;
  readonly thread: number;
  /** As `Date.now()` counts. */
  readonly deadline: number | undefined;
}

/** What one thread has ranged, and the positions of those coefficients in the whole. */
export interface Share {
  readonly result: Ranging;
  readonly positions: readonly number[];
}

/** Ranges each coefficient that no other thread has reached first. */
export function rangeShare(
  { problem, names, state, thread, deadline }: Task,
  onProgress: RangingOptions['onProgress'],
): Share {
  const positions: number[] = [];
  const claim = (position: number): boolean => {
    Atomics.store(state, CLAIMING + thread, 1);
    const isOurs = Atomics.compareExchange(state, NEXT, position, position + 1) === position;
    if (isOurs) positions.push(position);
    return isOurs;
  };
  const timeLimit = deadline && Math.max((deadline - Date.now()) / 1000, Number.MIN_VALUE);
  return { result: ranging(problem, { ...names, claim, timeLimit, onProgress }), positions };
}

/** The result that one thread would have given, but for the counts, which add up. The first share has the optimum. */
export function joinShares(shares: readonly Share[]): Ranging {
  const results = shares.map(({ result }) => result);
  const inOrder = (kind: 'variables' | 'rows'): Ranging['variables'] =>
    shares
      .flatMap(({ result, positions }) =>
        result[kind].map((range, k) => ({
          range,
          position: positions[kind === 'rows' ? result.variables.length + k : k],
        })),
      )
      .sort((one, other) => one.position - other.position)
      .map(({ range }) => range);
  const total = (key: keyof Ranging['counts']): number => results.reduce((sum, { counts }) => sum + counts[key], 0);
  return {
    ...results[0],
    status: results.some(({ status }) => status === 'partial') ? 'partial' : results[0].status,
    variables: inOrder('variables'),
    rows: inOrder('rows'),
    counts: { solves: total('solves'), factorizations: total('factorizations'), expansions: total('expansions') },
  };
}

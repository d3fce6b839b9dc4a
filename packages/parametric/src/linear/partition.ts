import { B, N, opposite, type Side } from '@conepath/partition/internal';
import { Doubt } from './doubt.js';
import { jitter } from './jitter.js';
import { Measurement } from './measurement.js';
import type { Simplex } from './simplex.js';
import type { Vertex } from './vertex.js';

/** So many searches in a row may decide no variable. */
const MAX_IDLE_ROUNDS = 8;

const labelOf = (side: Side): number => (side === 'primal' ? B : N);

/**
 * The optimal partition, from an optimal basis. A variable whose x and s are both zero is *open*. By Tucker's theorem
 * each open variable is positive on exactly one side in some direction that keeps the solution optimal. The simplex
 * method tries to make them all positive on one side, and every ray that it meets decides some for the other.
 */
export class Partitioner {
  private readonly simplex: Simplex;
  /** Zero for the open variables. */
  private readonly decided: Float64Array;
  /** How far above zero each open variable is asked to be. */
  private readonly goal: Float64Array;
  private measurement: Measurement | undefined;

  constructor(private readonly vertex: Vertex) {
    this.simplex = vertex.simplex;
    this.decided = this.simplex.dictionary.vector();
    this.goal = this.simplex.dictionary.vector();
  }

  /** The labels at the vertex's η. */
  here(): Uint8Array {
    return this.labels(false);
  }

  /** The labels a little way ahead, for a vertex that has crossed. Its pivots change no value and no rate, and stay. */
  ahead(): Uint8Array {
    return this.labels(true);
  }

  private labels(isAhead: boolean): Uint8Array {
    const { decided } = this;
    const { dictionary } = this.simplex;
    const { first, end, basis } = dictionary;
    const labels = new Uint8Array(end - first);
    const open: number[] = [];
    let basic = 0;
    for (let j = first; j < end; j++) {
      const isBasic = basis.placeOf[j] >= 0;
      const { value, rate } = isBasic ? this.vertex.primal : this.vertex.dual;
      decided[j] = value.entries[j] > 0 || (isAhead && rate.entries[j] > 0) ? 1 : 0;
      labels[j - first] = isBasic ? B : N;
      if (decided[j] !== 0) continue;
      open.push(j);
      if (isBasic) basic++;
    }
    // Each ray costs a solve, and belongs to a variable of the side that is tried.
    const side = 2 * basic < open.length ? 'primal' : 'dual';
    if (basic > 0 && basic < open.length) {
      const saved = isAhead ? undefined : basis.save();
      this.findRays(side, open);
      if (saved) basis.restore(saved);
    }
    for (const j of open) labels[j - first] = labelOf(decided[j] === 0 ? side : opposite(side));
    return labels;
  }

  /** Marks as decided the open variables that cannot be positive on `side`. */
  private findRays(side: Side, open: readonly number[]): void {
    const { simplex, decided, goal } = this;
    goal.fill(0);
    for (const j of open) goal[j] = -jitter(j);
    for (let idle = 0; idle < MAX_IDLE_ROUNDS; idle++) {
      const wanted = this.shortfalls(side, open);
      if (!wanted) return;
      const task = { wanted, among: decided, keys: [], blockers: decided };
      for (; simplex.repair(task) >= 0; idle = 0) for (const j of open) if (simplex.line[j] > 0) decided[j] = 1;
    }
    throw new Doubt('the optimal partition does not settle');
  }

  /** By how much each open variable of the side exceeds a positive goal, or nothing if all are positive already. */
  private shortfalls(side: Side, open: readonly number[]): Float64Array | undefined {
    const { decided, goal } = this;
    const { dictionary } = this.simplex;
    const held = open.filter((j) => decided[j] === 0 && dictionary.sideOf(j) === side);
    if (held.length === 0) return undefined;
    for (const j of open) if (decided[j] !== 0) goal[j] = 0;
    for (const j of held) goal[j] = 0;
    this.measurement ??= new Measurement(dictionary);
    this.measurement.take(side, goal);
    this.measurement.roundSurely();
    const { entries } = this.measurement;
    if (held.every((j) => entries[j] > 0)) return undefined;
    for (const j of held) {
      goal[j] = entries[j] > 0 ? -entries[j] / 2 : -jitter(j);
      entries[j] += goal[j];
    }
    return entries;
  }
}

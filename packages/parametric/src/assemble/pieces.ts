import { describeChange, type Label, type Problem } from '@conepath/model';
import type { LabelChange, Piece } from '../path.js';
import type { Ends } from './domain.js';
import { LabelHistory } from './label-history.js';
import type { Mark, Outline } from './outline.js';
import { Stretches } from './stretches.js';

const TOO_CLOSE = 'transition points lie too close together here to be told apart';

interface BlockMark {
  readonly block: number;
  readonly mark: Mark;
}

/** The pieces of the whole problem, from its blocks' outlines. `cones` has each block's places among all cones. */
export function mergePieces(
  problem: Problem,
  outlines: readonly Outline[],
  cones: readonly Int32Array[],
  ends: Ends,
): Piece[] {
  return new Merger(problem, outlines, cones).run(ends);
}

class Merger {
  private readonly pieces: Piece[] = [];
  private readonly history: LabelHistory;
  private readonly stretches: Stretches;

  constructor(
    private readonly problem: Problem,
    private readonly outlines: readonly Outline[],
    private readonly cones: readonly Int32Array[],
  ) {
    this.history = new LabelHistory(problem.cones);
    this.stretches = new Stretches(outlines.map(({ first }) => first));
    for (const [block, { labels }] of outlines.entries()) {
      for (let cone = 0; cone < labels.length; cone++) this.history.set(cones[block][cone], labels[cone]);
    }
  }

  run({ lo, hi }: Ends): Piece[] {
    const marks = this.outlines.flatMap((outline, block) => outline.marks.map((mark) => ({ block, mark })));
    marks.sort((one, other) => one.mark.eps - other.mark.eps);
    const inner: BlockMark[] = [];
    for (const entry of marks) {
      const { eps, error } = entry.mark;
      if (eps - error <= lo.eps + lo.error) this.apply([entry], 'after');
      else if (eps + error < hi.eps - hi.error) inner.push(entry);
    }
    let from = lo.eps;
    for (const cluster of clusters(inner)) {
      const { mark: sharpest } = cluster.reduce((best, own) => (own.mark.error < best.mark.error ? own : best));
      this.addInterval(from, sharpest.eps);
      this.addPoint(cluster, sharpest);
      from = sharpest.eps;
    }
    if (from < hi.eps || this.stretches.together.reason) this.addInterval(from, hi.eps);
    return this.pieces;
  }

  private apply(cluster: readonly BlockMark[], moment: 'at' | 'after'): void {
    for (const { block, mark } of cluster) {
      for (const [k, cone] of mark.cones.entries()) this.history.set(this.cones[block][cone], mark[moment][k]);
      this.stretches.set(block, mark.next);
    }
  }

  private addInterval(lo: number, hi: number): void {
    const { history } = this;
    const { turns, residual, reason } = this.stretches.together;
    if (reason) {
      this.addUnresolved(lo, hi, reason);
      return;
    }
    const time = history.now;
    this.pieces.push({
      kind: turns ? 'nonlinearity' : 'invariancy',
      lo,
      hi,
      get partition() {
        return history.partitionAt(time);
      },
      residual,
    });
  }

  private addPoint(cluster: readonly BlockMark[], { eps, error }: Mark): void {
    const { history, problem } = this;
    const isRepeated = new Set(cluster.map(({ block }) => block)).size < cluster.length;
    const reason = this.stretches.together.reason ?? cluster.find(({ mark }) => mark.reason)?.mark.reason;
    if (reason || isRepeated) {
      this.apply(cluster, 'after');
      this.addUnresolved(eps, eps, reason ?? TOO_CLOSE);
      return;
    }
    const touched = cluster.flatMap(({ block, mark }) =>
      mark.cones.map((cone) => history.coneOf(this.cones[block][cone])),
    );
    const cones = [...new Set(touched)].sort((one, other) => one - other);
    const labels = (): Label[] => cones.map((cone) => history.labelOf(cone));
    const before = labels();
    this.apply(cluster, 'at');
    const [at, time] = [labels(), history.now];
    this.apply(cluster, 'after');
    const after = labels();
    const changes = cones.map((cone, k) => labelChange(problem, cone, before[k], at[k], after[k]));
    this.pieces.push({
      kind: 'transition',
      lo: eps,
      hi: eps,
      get partition() {
        return history.partitionAt(time);
      },
      changes: changes.filter((change) => change.at !== change.before || change.at !== change.after),
      error,
    });
  }

  private addUnresolved(lo: number, hi: number, reason: string): void {
    const last = this.pieces.at(-1);
    if (last?.kind === 'unresolved') this.pieces[this.pieces.length - 1] = { ...last, hi };
    else this.pieces.push({ kind: 'unresolved', lo, hi, reason });
  }
}

function labelChange(problem: Problem, cone: number, before: Label, at: Label, after: Label): LabelChange {
  return {
    cone,
    before,
    at,
    after,
    get description() {
      return describeChange(problem, cone, before, at, after);
    },
  };
}

/** Marks of different blocks are one point if they are within their errors. Those of one block must be equal for that. */
function clusters(marks: readonly BlockMark[]): BlockMark[][] {
  const result: BlockMark[][] = [];
  const blocks = new Set<number>();
  let reach = Number.NEGATIVE_INFINITY;
  for (const entry of marks) {
    const { eps, error } = entry.mark;
    const isEqual = result.at(-1)?.at(-1)?.mark.eps === eps;
    if (!isEqual && (blocks.has(entry.block) || eps - error > reach)) {
      result.push([]);
      blocks.clear();
      reach = Number.POSITIVE_INFINITY;
    }
    result[result.length - 1].push(entry);
    blocks.add(entry.block);
    reach = Math.min(reach, eps + error);
  }
  return result;
}

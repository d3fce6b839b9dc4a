import { type EliminationTree, FactorSizeError, type LowerRows } from './elimination-tree.js';
import { workInts } from './slab.js';

/** Panels no wider than this stay in cache while they update others. */
export const MAX_WIDTH = 48;
/** The share of stored zeros that a panel may have. */
const ZERO_SHARE = 0.15;
/** Siblings are joined while they are narrower than this and at least this high, and leave at most this share of zeros. */
const SIBLINGS = { width: 16, height: 12, zeroShare: 0.35 };

/** Columns of L that are stored as one dense panel. Each set is named by its last column, its top. */
interface Grouping {
  readonly top: Int32Array;
  /** Indexed by top: the number of columns, and of rows below them. */
  readonly width: Int32Array;
  readonly below: Int32Array;
}

/** Where everything in L is stored. Columns are renumbered so that each supernode's are consecutive. */
export interface Supernodes {
  readonly count: number;
  /** The new number of each column, and the old number of each new one. */
  readonly renumbered: Int32Array;
  readonly original: Int32Array;
  /** The supernode of each new column. */
  readonly owner: Int32Array;
  /** Size count + 1: each supernode's first column, first entry of `rows`, and first entry of the panels. */
  readonly first: Int32Array;
  readonly rowStart: Int32Array;
  readonly panelStart: Int32Array;
  /** The rows below each supernode, rising. */
  readonly rows: Int32Array;
  /** The supernode that holds each one's first row, or −1. */
  readonly parent: Int32Array;
  /** The place in the panels of each entry of the matrix. */
  readonly destination: Int32Array;
}

export function findSupernodes(matrix: LowerRows, tree: EliminationTree): Supernodes {
  const grouping = joinChains(tree);
  const chains = layOut(matrix, tree, grouping);
  return joinSiblings(chains, grouping) ? layOut(matrix, tree, grouping) : chains;
}

/** Joins each column to the group of its highest child, when that stores few zeros. */
function joinChains({ parent, below }: EliminationTree): Grouping {
  const n = parent.length;
  const top = workInts(n);
  const width = workInts(n);
  const zeros = workInts(n);
  const highestChild = workInts(n).fill(-1);
  for (let j = 0; j < n; j++) {
    top[j] = j;
    width[j] = 1;
    const child = highestChild[j];
    if (child >= 0 && width[child] < MAX_WIDTH) {
      const joined = width[child] + 1;
      const padding = zeros[child] + width[child] * (below[j] + 1 - below[child]);
      if (padding <= ZERO_SHARE * joined * (below[j] + (joined + 1) / 2)) {
        top[child] = j;
        width[j] = joined;
        zeros[j] = padding;
      }
    }
    const up = parent[j];
    if (up >= 0 && (highestChild[up] < 0 || below[j] >= below[highestChild[up]])) highestChild[up] = j;
  }
  for (let j = n - 1; j >= 0; j--) top[j] = top[top[j]];
  return { top, width, below: below.slice() };
}

/**
 * Joins thin, high children of one supernode that have most rows in common, which turns their rank-one updates into
 * block products. The dense columns of a KKT matrix are like that. Returns whether any were joined.
 */
function joinSiblings(nodes: Supernodes, { top, width, below }: Grouping): boolean {
  const { count, first, rowStart, rows, parent, original } = nodes;
  const height = (s: number): number => rowStart[s + 1] - rowStart[s];
  const thin: number[] = [];
  for (let s = 0; s < count; s++) {
    if (2 * (first[s + 1] - first[s]) <= SIBLINGS.width && height(s) >= SIBLINGS.height) thin.push(s);
  }
  if (thin.length < 2) return false;
  thin.sort((s, t) => parent[s] - parent[t] || height(t) - height(s) || s - t);
  const mark = workInts(top.length);
  let joinedAny = false;
  for (let k = 0, stamp = 1; k < thin.length; stamp++) {
    const lead = thin[k];
    let last = original[first[lead + 1] - 1];
    let columns = 0;
    let union = 0;
    let entries = 0;
    for (; k < thin.length && parent[thin[k]] === parent[lead]; k++) {
      const s = thin[k];
      const own = first[s + 1] - first[s];
      let fresh = 0;
      for (let p = rowStart[s], end = rowStart[s + 1]; p < end; p++) {
        if (mark[rows[p]] !== stamp) fresh++;
        mark[rows[p]] = stamp;
      }
      const joined = columns + own;
      entries += own * (height(s) + (own + 1) / 2);
      const stored = joined * (union + fresh + (joined + 1) / 2);
      if (columns > 0 && (joined > SIBLINGS.width || entries < (1 - SIBLINGS.zeroShare) * stored)) break;
      joinedAny ||= columns > 0;
      columns = joined;
      union += fresh;
      const other = original[first[s + 1] - 1];
      top[Math.min(last, other)] = Math.max(last, other);
      last = Math.max(last, other);
    }
    width[last] = columns;
    below[last] = union;
  }
  for (let j = top.length - 1; j >= 0; j--) top[j] = top[top[j]];
  return joinedAny;
}

/** Orders the groups by their tops, which keeps children before parents. */
function layOut(matrix: LowerRows, tree: EliminationTree, { top, width, below }: Grouping): Supernodes {
  const n = matrix.size;
  const nodeOf = workInts(n);
  let count = 0;
  for (let j = 0; j < n; j++) if (top[j] === j) nodeOf[j] = count++;
  const first = workInts(count + 1);
  const rowStart = workInts(count + 1);
  const panelStart = workInts(count + 1);
  const parent = workInts(count);
  for (let j = 0, s = 0; j < n; j++) {
    if (top[j] !== j) continue;
    const panelEnd = panelStart[s] + width[j] * (width[j] + below[j]);
    if (panelEnd >= 2 ** 28) throw new FactorSizeError();
    parent[s] = tree.parent[j] < 0 ? -1 : nodeOf[top[tree.parent[j]]];
    first[s + 1] = first[s] + width[j];
    rowStart[s + 1] = rowStart[s] + below[j];
    panelStart[++s] = panelEnd;
  }
  const renumbered = workInts(n);
  const original = workInts(n);
  const owner = workInts(n);
  const placed = workInts(count);
  for (let j = 0; j < n; j++) {
    const s = nodeOf[top[j]];
    const k = first[s] + placed[s]++;
    renumbered[j] = k;
    original[k] = j;
    owner[k] = s;
  }
  const rows = workInts(rowStart[count]);
  const destination = workInts(matrix.column.length);
  const nodes = { count, renumbered, original, owner, first, rowStart, panelStart, rows, parent, destination };
  placeEntries(matrix, nodes);
  return nodes;
}

/** Appends each row to the supernodes that it reaches in the tree, noting where the matrix's own entries fall. */
function placeEntries({ size, start, column, source }: LowerRows, nodes: Supernodes): void {
  const { count, renumbered, original, owner, first, rowStart, panelStart, rows, parent, destination } = nodes;
  const filled = workInts(count);
  const seen = workInts(count).fill(-1);
  for (let k = 0; k < size; k++) {
    const home = owner[k];
    seen[home] = k;
    for (let p = start[original[k]], end = start[original[k] + 1]; p < end; p++) {
      const j = renumbered[column[p]];
      const s = owner[j];
      for (let t = s; seen[t] !== k; t = parent[t]) {
        seen[t] = k;
        rows[rowStart[t] + filled[t]++] = k;
      }
      const width = first[s + 1] - first[s];
      const row = s === home ? k - first[s] : width + filled[s] - 1;
      destination[source[p]] = panelStart[s] + (j - first[s]) * (width + rowStart[s + 1] - rowStart[s]) + row;
    }
  }
}

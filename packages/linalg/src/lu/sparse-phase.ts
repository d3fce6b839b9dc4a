import { workInts, workReals } from '../slab.js';
import { ActiveMatrix, LONG_ROW } from './active-matrix.js';
import { CountLists } from './count-lists.js';
import type { DenseBlock } from './dense-phase.js';
import type { Factors, Triplets } from './factors.js';

/** A pivot is at least this share of the largest entry of its row, which bounds the growth. */
const ROW_THRESHOLD = 0.1;
/** Small pivots wait until no large one is left, so that a loss of rank shows at the end. */
const FIRST_LEVEL = 1e-2;
const LEVEL_STEP = 1e-2;
/** The search for the least fill stops after this many rows and columns that offer a pivot. */
const SEARCH_LINES = 4;
/** What is left goes to the dense elimination once these shares of it are nonzero, and would change in one step. */
const DENSE_SHARE = { entries: 0.25, step: 0.05 };

/** Gaussian elimination by Markowitz's rule. */
export class SparseElimination {
  readonly active: ActiveMatrix;
  private readonly rowLists: CountLists;
  private readonly columnLists: CountLists;
  private level: number;
  private bestRow = -1;
  private bestColumn = -1;
  private bestCost = 0;
  private bestSize = 0;

  constructor(
    matrix: Triplets<ArrayLike<number>>,
    private readonly tolerance: number,
    private readonly factors: Factors,
  ) {
    const { rows, cols } = matrix;
    this.active = new ActiveMatrix(matrix);
    this.rowLists = new CountLists(rows, Math.max(rows, cols));
    this.columnLists = new CountLists(cols, Math.max(rows, cols));
    this.level = Math.max(FIRST_LEVEL, tolerance);
    this.fileAll();
  }

  /** Takes one pivot. Returns false when none is left, or when the rest is better treated as dense. */
  step(): boolean {
    const { active } = this;
    for (;;) {
      this.search();
      if (this.bestRow >= 0) break;
      if (this.level <= this.tolerance || active.entries === 0) return false;
      this.level = Math.max(this.level * LEVEL_STEP, this.tolerance);
      this.fileAll();
    }
    const area = active.liveRows * active.liveColumns;
    if (active.entries > DENSE_SHARE.entries * area && this.bestCost > DENSE_SHARE.step * area) return false;
    active.eliminate(this.bestRow, this.bestColumn, this.factors);
    this.fileChanged();
    return true;
  }

  /** Whether what `step` left still holds a pivot. */
  get hasPivot(): boolean {
    return this.bestRow >= 0;
  }

  /** What `step` left. */
  rest(): DenseBlock {
    const { start, length, index, value } = this.active.rows;
    const rowIds = nonzeroPlaces(length, this.active.liveRows);
    const columnIds = nonzeroPlaces(this.active.columnCount, this.active.liveColumns);
    const width = columnIds.length;
    const place = workInts(this.active.columnCount.length);
    for (let j = 0; j < width; j++) place[columnIds[j]] = j;
    const entries = workReals(rowIds.length * width);
    for (let i = 0; i < rowIds.length; i++) {
      for (let p = start[rowIds[i]], end = p + length[rowIds[i]]; p < end; p++)
        entries[i * width + place[index[p]]] = value[p];
    }
    return { rowIds, columnIds, entries };
  }

  private fileAll(): void {
    const { rows, columnCount } = this.active;
    for (let row = 0; row < rows.length.length; row++) this.rowLists.file(row, rows.length[row]);
    for (let column = 0; column < columnCount.length; column++) this.columnLists.file(column, columnCount[column]);
  }

  private fileChanged(): void {
    const { rowLists, columnLists } = this;
    const { rows, columnCount } = this.active;
    const { lower, upper, rank } = this.factors;
    rowLists.file(this.bestRow, 0);
    columnLists.file(this.bestColumn, 0);
    for (let p = lower.start[rank - 1]; p < lower.size; p++) rowLists.file(lower.index[p], rows.length[lower.index[p]]);
    for (let p = upper.start[rank - 1]; p < upper.size; p++)
      columnLists.file(upper.index[p], columnCount[upper.index[p]]);
  }

  /** Looks through the shortest columns and rows. One that offers no pivot is set aside until it changes. */
  private search(): void {
    const { rowLists, columnLists } = this;
    this.bestRow = -1;
    this.bestCost = Number.POSITIVE_INFINITY;
    let lines = 0;
    for (let count = 1; count < rowLists.head.length && rowLists.size > 0; count++) {
      const least = (count - 1) * (count - 1);
      for (let column = columnLists.head[count], next = 0; column >= 0; column = next) {
        next = columnLists.next[column];
        if (!this.searchColumn(column)) columnLists.file(column, 0);
        else if (++lines >= SEARCH_LINES || this.bestCost <= least) return;
      }
      for (let row = rowLists.head[count], next = 0; row >= 0; row = next) {
        next = rowLists.next[row];
        if (!this.searchRow(row)) rowLists.file(row, 0);
        else if (++lines >= SEARCH_LINES || this.bestCost <= least) return;
      }
      if (this.bestCost <= count * count) return;
    }
  }

  private searchRow(row: number): boolean {
    const { start, length, index, value } = this.active.rows;
    const least = Math.max(this.level, ROW_THRESHOLD * this.active.rowMaximum(row));
    let found = false;
    for (let p = start[row], end = p + length[row]; p < end; p++) {
      if (!(Math.abs(value[p]) >= least)) continue;
      found = true;
      this.offer(row, index[p], Math.abs(value[p]));
    }
    this.active.work += length[row];
    return found;
  }

  /** Short rows come first: they are cheap to look at, and one that offers a pivot rules out the long ones. */
  private searchColumn(column: number): boolean {
    const { rows, columns } = this.active;
    const { index } = columns;
    const first = columns.start[column];
    let end = first;
    let found = false;
    let hasLong = false;
    for (let p = first, oldEnd = first + columns.length[column]; p < oldEnd; p++) {
      const row = index[p];
      if (rows.length[row] === 0) continue;
      index[end++] = row;
      if (rows.length[row] >= LONG_ROW) hasLong = true;
      else if (this.searchEntry(row, column)) found = true;
    }
    columns.length[column] = end - first;
    for (let p = first; hasLong && p < end; p++) {
      if (rows.length[index[p]] >= LONG_ROW && this.searchEntry(index[p], column)) found = true;
    }
    return found;
  }

  /** Returns false if the entry is known to be no pivot. */
  private searchEntry(row: number, column: number): boolean {
    const { active } = this;
    if (this.cost(row, column) > this.bestCost) return true;
    active.work += active.rows.length[row];
    const place = active.find(row, column);
    if (place < 0) return false;
    const size = Math.abs(active.rows.value[place]);
    if (!(size >= this.level && size >= ROW_THRESHOLD * active.rowMaximum(row))) return false;
    this.offer(row, column, size);
    return true;
  }

  /** The most fill that a pivot can cause. */
  private cost(row: number, column: number): number {
    return (this.active.rows.length[row] - 1) * (this.active.columnCount[column] - 1);
  }

  private offer(row: number, column: number, size: number): void {
    const cost = this.cost(row, column);
    if (cost > this.bestCost || (cost === this.bestCost && size <= this.bestSize)) return;
    this.bestRow = row;
    this.bestColumn = column;
    this.bestCost = cost;
    this.bestSize = size;
  }
}

function nonzeroPlaces(counts: Int32Array, total: number): Int32Array {
  const places = workInts(total);
  for (let k = 0, found = 0; found < total; k++) if (counts[k] > 0) places[found++] = k;
  return places;
}

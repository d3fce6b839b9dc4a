import { workInts, workReals } from '../slab.js';
import type { Factors, Triangle, Triplets } from './factors.js';
import { ListPool } from './list-pool.js';

/** A difference this small beside its terms is an exact cancellation. */
const CANCELLATION = 1e-15;
/** A row this long, and this many times the pivot row's length, gets a table of its entries' places. */
export const LONG_ROW = 48;
const LONG_RATIO = 8;
const MAX_TABLE_ENTRIES = 1 << 23;

/** What is left of a sparse matrix during its elimination, stored by rows. */
export class ActiveMatrix {
  readonly rows: ListPool;
  /** The rows that have an entry in each column, and maybe some that no longer do. */
  readonly columns: ListPool;
  readonly columnCount: Int32Array;
  entries = 0;
  liveRows = 0;
  liveColumns = 0;
  /** The entries visited so far. */
  work = 0;
  /** Each row's largest magnitude, or −1 if it has to be found again. */
  private readonly largest: Float64Array;
  /** For some long rows: 1 + the place of each column's entry, or 0. With it an update costs only the pivot row's length. */
  private readonly tables: (Int32Array | undefined)[];
  private tableEntries = 0;
  /** For the columns of the pivot row: the place of their entries in the upper factor, and elsewhere −1. */
  private readonly pivotPlace: Int32Array;
  /** For each column, the last update that found an entry there. */
  private readonly met: Int32Array;
  private updates = 0;

  constructor({ rows, cols, i, j, v }: Triplets<ArrayLike<number>>) {
    const rowCount = workInts(rows);
    const columnCount = workInts(cols);
    for (let p = 0; p < v.length; p++) {
      rowCount[i[p]]++;
      columnCount[j[p]]++;
    }
    this.rows = new ListPool(rowCount, true);
    this.columns = new ListPool(columnCount, false);
    this.columnCount = columnCount.fill(0);
    this.largest = workReals(rows).fill(-1);
    this.tables = new Array(rows).fill(undefined);
    this.pivotPlace = workInts(cols).fill(-1);
    this.met = workInts(cols);
    for (let p = 0; p < v.length; p++) if (v[p] !== 0) this.append(i[p], j[p], v[p]);
    for (let row = 0; row < rows; row++) if (this.rows.length[row] > 0) this.liveRows++;
  }

  /** The place of an entry in `rows.value`, or −1. */
  find(row: number, column: number): number {
    const { start, length, index } = this.rows;
    const table = this.tables[row];
    if (table) return table[column] > 0 ? start[row] + table[column] - 1 : -1;
    for (let p = start[row], end = p + length[row]; p < end; p++) if (index[p] === column) return p;
    return -1;
  }

  rowMaximum(row: number): number {
    if (this.largest[row] < 0) {
      const { start, length, value } = this.rows;
      let most = 0;
      for (let p = start[row], end = p + length[row]; p < end; p++) {
        const size = Math.abs(value[p]);
        if (size > most) most = size;
      }
      this.largest[row] = most;
    }
    return this.largest[row];
  }

  /** One step of the elimination. The rows and columns that it changes are those that it records in the factors. */
  eliminate(pivotRow: number, pivotColumn: number, factors: Factors): void {
    const { rows, columns, pivotPlace } = this;
    const { lower, upper } = factors;
    const pivot = this.remove(pivotRow, this.find(pivotRow, pivotColumn));
    const from = upper.size;
    this.retire(pivotRow, upper);
    const width = upper.size - from;
    lower.reserve(columns.length[pivotColumn]);
    for (let k = 0; k < columns.length[pivotColumn]; k++) {
      const row = columns.index[columns.start[pivotColumn] + k];
      if (rows.length[row] >= Math.max(LONG_ROW, LONG_RATIO * width)) this.tables[row] ??= this.newTable(row);
      const place = this.find(row, pivotColumn);
      if (place < 0) continue;
      const multiplier = this.remove(row, place) / pivot;
      lower.push(row, multiplier);
      const table = this.tables[row];
      if (table) this.subtractByTable(row, table, multiplier, upper, from);
      else if (width > 0) this.subtractByScan(row, multiplier, upper, from);
      this.largest[row] = -1;
      if (rows.length[row] === 0) this.liveRows--;
    }
    columns.length[pivotColumn] = 0;
    for (let p = from; p < upper.size; p++) {
      pivotPlace[upper.index[p]] = -1;
      if (--this.columnCount[upper.index[p]] === 0) this.liveColumns--;
    }
    factors.endStep(pivotRow, pivotColumn, pivot);
  }

  /** Moves the pivot row to the upper factor. */
  private retire(row: number, upper: Triangle): void {
    const { start, length, index, value } = this.rows;
    upper.reserve(length[row]);
    for (let p = start[row], end = p + length[row]; p < end; p++) {
      this.pivotPlace[index[p]] = upper.size;
      upper.push(index[p], value[p]);
    }
    this.entries -= length[row];
    this.tableEntries -= this.tables[row]?.length ?? 0;
    this.tables[row] = undefined;
    length[row] = 0;
    this.liveRows--;
  }

  /** Takes a multiple of the pivot row, which starts at `from` in the upper factor, from a row. */
  private subtractByScan(row: number, multiplier: number, upper: Triangle, from: number): void {
    const { pivotPlace, met } = this;
    const { start, length, index, value } = this.rows;
    const { index: pivotIndex, value: pivotValue, size: end } = upper;
    const update = ++this.updates;
    let missing = end - from;
    this.work += length[row];
    for (let first = start[row], p = first + length[row] - 1; p >= first; p--) {
      const column = index[p];
      const q = pivotPlace[column];
      if (q < 0) continue;
      met[column] = update;
      missing--;
      const change = multiplier * pivotValue[q];
      const left = value[p] - change;
      if (Math.abs(left) > CANCELLATION * Math.abs(change)) value[p] = left;
      else this.remove(row, p);
    }
    if (missing === 0) return;
    this.work += end - from;
    for (let q = from; q < end; q++) {
      if (met[pivotIndex[q]] !== update) this.append(row, pivotIndex[q], -multiplier * pivotValue[q]);
    }
  }

  private subtractByTable(row: number, table: Int32Array, multiplier: number, upper: Triangle, from: number): void {
    const { rows } = this;
    const { index: pivotIndex, value: pivotValue, size: end } = upper;
    rows.reserve(row, end - from);
    const { value } = rows;
    const before = rows.start[row] - 1;
    for (let q = from; q < end; q++) {
      const change = multiplier * pivotValue[q];
      const place = table[pivotIndex[q]];
      if (place === 0) this.append(row, pivotIndex[q], -change);
      else if (Math.abs(value[before + place] - change) > CANCELLATION * Math.abs(change))
        value[before + place] -= change;
      else this.remove(row, before + place);
    }
    this.work += end - from;
  }

  private newTable(row: number): Int32Array | undefined {
    const { start, length, index } = this.rows;
    if (this.tableEntries + this.met.length > MAX_TABLE_ENTRIES) return undefined;
    const table = workInts(this.met.length);
    this.tableEntries += table.length;
    for (let k = 0; k < length[row]; k++) table[index[start[row] + k]] = k + 1;
    return table;
  }

  private append(row: number, column: number, value: number): void {
    const { rows, columns } = this;
    rows.reserve(row, 1);
    columns.reserve(column, 1);
    const place = rows.start[row] + rows.length[row]++;
    rows.index[place] = column;
    rows.value[place] = value;
    columns.index[columns.start[column] + columns.length[column]++] = row;
    const table = this.tables[row];
    if (table) table[column] = rows.length[row];
    if (this.columnCount[column]++ === 0) this.liveColumns++;
    this.entries++;
  }

  /** Takes out an entry, whose place the row's last entry fills, and returns its value. */
  private remove(row: number, place: number): number {
    const { start, length, index, value } = this.rows;
    const column = index[place];
    const removed = value[place];
    const last = start[row] + --length[row];
    const table = this.tables[row];
    if (table) {
      table[index[last]] = place - start[row] + 1;
      table[column] = 0;
    }
    index[place] = index[last];
    value[place] = value[last];
    if (--this.columnCount[column] === 0) this.liveColumns--;
    this.entries--;
    return removed;
  }
}

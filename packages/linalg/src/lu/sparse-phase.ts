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
/** A difference this small beside its terms is an exact cancellation. */
const CANCELLATION = 1e-15;
/** What is left goes to the dense elimination once this share of it is nonzero. */
const DENSE_SHARE = 0.5;
/** A row this long gets a table of its entries' places, so that updating it costs only the pivot row's length. */
const LONG_ROW = 48;
const MAX_TABLE_ENTRIES = 1 << 23;

/** Gaussian elimination by Markowitz's rule, on the rows of what is left of a sparse matrix. */
export class SparseElimination {
  /** The multiplications so far. */
  work = 0;
  private readonly columnsOf: number[][];
  private readonly valuesOf: number[][];
  /** The rows that have an entry in each column, and maybe some that no longer do. */
  private readonly rowsOf: number[][];
  private readonly columnCount: Int32Array;
  /** Each row's largest magnitude, or −1 if it has to be found again. */
  private readonly largest: Float64Array;
  /** For long rows, and in `scratch` for the row in hand: 1 + the place of each column's entry, or 0. */
  private readonly tables: (Int32Array | undefined)[];
  private readonly scratch: Int32Array;
  private tableEntries = 0;
  private readonly rowLists: CountLists;
  private readonly columnLists: CountLists;
  private entries = 0;
  private liveRows = 0;
  private liveColumns = 0;
  private level: number;
  private bestRow = -1;
  private bestColumn = -1;
  private bestCost = 0;
  private bestSize = 0;

  constructor(
    { rows, cols, i, j, v }: Triplets,
    private readonly tolerance: number,
    private readonly factors: Factors,
  ) {
    this.columnsOf = emptyLists(rows);
    this.valuesOf = emptyLists(rows);
    this.rowsOf = emptyLists(cols);
    this.columnCount = new Int32Array(cols);
    this.largest = new Float64Array(rows).fill(-1);
    this.tables = new Array(rows).fill(undefined);
    this.scratch = new Int32Array(cols);
    for (let p = 0; p < v.length; p++) if (v[p] !== 0) this.append(i[p], j[p], v[p]);
    for (const columns of this.columnsOf) if (columns.length > 0) this.liveRows++;
    this.rowLists = new CountLists(rows, Math.max(rows, cols));
    this.columnLists = new CountLists(cols, Math.max(rows, cols));
    this.level = Math.max(FIRST_LEVEL, tolerance);
    this.fileAll();
  }

  /** Takes one pivot. Returns false when none is left, or when the rest is better treated as dense. */
  step(): boolean {
    for (;;) {
      this.search();
      if (this.bestRow >= 0) break;
      if (this.level <= this.tolerance) return false;
      this.level = Math.max(this.level * LEVEL_STEP, this.tolerance);
      this.fileAll();
    }
    const area = this.liveRows * this.liveColumns;
    if (this.entries > DENSE_SHARE * area && this.bestCost > DENSE_SHARE ** 2 * area) return false;
    this.eliminate(this.bestRow, this.bestColumn);
    return true;
  }

  /** What `step` left, or nothing if it holds no pivot. */
  rest(): DenseBlock | undefined {
    if (this.bestRow < 0) return undefined;
    const rowIds = [...this.columnsOf.keys()].filter((row) => this.columnsOf[row].length > 0);
    const columnIds = [...this.columnCount.keys()].filter((column) => this.columnCount[column] > 0);
    for (const [place, column] of columnIds.entries()) this.scratch[column] = place;
    const entries = new Float64Array(rowIds.length * columnIds.length);
    for (const [place, row] of rowIds.entries()) {
      const columns = this.columnsOf[row];
      const values = this.valuesOf[row];
      for (let p = 0; p < columns.length; p++) entries[place * columnIds.length + this.scratch[columns[p]]] = values[p];
    }
    return { rowIds, columnIds, entries };
  }

  private fileAll(): void {
    for (let row = 0; row < this.columnsOf.length; row++) this.rowLists.file(row, this.columnsOf[row].length);
    for (let column = 0; column < this.columnCount.length; column++) {
      this.columnLists.file(column, this.columnCount[column]);
    }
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
    const columns = this.columnsOf[row];
    const values = this.valuesOf[row];
    const least = Math.max(this.level, ROW_THRESHOLD * this.rowMaximum(row));
    let found = false;
    for (let p = 0; p < columns.length; p++) {
      if (!(Math.abs(values[p]) >= least)) continue;
      found = true;
      this.offer(row, columns[p], Math.abs(values[p]));
    }
    return found;
  }

  private searchColumn(column: number): boolean {
    let found = false;
    for (const row of this.rowsOf[column]) {
      if ((this.columnsOf[row].length - 1) * (this.columnCount[column] - 1) > this.bestCost) {
        found = true;
        continue;
      }
      const place = this.find(row, column);
      if (place < 0) continue;
      const size = Math.abs(this.valuesOf[row][place]);
      if (!(size >= this.level && size >= ROW_THRESHOLD * this.rowMaximum(row))) continue;
      found = true;
      this.offer(row, column, size);
    }
    return found;
  }

  private offer(row: number, column: number, size: number): void {
    const cost = (this.columnsOf[row].length - 1) * (this.columnCount[column] - 1);
    if (cost > this.bestCost || (cost === this.bestCost && size <= this.bestSize)) return;
    this.bestRow = row;
    this.bestColumn = column;
    this.bestCost = cost;
    this.bestSize = size;
  }

  private eliminate(pivotRow: number, pivotColumn: number): void {
    const { lower, lowerIndex, upper, upperIndex } = this.factors;
    const pivot = this.remove(pivotRow, this.find(pivotRow, pivotColumn));
    const columns = this.columnsOf[pivotRow];
    const values = this.valuesOf[pivotRow];
    this.columnsOf[pivotRow] = [];
    this.tables[pivotRow] = undefined;
    this.rowLists.file(pivotRow, 0);
    this.liveRows--;
    for (const row of this.rowsOf[pivotColumn]) {
      const place = this.find(row, pivotColumn);
      if (place < 0) continue;
      const multiplier = this.remove(row, place) / pivot;
      lowerIndex.push(row);
      lower.push(multiplier);
      if (columns.length > 0) this.subtract(row, multiplier, columns, values);
      this.largest[row] = -1;
      this.rowLists.file(row, this.columnsOf[row].length);
      if (this.columnsOf[row].length === 0) this.liveRows--;
    }
    this.columnLists.file(pivotColumn, 0);
    this.entries -= columns.length;
    for (let p = 0; p < columns.length; p++) {
      upperIndex.push(columns[p]);
      upper.push(values[p]);
      if (--this.columnCount[columns[p]] === 0) this.liveColumns--;
      this.columnLists.file(columns[p], this.columnCount[columns[p]]);
    }
    this.factors.endStep(pivotRow, pivotColumn, pivot);
  }

  /** Takes a multiple of the pivot row, given by its columns and values, from a row. */
  private subtract(row: number, multiplier: number, columns: number[], values: number[]): void {
    const own = this.columnsOf[row];
    const ownValues = this.valuesOf[row];
    const kept = this.tables[row] ?? this.newTable(row);
    const table = kept ?? this.scratch;
    if (!kept) for (let p = 0; p < own.length; p++) table[own[p]] = p + 1;
    this.tables[row] = table;
    for (let p = 0; p < columns.length; p++) {
      const change = multiplier * values[p];
      const place = table[columns[p]] - 1;
      if (place < 0) this.append(row, columns[p], -change);
      else if (Math.abs(ownValues[place] - change) <= CANCELLATION * Math.abs(change)) this.remove(row, place);
      else ownValues[place] -= change;
    }
    this.tables[row] = kept;
    if (!kept) for (let p = 0; p < own.length; p++) table[own[p]] = 0;
    this.work += columns.length;
  }

  private newTable(row: number): Int32Array | undefined {
    const own = this.columnsOf[row];
    if (own.length < LONG_ROW || this.tableEntries + this.scratch.length > MAX_TABLE_ENTRIES) return undefined;
    const table = new Int32Array(this.scratch.length);
    this.tableEntries += table.length;
    for (let p = 0; p < own.length; p++) table[own[p]] = p + 1;
    return table;
  }

  private find(row: number, column: number): number {
    this.tables[row] ??= this.newTable(row);
    const table = this.tables[row];
    return table ? table[column] - 1 : this.columnsOf[row].indexOf(column);
  }

  private append(row: number, column: number, value: number): void {
    const length = this.columnsOf[row].push(column);
    this.valuesOf[row].push(value);
    const table = this.tables[row];
    if (table) table[column] = length;
    this.rowsOf[column].push(row);
    if (this.columnCount[column]++ === 0) this.liveColumns++;
    this.entries++;
  }

  /** Takes out an entry, whose place the row's last entry fills, and returns its value. */
  private remove(row: number, place: number): number {
    const columns = this.columnsOf[row];
    const values = this.valuesOf[row];
    const column = columns[place];
    const value = values[place];
    const last = columns.length - 1;
    const table = this.tables[row];
    if (table) {
      table[columns[last]] = place + 1;
      table[column] = 0;
    }
    columns[place] = columns[last];
    values[place] = values[last];
    columns.pop();
    values.pop();
    if (--this.columnCount[column] === 0) this.liveColumns--;
    this.entries--;
    return value;
  }

  private rowMaximum(row: number): number {
    if (this.largest[row] < 0) {
      let most = 0;
      for (const value of this.valuesOf[row]) if (Math.abs(value) > most) most = Math.abs(value);
      this.largest[row] = most;
    }
    return this.largest[row];
  }
}

function emptyLists(count: number): number[][] {
  const lists: number[][] = [];
  for (let k = 0; k < count; k++) lists.push([]);
  return lists;
}

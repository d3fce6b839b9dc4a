import { fromTriplets } from '@conepath/linalg';
import type { PrimalDual, StandardForm } from '@conepath/model';
import { divide, subtractProduct, type Wide, widen, ZERO } from './double-double.js';

/** A pivot is at least this share of the largest entry that it competes with. */
const PIVOT_THRESHOLD = 0.25;

/** The digits of b, bBar, c and cBar that their doubles do not hold. */
export type LowDigits = Pick<StandardForm, 'b' | 'bBar' | 'c' | 'cBar'>;

/**
 * Gauss–Jordan elimination of Ax = b in double-double arithmetic. It undoes any mixing of rows, so independent parts
 * come apart; it removes free variables and dependent rows; and it leaves the reduced costs, which have no part in
 * the row space. The entries come out correctly rounded, so ties in the data stay ties.
 */
export class Tableau {
  /** A's rows, with b and bBar as two more columns, and then c and cBar as two more rows. */
  private readonly lines: Map<number, Wide>[] = [];
  private readonly linesOf: Set<number>[] = [];
  private readonly pivotOf: Int32Array;
  /** Triples (target, source, f): line target lost f times line source. With target = source it was divided by f. */
  private readonly steps: number[] = [];
  private readonly source: StandardForm;
  private work = 0;

  private constructor(form: StandardForm) {
    const { rows, cols, start, index, value } = form.A;
    this.source = form;
    this.pivotOf = new Int32Array(rows).fill(-1);
    for (let i = 0; i < rows + 2; i++) this.lines.push(new Map());
    for (let j = 0; j < cols + 2; j++) this.linesOf.push(new Set());
    for (let j = 0; j < cols; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) this.set(index[p], j, widen(value[p]));
      this.set(rows, j, widen(form.c[j]));
      this.set(rows + 1, j, widen(form.cBar[j]));
    }
    for (let i = 0; i < rows; i++) {
      this.set(i, cols, widen(form.b[i]));
      this.set(i, cols + 1, widen(form.bBar[i]));
    }
  }

  /** The tableau of a well-scaled form, unless it takes more than `maxWork` multiplications. */
  static of(form: StandardForm, maxWork: number): Tableau | undefined {
    const tableau = new Tableau(form);
    const { lines, linesOf, pivotOf } = tableau;
    const freeColumns = Array.from({ length: form.free }, (_, j) => j);
    for (const column of freeColumns.sort((j, k) => linesOf[j].size - linesOf[k].size)) {
      tableau.pivotInColumn(column);
      if (tableau.work > maxWork) return undefined;
    }
    for (const row of [...pivotOf.keys()].sort((i, k) => lines[i].size - lines[k].size)) {
      if (pivotOf[row] < 0) tableau.pivotInRow(row);
      if (tableau.work > maxWork) return undefined;
    }
    return tableau;
  }

  /** The number of free variables that a row defines. */
  get eliminated(): number {
    return this.pivotOf.filter((_, row) => this.definesFree(row)).length;
  }

  /** The reduced form, of the same shape. The rows that define free variables are empty, and so are those variables. */
  reduced(): { readonly form: StandardForm; readonly low: LowDigits } {
    const { free, cones, A } = this.source;
    const { rows, cols } = A;
    const [i, j, v]: number[][] = [[], [], []];
    const [high, low] = [0, 1].map(() => ({
      b: new Float64Array(rows),
      bBar: new Float64Array(rows),
      c: new Float64Array(cols),
      cBar: new Float64Array(cols),
    }));
    const put = (vector: keyof LowDigits, place: number, entry: Wide): void => {
      high[vector][place] = entry.hi;
      low[vector][place] = entry.lo;
    };
    for (let row = 0; row < rows + 2; row++) {
      if (row < rows && this.definesFree(row)) continue;
      for (const [column, entry] of this.lines[row]) {
        if (row < rows && column < cols) {
          i.push(row);
          j.push(column);
          v.push(entry.hi);
        } else if (row < rows) put(column === cols ? 'b' : 'bBar', row, entry);
        else if (column < cols) put(row === rows ? 'c' : 'cBar', column, entry);
      }
    }
    return { form: { free, cones, A: fromTriplets(rows, cols, i, j, v), ...high }, low };
  }

  /** Given x and s on the cones, fills in the free variables and y. */
  complete({ x, y, s }: PrimalDual, eps: number): void {
    const { A, c, cBar } = this.source;
    for (let row = 0; row < A.rows; row++) {
      const pivot = this.pivotOf[row];
      y[row] = pivot < 0 ? 0 : c[pivot] + eps * cBar[pivot] - s[pivot];
      if (!this.definesFree(row)) continue;
      x[pivot] = 0;
      for (const [column, { hi }] of this.lines[row]) {
        if (column >= A.cols) x[pivot] += column === A.cols ? hi : eps * hi;
        else if (column !== pivot) x[pivot] -= hi * x[column];
      }
    }
    const { steps } = this;
    for (let k = steps.length - 3; k >= 0; k -= 3) {
      if (steps[k] === steps[k + 1]) y[steps[k]] /= steps[k + 2];
      else y[steps[k + 1]] -= steps[k + 2] * y[steps[k]];
    }
  }

  private definesFree(row: number): boolean {
    return this.pivotOf[row] >= 0 && this.pivotOf[row] < this.source.free;
  }

  private pivotInColumn(column: number): void {
    const open = [...this.linesOf[column]].filter((row) => row < this.pivotOf.length && this.pivotOf[row] < 0);
    const row = sparsestLarge(open, (i) => this.lines[i].get(column), this.lines);
    if (row >= 0) this.pivot(row, column);
  }

  private pivotInRow(row: number): void {
    const line = this.lines[row];
    const open = [...line.keys()].filter((column) => column < this.source.A.cols);
    const column = sparsestLarge(open, (j) => line.get(j), this.linesOf);
    if (column >= 0) this.pivot(row, column);
  }

  private pivot(row: number, column: number): void {
    const line = this.lines[row];
    const pivot = line.get(column) ?? ZERO;
    for (const [j, entry] of line) line.set(j, divide(entry, pivot));
    this.pivotOf[row] = column;
    this.steps.push(row, row, pivot.hi);
    for (const target of this.linesOf[column]) {
      if (target === row) continue;
      const other = this.lines[target];
      const factor = other.get(column) ?? ZERO;
      for (const [j, entry] of line) this.set(target, j, subtractProduct(other.get(j) ?? ZERO, factor, entry));
      if (target < this.pivotOf.length) this.steps.push(target, row, factor.hi);
      this.work += line.size;
    }
  }

  private set(row: number, column: number, entry: Wide): void {
    if (entry.hi === 0) {
      this.lines[row].delete(column);
      this.linesOf[column].delete(row);
    } else {
      this.lines[row].set(column, entry);
      this.linesOf[column].add(row);
    }
  }
}

/** Of the candidates whose entry is nearly the largest, the one with the shortest line; −1 if there is none. */
function sparsestLarge(
  candidates: readonly number[],
  entryOf: (candidate: number) => Wide | undefined,
  lines: readonly { readonly size: number }[],
): number {
  const sizes = candidates.map((candidate) => Math.abs(entryOf(candidate)?.hi ?? 0));
  const least = PIVOT_THRESHOLD * sizes.reduce((most, size) => Math.max(most, size), 0);
  let best = -1;
  for (const [k, candidate] of candidates.entries()) {
    if (sizes[k] >= least && (best < 0 || lines[candidate].size < lines[best].size)) best = candidate;
  }
  return best;
}

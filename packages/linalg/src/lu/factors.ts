/** A matrix as a list of entries, in any order, with no place listed twice. */
export interface Triplets {
  readonly rows: number;
  readonly cols: number;
  readonly i: number[];
  readonly j: number[];
  readonly v: number[];
}

/**
 * The record of a Gaussian elimination. Step k pivots on (row[k], column[k]). Its multipliers are the entries from
 * lowerStart[k] of `lower`, by row, and the rest of its pivot row is the entries from upperStart[k] of `upper`, by column.
 */
export class Factors {
  readonly row: number[] = [];
  readonly column: number[] = [];
  readonly pivot: number[] = [];
  readonly lowerStart: number[] = [0];
  readonly lowerIndex: number[] = [];
  readonly lower: number[] = [];
  readonly upperStart: number[] = [0];
  readonly upperIndex: number[] = [];
  readonly upper: number[] = [];

  /** Closes a step whose multipliers and row have been appended. */
  endStep(row: number, column: number, pivot: number): void {
    this.row.push(row);
    this.column.push(column);
    this.pivot.push(pivot);
    this.lowerStart.push(this.lower.length);
    this.upperStart.push(this.upper.length);
  }
}

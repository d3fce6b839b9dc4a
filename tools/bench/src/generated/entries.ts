/** A sparse matrix that is filled entry by entry, for a problem file. */
export class Entries {
  rows: number;
  cols: number;
  private readonly i: number[] = [];
  private readonly j: number[] = [];
  private readonly v: number[] = [];

  constructor(rows = 0, cols = 0) {
    this.rows = rows;
    this.cols = cols;
  }

  put(i: number, j: number, value: number): void {
    this.i.push(i);
    this.j.push(j);
    this.v.push(value);
  }

  toJSON() {
    const { rows, cols, i, j, v } = this;
    return { rows, cols, i, j, v };
  }
}

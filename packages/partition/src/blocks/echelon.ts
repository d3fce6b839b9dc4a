import { norm } from '@conepath/linalg';
import { CANCELLATION } from '../tolerances.js';

/** The reflection v ↦ v − (uᵀv) u of the entries from `from` on, with ‖u‖² = 2. */
interface Reflection {
  readonly from: number;
  readonly u: Float64Array;
}

/** Columns as Q times an echelon form, by Householder's reflections. One that depends on those before it adds no row. */
export class Echelon {
  /** The columns of the echelon form, each without its trailing zeros. */
  readonly columns: Float64Array[] = [];
  private readonly reflections: Reflection[] = [];

  get rank(): number {
    return this.reflections.length;
  }

  /** Adds a column, and overwrites it. Entries that are only rounding errors become exact zeros. */
  add(column: Float64Array): void {
    const noise = CANCELLATION * norm(column);
    for (const reflection of this.reflections) reflect(reflection, column);
    const from = this.rank;
    const rest = norm(column.subarray(from));
    if (rest > noise) {
      const diagonal = column[from] > 0 ? -rest : rest;
      column[from] -= diagonal;
      const scale = 1 / (Math.sqrt(rest) * Math.sqrt(Math.abs(column[from])));
      this.reflections.push({ from, u: column.map((entry) => entry * scale) });
      column[from] = diagonal;
    }
    this.columns.push(column.slice(0, this.rank).map((entry) => (Math.abs(entry) > noise ? entry : 0)));
  }

  /** Multiplies by Q, in place. */
  expand(vector: Float64Array): void {
    for (let k = this.rank - 1; k >= 0; k--) reflect(this.reflections[k], vector);
  }
}

function reflect({ from, u }: Reflection, vector: Float64Array): void {
  let along = 0;
  for (let i = from; i < u.length; i++) along += u[i] * vector[i];
  if (along !== 0) for (let i = from; i < u.length; i++) vector[i] -= along * u[i];
}

import { Lu, type SparseMatrix, type Triplets, workInts, workReals } from '@conepath/linalg';
import type { Effort } from '@conepath/partition/internal';
import { Doubt } from './doubt.js';
import { SINGULAR_PIVOT } from './tolerances.js';

/** A factorization costs about this many multiplications of a solve, for each entry of the basis. */
const FACTOR_COST = 150;

/** One exchange: the column at `place` became one whose solution had been `pivot` there, and `value` at `index`. */
interface Update {
  readonly place: number;
  readonly pivot: number;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** The inverse in product form. */
interface Inverse {
  readonly lu: Lu;
  readonly updates: Update[];
  /** What solves may still spend on the updates, before a new factorization is cheaper. */
  credit: number;
}

export interface SavedBasis {
  readonly members: Int32Array;
  readonly inverse: Readonly<Inverse>;
}

/** A nonsingular choice of m columns of [A I]. Column n + i is the *artificial* variable of row i. */
export class Basis {
  /** The variable at each place. */
  readonly members: Int32Array;
  /** The place of each variable, or −1. */
  readonly placeOf: Int32Array;
  private inverse: Inverse;

  constructor(
    private readonly A: SparseMatrix,
    members: ArrayLike<number>,
    private readonly effort: Effort | undefined,
    private readonly leastPivot = SINGULAR_PIVOT,
  ) {
    this.members = workInts(A.rows);
    this.placeOf = workInts(A.cols + A.rows);
    this.seat(members);
    this.inverse = this.factor();
  }

  /** Solves B·x = rhs into `x`, which is by place, and overwrites `rhs`. */
  solve(rhs: Float64Array, x: Float64Array): void {
    const { lu, updates } = this.inverse;
    lu.solve(rhs, x);
    for (let k = 0; k < updates.length; k++) {
      const { place, pivot, index, value } = updates[k];
      if (x[place] === 0) continue;
      const factor = x[place] / pivot;
      x[place] = factor;
      for (let p = 0; p < index.length; p++) x[index[p]] -= value[p] * factor;
      this.inverse.credit -= index.length;
    }
  }

  /** Solves Bᵀ·y = rhs into `y`, and overwrites `rhs`, which is by place. */
  solveTransposed(rhs: Float64Array, y: Float64Array): void {
    const { lu, updates } = this.inverse;
    for (let k = updates.length - 1; k >= 0; k--) {
      const { place, pivot, index, value } = updates[k];
      let sum = rhs[place];
      for (let p = 0; p < index.length; p++) sum -= value[p] * rhs[index[p]];
      rhs[place] = sum / pivot;
      this.inverse.credit -= index.length + 1;
    }
    lu.solveTransposed(rhs, y);
  }

  /** `line` is the change of x, by variable, for each unit of the entering one. */
  exchange(entering: number, leaving: number, line: Float64Array): void {
    const { members, placeOf } = this;
    const place = placeOf[leaving];
    let count = 0;
    for (let i = 0; i < members.length; i++) if (line[members[i]] !== 0 && i !== place) count++;
    const index = workInts(count);
    const value = workReals(count);
    for (let i = 0, p = 0; p < count; i++) {
      if (line[members[i]] === 0 || i === place) continue;
      index[p] = i;
      value[p++] = -line[members[i]];
    }
    this.inverse.updates.push({ place, pivot: -line[leaving], index, value });
    members[place] = entering;
    placeOf[entering] = place;
    placeOf[leaving] = -1;
    if (this.inverse.credit < 0) this.refresh();
  }

  /** Replaces the updates by a new factorization, and says whether there were any. */
  refresh(): boolean {
    if (this.inverse.updates.length === 0) return false;
    this.inverse = this.factor();
    return true;
  }

  save(): SavedBasis {
    const members = workInts(this.members.length);
    members.set(this.members);
    return { members, inverse: copyOf(this.inverse) };
  }

  restore({ members, inverse }: SavedBasis): void {
    this.seat(members);
    this.inverse = copyOf(inverse);
  }

  private seat(members: ArrayLike<number>): void {
    this.members.set(members);
    this.placeOf.fill(-1);
    for (let i = 0; i < members.length; i++) this.placeOf[members[i]] = i;
  }

  private factor(): Inverse {
    const { effort } = this;
    const matrix = columnsOf(this.A, this.members);
    const lu = new Lu(matrix, { tolerance: this.leastPivot, onWork: () => effort?.check() });
    if (effort) effort.factorizations++;
    if (lu.rank < matrix.rows) throw new Doubt('a basis is singular');
    return { lu, updates: [], credit: FACTOR_COST * matrix.v.length };
  }
}

function copyOf({ lu, updates, credit }: Inverse): Inverse {
  return { lu, updates: updates.slice(), credit };
}

/** The given columns of [A I]. */
export function columnsOf({ rows, cols, start, index, value }: SparseMatrix, variables: ArrayLike<number>): Triplets {
  const matrix: Triplets = { rows, cols: variables.length, i: [], j: [], v: [] };
  const put = (row: number, place: number, entry: number): void => {
    matrix.i.push(row);
    matrix.j.push(place);
    matrix.v.push(entry);
  };
  for (let place = 0; place < variables.length; place++) {
    const j = variables[place];
    if (j >= cols) put(j - cols, place, 1);
    else for (let p = start[j]; p < start[j + 1]; p++) put(index[p], place, value[p]);
  }
  return matrix;
}

import { fromTriplets, type SparseMatrix, selectColumns, transpose } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';

/** What Clarabel and SCS take: min qᵀz with b − Az in `zero` zeros, then `nonnegative` rays, then the larger cones. */
export interface PeerForm {
  readonly name: string;
  readonly A: SparseMatrix;
  readonly b: Float64Array;
  readonly q: Float64Array;
  readonly zero: number;
  readonly nonnegative: number;
  readonly cones: number[];
  /** The program's optimal value is this times the form's. */
  readonly sign: 1 | -1;
}

/** The ways in which a user might hand the program to a peer. */
export function peerForms(program: ConeProgram): PeerForm[] {
  const slacks = findSlacks(program);
  const forms = [dualForm(program), primalForm(program, 'primal', new Map())];
  return slacks.size > 0 ? [primalForm(program, 'primal without slacks', slacks), ...forms] : forms;
}

/** The cone variables in the peers' order: rays first. */
function coneLayout({ free, cones }: ConeProgram) {
  const rays: number[] = [];
  const others: number[] = [];
  let j = free;
  for (const size of cones) for (let k = 0; k < size; k++) (size === 1 ? rays : others).push(j++);
  return { variables: [...rays, ...others], nonnegative: rays.length, cones: [...cones].filter((size) => size > 1) };
}

/** For each row that has one, a cone variable with no cost that appears nowhere else. */
function findSlacks({ free, A, c }: ConeProgram): Map<number, number> {
  const slacks = new Map<number, number>();
  for (let j = free; j < A.cols; j++) {
    const p = A.start[j];
    if (A.start[j + 1] === p + 1 && c[j] === 0 && A.value[p] !== 0) slacks.set(A.index[p], j);
  }
  // A peer needs at least one variable.
  return slacks.size < A.cols ? slacks : new Map();
}

/** Each of `slacks` is replaced by the rest of its row. */
function primalForm(program: ConeProgram, name: string, slacks: Map<number, number>): PeerForm {
  const { A, c } = program;
  const { variables, nonnegative, cones } = coneLayout(program);
  const rowOf = new Map([...slacks].map(([i, j]) => [j, i]));
  const kept = [...c.keys()].filter((j) => !rowOf.has(j));
  const columnOf = new Map(kept.map((j, k) => [j, k]));
  const byRows = transpose(A);
  const [rows, cols, values, b]: number[][] = [[], [], [], []];
  const add = (j: number, value: number): void => {
    const column = columnOf.get(j);
    if (column === undefined) return;
    rows.push(b.length);
    cols.push(column);
    values.push(value);
  };
  const addRow = (i: number, divisor: number): void => {
    for (let p = byRows.start[i]; p < byRows.start[i + 1]; p++) add(byRows.index[p], byRows.value[p] / divisor);
    b.push(program.b[i] / divisor);
  };
  for (let i = 0; i < A.rows; i++) if (!slacks.has(i)) addRow(i, 1);
  const zero = b.length;
  for (const j of variables) {
    const i = rowOf.get(j);
    if (i !== undefined) addRow(i, A.value[A.start[j]]);
    else {
      add(j, -1);
      b.push(0);
    }
  }
  const matrix = fromTriplets(b.length, kept.length, rows, cols, values);
  const q = Float64Array.from(kept, (j) => c[j]);
  return { name, A: matrix, b: Float64Array.from(b), q, zero, nonnegative, cones, sign: 1 };
}

function dualForm(program: ConeProgram): PeerForm {
  const { free, A, b, c } = program;
  const { variables, nonnegative, cones } = coneLayout(program);
  const order = [...Array.from({ length: free }, (_, j) => j), ...variables];
  const matrix = transpose(selectColumns(A, order));
  const rhs = Float64Array.from(order, (j) => c[j]);
  return { name: 'dual', A: matrix, b: rhs, q: b.map((v) => -v), zero: free, nonnegative, cones, sign: -1 };
}

import type { SparseMatrix } from '@conepath/linalg';
import type { SparseVector } from '../coefficients.js';
import { type Entries, EntryList, forEachEntry } from '../entries.js';
import { semidefiniteFactor } from './semidefinite.js';

/** xᵀQx with Q symmetric, on just the variables that it holds: many small forms then take linear time in all. */
export interface QuadraticForm {
  readonly variables: readonly number[];
  readonly Q: SparseMatrix;
}

/** The form `sign` · Σ v x_i x_j. */
export function quadraticForm({ i, j, v }: Entries, sign: number): QuadraticForm {
  const held = new Set<number>();
  for (let k = 0; k < v.length; k++) held.add(i[k]).add(j[k]);
  const variables = [...held].sort((a, b) => a - b);
  const places = new Map(variables.map((variable, place) => [variable, place]));
  const entries = new EntryList();
  for (let k = 0; k < v.length; k++) {
    const [row, col] = [places.get(i[k]) as number, places.get(j[k]) as number];
    entries.add(row, col, (sign * v[k]) / 2);
    entries.add(col, row, (sign * v[k]) / 2);
  }
  return { variables, Q: entries.toMatrix(variables.length, variables.length) };
}

/** Linear forms, in the model's variables, whose squares add up to the form; `null` if it is not convex. */
export function asSquares({ variables, Q }: QuadraticForm): SparseVector[] | null {
  return semidefiniteFactor(Q)?.map(({ index, value }) => ({ index: index.map((k) => variables[k]), value })) ?? null;
}

/** The form as Σ squares² − heads[0]², or as Σ squares² − 2 heads[0] heads[1]. Each head is a multiple of a variable. */
export interface ConeShape {
  readonly heads: SparseVector[];
  readonly squares: SparseVector[];
}

/** The cone that a form spells, if it has one concave term whose variables appear in no other term. */
export function asCone({ variables, Q }: QuadraticForm): ConeShape | null {
  const isAlone = (k: number) => Q.start[k + 1] - Q.start[k] === 1;
  const head = variables.findIndex((_, k) => isAlone(k) && Q.value[Q.start[k]] < 0 && isAlone(Q.index[Q.start[k]]));
  if (head < 0) return null;
  const places = [...new Set([head, Q.index[Q.start[head]]])];
  const rest = new EntryList();
  forEachEntry(Q, (i, j, v) => {
    if (!places.includes(j)) rest.add(i, j, v);
  });
  const squares = asSquares({ variables, Q: rest.toMatrix(Q.rows, Q.cols) });
  const factor = Math.sqrt(-Q.value[Q.start[head]]);
  return squares && { heads: places.map((k) => ({ index: [variables[k]], value: [factor] })), squares };
}

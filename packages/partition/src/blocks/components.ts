import type { StandardForm } from '@conepath/model';
import { coneHeads } from './split-pairs.js';

/** Some rows and variables of a form, with their indices in it. */
export interface Part {
  readonly form: StandardForm;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly cones: Int32Array;
}

interface Members {
  readonly rows: number[];
  readonly columns: number[];
  readonly cones: number[];
}

/** The independent parts of a form: no row or cone links two of them. An empty row is a part by itself. */
export function components(form: StandardForm): Part[] {
  const { rows, cols, start, index, value } = form.A;
  const heads = coneHeads(form);
  const parent = new Int32Array(cols + rows);
  for (let node = 0; node < parent.length; node++) parent[node] = node;
  for (let k = 0; k < form.cones.length; k++) parent.fill(heads[k], heads[k], heads[k + 1]);
  for (let j = 0; j < cols; j++) {
    let own = root(parent, j);
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      if (parent[cols + index[p]] === own || value[p] === 0) continue;
      const other = root(parent, cols + index[p]);
      parent[Math.max(own, other)] = Math.min(own, other);
      own = Math.min(own, other);
    }
  }
  const groups: Members[] = [];
  const groupOf = new Int32Array(parent.length);
  for (let node = 0; node < parent.length; node++) {
    const top = root(parent, node);
    groupOf[node] = top === node ? groups.push({ rows: [], columns: [], cones: [] }) - 1 : groupOf[top];
    if (node < cols) groups[groupOf[node]].columns.push(node);
    else groups[groupOf[node]].rows.push(node - cols);
  }
  for (let k = 0; k < form.cones.length; k++) groups[groupOf[heads[k]]].cones.push(k);
  const place = new Int32Array(rows);
  return groups.map((members) => ({
    form: groups.length === 1 ? form : restrict(form, members, place),
    rows: new Int32Array(members.rows),
    columns: new Int32Array(members.columns),
    cones: new Int32Array(members.cones),
  }));
}

function root(parent: Int32Array, node: number): number {
  let top = node;
  while (parent[top] !== top) top = parent[top] = parent[parent[top]];
  parent[node] = top;
  return top;
}

function restrict(form: StandardForm, { rows, columns, cones }: Members, place: Int32Array): StandardForm {
  const { A } = form;
  for (let i = 0; i < rows.length; i++) place[rows[i]] = i;
  const start = new Int32Array(columns.length + 1);
  const index: number[] = [];
  const value: number[] = [];
  for (let k = 0; k < columns.length; k++) {
    for (let p = A.start[columns[k]]; p < A.start[columns[k] + 1]; p++) {
      if (A.value[p] === 0) continue;
      index.push(place[A.index[p]]);
      value.push(A.value[p]);
    }
    start[k + 1] = index.length;
  }
  return {
    free: columns.filter((j) => j < form.free).length,
    cones: new Int32Array(cones.map((k) => form.cones[k])),
    A: { rows: rows.length, cols: columns.length, start, index: new Int32Array(index), value: new Float64Array(value) },
    b: pick(form.b, rows),
    bBar: pick(form.bBar, rows),
    c: pick(form.c, columns),
    cBar: pick(form.cBar, columns),
  };
}

export function pick(v: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) picked[k] = v[indices[k]];
  return picked;
}

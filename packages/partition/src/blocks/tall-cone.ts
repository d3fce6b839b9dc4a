import { fromTriplets } from '@conepath/linalg';
import type { PrimalDual, StandardForm } from '@conepath/model';
import { pick } from './components.js';
import { Echelon } from './echelon.js';
import { coneHeads } from './split-pairs.js';

/** A tail is worth shortening if it is at least this long, and this many times longer than its data are wide. */
const TALL = { length: 32, ratio: 1.5 };
/** The most multiplications for that, which no time limit can interrupt. */
const MAX_WORK = 2e9;

/** A form with fewer rows, and as many fewer variables in one cone. */
export interface Shortened {
  readonly form: StandardForm;
  /** A point of that form as a point of the original one. */
  restore(point: PrimalDual): PrimalDual;
}

/** Tail variables z of one cone that have no cost, each alone in its column of A and defined by a row of its own. */
interface Tail {
  readonly cone: number;
  readonly variables: number[];
  readonly rows: number[];
  /** The other columns that meet those rows. */
  readonly inputs: number[];
}

/**
 * The residual z = b + ε b̄ − Mv of a regression enters only through ‖z‖, and lies in the span of M, b and b̄. With
 * [M b b̄] = QR the variables Qᵀz are mostly zero, and are left out. The labels stay the same. One zero is kept, as the
 * dual solution is not unique in it where the cone's x vanishes.
 */
export function shortenTallCone(form: StandardForm): Shortened | undefined {
  const heads = coneHeads(form);
  for (let cone = 0; cone < form.cones.length; cone++) {
    const tail = form.cones[cone] > TALL.length ? tallTail(form, cone, heads) : undefined;
    if (tail) return shorten(form, tail);
  }
  return undefined;
}

function tallTail({ A, c, cBar }: StandardForm, cone: number, heads: Int32Array): Tail | undefined {
  const { start, index, value } = A;
  const defined = new Int32Array(A.rows).fill(-1);
  const [variables, rows, inputs]: number[][] = [[], [], []];
  for (let j = heads[cone] + 1; j < heads[cone + 1]; j++) {
    const p = start[j];
    if (start[j + 1] !== p + 1 || value[p] === 0 || c[j] !== 0 || cBar[j] !== 0 || defined[index[p]] >= 0) continue;
    defined[index[p]] = j;
    variables.push(j);
    rows.push(index[p]);
  }
  let entries = 0;
  for (let j = 0; j < A.cols; j++) {
    const before = entries;
    for (let p = start[j]; p < start[j + 1]; p++) if (defined[index[p]] >= 0 && defined[index[p]] !== j) entries++;
    if (entries > before) inputs.push(j);
  }
  const width = inputs.length + 3;
  const isTall = rows.length >= Math.max(TALL.length, TALL.ratio * width);
  const pays = entries >= inputs.length ** 2 / 2 && rows.length * width * width <= MAX_WORK;
  return isTall && pays ? { cone, variables, rows, inputs } : undefined;
}

function shorten(form: StandardForm, tail: Tail): Shortened {
  const { A } = form;
  const divisors = Float64Array.from(tail.variables, (j) => A.value[A.start[j]]);
  const placeOfRow = places(tail.rows, A.rows);
  const echelon = new Echelon();
  for (const j of tail.inputs) {
    const column = new Float64Array(divisors.length);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      const k = placeOfRow[A.index[p]];
      if (k >= 0) column[k] = A.value[p] / divisors[k];
    }
    echelon.add(column);
  }
  for (const rhs of [form.b, form.bBar]) echelon.add(pick(rhs, tail.rows).map((entry, k) => entry / divisors[k]));
  // The first `kept` of the tail's rows and variables stand for Qᵀz.
  const kept = Math.max(2, echelon.rank + 1);
  const rows = without(tail.rows.slice(kept), A.rows);
  const columns = without(tail.variables.slice(kept), A.cols);
  return {
    form: shortenedForm(form, tail, echelon, rows, columns),
    restore(point) {
      const [x, y, s] = [
        spread(point.x, columns, A.cols),
        spread(point.y, rows, A.rows),
        spread(point.s, columns, A.cols),
      ];
      for (const vector of [x, s]) {
        const own = pick(vector, tail.variables);
        echelon.expand(own);
        for (let k = 0; k < own.length; k++) vector[tail.variables[k]] = own[k];
      }
      for (let k = 0; k < divisors.length; k++) y[tail.rows[k]] = 0 - s[tail.variables[k]] / divisors[k];
      return { x, y, s };
    },
  };
}

function shortenedForm(
  form: StandardForm,
  tail: Tail,
  echelon: Echelon,
  rows: number[],
  columns: number[],
): StandardForm {
  const { A } = form;
  const placeOfRow = places(tail.rows, A.rows);
  const inputOf = places(tail.inputs, A.cols);
  const newRow = places(rows, A.rows);
  const [i, j, v]: number[][] = [[], [], []];
  const put = (row: number, column: number, value: number): void => {
    if (value === 0) return;
    i.push(newRow[row]);
    j.push(column);
    v.push(value);
  };
  for (const [place, column] of columns.entries()) {
    const isInput = inputOf[column] >= 0;
    for (let p = A.start[column]; p < A.start[column + 1]; p++) {
      if (placeOfRow[A.index[p]] < 0) put(A.index[p], place, A.value[p]);
      else if (!isInput) put(A.index[p], place, 1);
    }
    if (isInput) for (const [k, value] of echelon.columns[inputOf[column]].entries()) put(tail.rows[k], place, value);
  }
  const [b, bBar] = [form.b, form.bBar].map((rhs, side) => {
    const reflected = echelon.columns[tail.inputs.length + side];
    return Float64Array.from(rows, (row) => (placeOfRow[row] < 0 ? rhs[row] : (reflected[placeOfRow[row]] ?? 0)));
  });
  return {
    free: form.free,
    cones: form.cones.map((size, cone) => (cone === tail.cone ? size - (A.cols - columns.length) : size)),
    A: fromTriplets(rows.length, columns.length, i, j, v),
    b,
    bBar,
    c: pick(form.c, columns),
    cBar: pick(form.cBar, columns),
  };
}

/** For each integer under `size`, its place in the list, or −1. */
function places(list: readonly number[], size: number): Int32Array {
  const place = new Int32Array(size).fill(-1);
  for (let k = 0; k < list.length; k++) place[list[k]] = k;
  return place;
}

function without(dropped: readonly number[], size: number): number[] {
  const place = places(dropped, size);
  return [...place.keys()].filter((k) => place[k] < 0);
}

function spread(values: Float64Array, indices: readonly number[], size: number): Float64Array {
  const vector = new Float64Array(size);
  for (let k = 0; k < indices.length; k++) vector[indices[k]] = values[k];
  return vector;
}

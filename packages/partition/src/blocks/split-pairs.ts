import { fromTriplets } from '@conepath/linalg';
import type { PrimalDual, StandardForm } from '@conepath/model';

/** The first variable of each cone, and then the number of variables. */
export function coneHeads({ free, cones }: Pick<StandardForm, 'free' | 'cones'>): Int32Array {
  const heads = new Int32Array(cones.length + 1);
  heads[0] = free;
  for (let k = 0; k < cones.length; k++) heads[k + 1] = heads[k] + cones[k];
  return heads;
}

/** A form without cones of size 2, and the first variable of each such cone that it had. */
export interface SplitForm {
  readonly form: StandardForm;
  readonly pairs: readonly number[];
}

/** A cone of size 2 is a quadrant: with x = (p + q, p − q) it is p ≥ 0 and q ≥ 0, and no ray of it can turn. */
export function splitPairs(form: StandardForm): SplitForm {
  if (!form.cones.includes(2)) return { form, pairs: [] };
  const heads = coneHeads(form);
  const pairs = [...form.cones.keys()].filter((k) => form.cones[k] === 2).map((k) => heads[k]);
  const { rows, cols, start, index, value } = form.A;
  const pairOf = new Int32Array(cols).fill(-1);
  for (const head of pairs) pairOf.fill(head, head, head + 2);
  const [i, j, v]: number[][] = [[], [], []];
  const put = (row: number, column: number, entry: number): void => {
    i.push(row);
    j.push(column);
    v.push(entry);
  };
  for (let column = 0; column < cols; column++) {
    const head = pairOf[column];
    for (let p = start[column]; p < start[column + 1]; p++) {
      put(index[p], head < 0 ? column : head, value[p]);
      if (head >= 0) put(index[p], head + 1, column === head ? value[p] : -value[p]);
    }
  }
  return {
    pairs,
    form: {
      ...form,
      cones: Int32Array.from([...form.cones].flatMap((size) => (size === 2 ? [1, 1] : size))),
      A: fromTriplets(rows, cols, i, j, v),
      c: sumAndDifference(form.c.slice(), pairs, 1),
      cBar: sumAndDifference(form.cBar.slice(), pairs, 1),
    },
  };
}

/** Turns a point of the split form into one of the original, in place. */
export function joinPairs({ x, s }: PrimalDual, pairs: readonly number[]): void {
  sumAndDifference(x, pairs, 1);
  sumAndDifference(s, pairs, 0.5);
}

function sumAndDifference(v: Float64Array, pairs: readonly number[], factor: number): Float64Array {
  for (const head of pairs) {
    const first = v[head];
    v[head] = factor * (first + v[head + 1]);
    v[head + 1] = factor * (first - v[head + 1]);
  }
  return v;
}

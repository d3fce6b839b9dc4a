import { InputError, type Model, type ModelCone } from '@conepath/model';
import { checkSize, EntryList } from '@conepath/model/internal';
import { someOf } from '../bytes/text.js';
import type { Reading } from '../reading.js';
import type { MatArray } from './mat-array.js';
import { readMatFile } from './mat-file.js';

/** Reads min cᵀx with Ax = b and x in K from a MAT file in SeDuMi's convention. */
export function readSedumi(bytes: Uint8Array): Reading {
  const variables = readMatFile(bytes, ['A', 'At', 'b', 'c', 'K']);
  const need = (...names: string[]) => {
    const array = names.map((name) => variables.get(name)).find((found) => found !== undefined);
    if (array) return array;
    throw new InputError(
      `the MAT file has no variable ${names.join(' or ')}; a SeDuMi problem has A or At, b, c and K`,
    );
  };
  const [matrix, b, c] = [need('A', 'At'), need('b'), need('c')];
  const { free, linear, cones, n, ignored } = readCones(need('K'));
  if (n !== matrix.rows && n !== matrix.cols && matrix.size > 0) {
    const hint = ignored.length > 0 ? `; the fields ${someOf(ignored)} are not supported` : '';
    throw new InputError(`K describes ${n} variables, but ${matrix.name} is ${matrix.rows} × ${matrix.cols}${hint}`);
  }
  const A = readMatrix(matrix, n);
  const model: Model = {
    sense: 'min',
    constant: 0,
    variables: {
      cost: readVector(c, n, `K describes ${n} variables`),
      lower: new Float64Array(n).fill(-Infinity).fill(0, free, free + linear),
      upper: new Float64Array(n).fill(Infinity),
    },
    rows: {
      rhs: readVector(b, A.rows, `${matrix.name} has ${A.rows} constraints`),
      lower: new Float64Array(A.rows),
      upper: new Float64Array(A.rows),
    },
    A,
    cones,
    quadratics: [],
  };
  return { model, warnings: ignored.length > 0 ? [`unknown fields of K are ignored: ${someOf(ignored)}`] : [] };
}

const KNOWN_FIELDS = ['f', 'l', 'q', 'r', 's', 'xcomplex', 'scomplex', 'ycomplex'];

function readCones(K: MatArray) {
  const fields = K.fields();
  const [f, l, q, r, s, ...complex] = KNOWN_FIELDS.map((key) => readSizes(fields.get(key)));
  if (s.length > 0) {
    throw new InputError(`K.s has a semidefinite block of order ${s[0]}, and only second-order cones are supported`);
  }
  if (complex.some((list) => list.length > 0)) throw new InputError('K declares complex data, which is not supported');
  if (r.includes(1)) throw new InputError('K.r has a rotated cone of size 1, and needs at least 2');
  const total = (sizes: number[]) => sizes.reduce((sum, size) => sum + size, 0);
  const [free, linear] = [total(f), total(l)];
  const n = free + linear + total(q) + total(r);
  checkSize('variables', n, 'K');

  let next = free + linear;
  const cones = [...q, ...r].map((size, k): ModelCone => {
    const members = Array.from({ length: size }, () => next++);
    return { name: `cone x${members[0]}..x${next - 1}`, rotated: k >= q.length, of: 'variables', members };
  });
  const ignored = [...fields].filter(([key, field]) => !KNOWN_FIELDS.includes(key) && field.size > 0);
  return { free, linear, cones, n, ignored: ignored.map(([key]) => key) };
}

/** The positive entries of one of K's fields. */
function readSizes(field: MatArray | undefined): number[] {
  const sizes: number[] = [];
  if (!field || field.size === 0) return sizes;
  field.visit((_i, _j, size) => {
    if (!Number.isInteger(size) || size < 0) throw new InputError(`${field.name} must hold whole numbers, not ${size}`);
    sizes.push(size);
  });
  return sizes;
}

/** Either name may hold the matrix either way round, so the name decides only for a square one. */
function readMatrix(matrix: MatArray, n: number): Model['A'] {
  const isTransposed = matrix.rows === matrix.cols ? matrix.name === 'At' : matrix.rows === n;
  const m = matrix.size === 0 ? 0 : isTransposed ? matrix.cols : matrix.rows;
  checkSize('rows', m, matrix.name);
  const entries = new EntryList();
  matrix.visit((i, j, v) => (isTransposed ? entries.add(j, i, v) : entries.add(i, j, v)));
  return entries.toMatrix(m, n);
}

/** As in SeDuMi, a single 0 or an empty matrix stands for a vector of zeros. */
function readVector(array: MatArray, length: number, reason: string): Float64Array {
  const misfit = () => new InputError(`${array.name} is ${array.rows} × ${array.cols}, but ${reason}`);
  const fits = array.size === length && Math.min(array.rows, array.cols) <= 1;
  if (!fits && array.size > 1) throw misfit();
  const vector = new Float64Array(length);
  array.visit((i, j, v) => {
    if (!fits) throw misfit();
    vector[i + j] += v;
  });
  return vector;
}

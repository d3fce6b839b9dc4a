import type { SparseMatrix } from '@conepath/linalg';
import { EntryList } from './entries.js';
import { InputError } from './input-error.js';
import { checkSize } from './limits.js';
import { type Names, type Problem, type Sense, senseSign, signed } from './problem.js';
import { asCount, asList, asNames, asNumber, asNumbers, asRecord, isRecord, mismatch, type Size } from './validate.js';

const KEYS = ['free', 'cones', 'A', 'b', 'c', 'cBar', 'bBar', 'sense', 'constant', 'constantBar', 'names', '$schema'];

/** Checks a parsed problem file and makes a problem of it. Lists may be typed arrays; all of them are copied. */
export function fromJSON(value: unknown): Problem {
  const file = asRecord(value, 'the problem', KEYS);
  const free = file.free === undefined ? 0 : asCount(file.free, 'free');
  const { cones, variables } = readCones(file.cones, free);
  const A = isRecord(file.A) ? readSparse(file.A, variables) : readDense(file.A, variables);
  const rows: Size = { length: A.rows, reason: `A has ${A.rows} ${A.rows === 1 ? 'row' : 'rows'}` };
  const sense = readSense(file.sense);
  const vector = (key: string, size: Size) => Float64Array.from(asNumbers(file[key], key, size));
  const direction = (key: string, size: Size) =>
    file[key] === undefined ? new Float64Array(size.length) : vector(key, size);
  const scalar = (key: string) => (file[key] === undefined ? 0 : asNumber(file[key], key));
  return {
    free,
    cones,
    A,
    b: vector('b', rows),
    c: signed(senseSign(sense), vector('c', variables)),
    cBar: signed(senseSign(sense), direction('cBar', variables)),
    bBar: direction('bBar', rows),
    terms: {
      sense,
      constant: scalar('constant'),
      constantBar: scalar('constantBar'),
      hasDirection: [file.cBar, file.bBar, file.constantBar].some((given) => given !== undefined),
      names: readNames(file.names, {
        variables,
        rows,
        cones: { length: cones.length, reason: `cones has ${cones.length}` },
      }),
    },
  };
}

function readCones(value: unknown, free: number): { cones: Int32Array; variables: Size } {
  const sizes = asList(value, 'cones');
  let length = free;
  for (let k = 0; k < sizes.length; k++) {
    const size = sizes[k] as number;
    if (!Number.isInteger(size) || size < 1) throw mismatch(`cones[${k}]`, 'a whole number, 1 or more', size);
    length += size;
  }
  const source = free > 0 ? 'free and cones' : 'cones';
  checkSize('variables', length, source);
  if (length === 0) throw new InputError('the problem has no variables: cones is empty and none is free');
  const reason = `the sizes in ${source} add up to ${length}`;
  return { cones: Int32Array.from(sizes as ArrayLike<number>), variables: { length, reason } };
}

function readDense(value: unknown, variables: Size): SparseMatrix {
  if (!Array.isArray(value)) throw mismatch('A', 'a list of rows, or an object with rows, cols, i, j and v', value);
  checkSize('rows', value.length, 'A');
  const entries = new EntryList();
  for (let i = 0; i < value.length; i++) {
    const row = asNumbers(value[i], `A[${i}]`, variables);
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) entries.add(i, j, row[j]);
    checkSize('nonzeros', entries.length, 'A');
  }
  return entries.toMatrix(value.length, variables.length);
}

function readSparse(value: unknown, variables: Size): SparseMatrix {
  const matrix = asRecord(value, 'A', ['rows', 'cols', 'i', 'j', 'v']);
  const rows = asCount(matrix.rows, 'A.rows');
  const cols = asCount(matrix.cols, 'A.cols');
  checkSize('rows', rows, 'A.rows');
  if (cols !== variables.length) throw new InputError(`A.cols is ${cols}, but ${variables.reason}`);
  const v = asNumbers(matrix.v, 'A.v');
  checkSize('nonzeros', v.length, 'A.v');
  const size = { length: v.length, reason: `A.v has ${v.length}` };
  const i = checkIndices(asNumbers(matrix.i, 'A.i', size), 'A.i', rows, 'rows');
  const j = checkIndices(asNumbers(matrix.j, 'A.j', size), 'A.j', cols, 'columns');
  const entries = new EntryList();
  for (let k = 0; k < v.length; k++) entries.add(i[k], j[k], v[k]);
  return entries.toMatrix(rows, cols, (k) => {
    throw new InputError(`A lists row ${i[k]}, column ${j[k]} twice: entry ${k} repeats an earlier one`);
  });
}

function checkIndices(indices: ArrayLike<number>, place: string, count: number, of: string): ArrayLike<number> {
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    if (!Number.isInteger(index)) throw mismatch(`${place}[${k}]`, 'a whole-numbered index', index);
    if (index < 0 || index >= count) {
      throw new InputError(`${place}[${k}] is ${index}, outside the ${count} ${of} of A (indices start at 0)`);
    }
  }
  return indices;
}

function readSense(value: unknown): Sense {
  if (value === undefined) return 'min';
  if (value === 'min' || value === 'max') return value;
  throw mismatch('sense', '"min" or "max"', value);
}

function readNames(value: unknown, sizes: Record<keyof Names, Size>): Names {
  if (value === undefined) return {};
  const lists = asRecord(value, 'names', Object.keys(sizes));
  return Object.fromEntries(
    Object.entries(sizes)
      .filter(([key]) => lists[key] !== undefined)
      .map(([key, size]) => [key, asNames(lists[key], `names.${key}`, size)]),
  );
}

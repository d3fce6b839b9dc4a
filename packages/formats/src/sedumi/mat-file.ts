import { InputError } from '@conepath/model';
import { unzlib, unzlibStart } from '../bytes/inflate.js';
import { MAX_PROBLEM_BYTES } from '../bytes/limits.js';
import { Elements, MatArray } from './mat-array.js';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];

/** An array's flags, dimensions and name fit in this many bytes. */
const START_BYTES = 512;

const ascii = (bytes: Uint8Array, from: number, to: number) => String.fromCharCode(...bytes.subarray(from, to));

export function isMatFile(bytes: Uint8Array): boolean {
  return /^MATLAB \d/.test(ascii(bytes, 0, 8)) || ascii(bytes, 1, 4) === 'HDF';
}

/** The `wanted` variables of a MAT file of version 5. The others are skipped without being inflated. */
export function readMatFile(bytes: Uint8Array, wanted: readonly string[]): Map<string, MatArray> {
  const littleEndian = readHeader(bytes);
  const variables = new Map<string, MatArray>();
  const elements = new Elements(bytes.subarray(HEADER_BYTES), littleEndian, 'a variable');
  let budget = MAX_PROBLEM_BYTES;
  while (!elements.isDone) {
    let { type, data } = elements.next(COMPRESSED);
    if (type === COMPRESSED) {
      const start = unzlibStart(data, 'a compressed variable', START_BYTES);
      const { name } = new MatArray(start.subarray(8), littleEndian);
      if (!wanted.includes(name)) continue;
      const contents = unzlib(data, `the compressed variable ${name}`, budget);
      budget -= contents.length;
      ({ type, data } = new Elements(contents, littleEndian, name).next());
    }
    if (type !== MATRIX) throw new InputError(`the MAT file is damaged: a variable has the element type ${type}`);
    const array = new MatArray(data, littleEndian);
    if (wanted.includes(array.name)) variables.set(array.name, array);
  }
  return variables;
}

/** Whether the file is little-endian. */
function readHeader(bytes: Uint8Array): boolean {
  const order = ascii(bytes, 126, 128);
  const version = bytes[order === 'IM' ? 125 : 124];
  const advice = "save it again with save(file, 'A', 'b', 'c', 'K', '-v7')";
  const isMarked = order === 'IM' || order === 'MI';
  if (ascii(bytes, 0, 10) === 'MATLAB 7.3' || ascii(bytes, 1, 4) === 'HDF' || (isMarked && version === 2)) {
    throw new InputError(`MAT version 7.3 (HDF5) is not supported; ${advice}`);
  }
  if (!isMarked || version !== 1) throw new InputError(`this is not a MAT file of version 5, or is cut off; ${advice}`);
  return order === 'IM';
}

import { zlibSync } from 'fflate';

const SETTERS = {
  1: ['setInt8', 1],
  2: ['setUint8', 1],
  3: ['setInt16', 2],
  5: ['setInt32', 4],
  6: ['setUint32', 4],
  9: ['setFloat64', 8],
};
const codes = (text) => Array.from(text, (character) => character.charCodeAt(0));

/**
 * A MAT file of version 5. A value is a list of rows, `{ sparse: rows }`, or `{ struct: { key: value } }`.
 * `narrow` stores whole numbers in 16 bits, as MATLAB does.
 */
export function matFile(variables, { bigEndian = false, compress = false, narrow = false } = {}) {
  const pack = (type, numbers) => {
    const [setter, size] = SETTERS[type];
    const view = new DataView(new ArrayBuffer(size * numbers.length));
    for (const [k, value] of numbers.entries()) view[setter](k * size, value, !bigEndian);
    return [...new Uint8Array(view.buffer)];
  };
  const padded = (bytes) => [...bytes, ...new Array(-bytes.length & 7).fill(0)];
  const element = (type, data) => {
    const isSmall = data.length > 0 && data.length <= 4;
    return padded([...pack(6, isSmall ? [(data.length << 16) | type] : [type, data.length]), ...data]);
  };
  const numbers = (type, values) => element(type, pack(type, values));
  const reals = (values) => numbers(narrow && values.every(Number.isInteger) ? 3 : 9, values);
  const array = (name, value) => {
    const head = (kind, size) => [...numbers(6, [kind, 0]), ...numbers(5, size), ...numbers(1, codes(name))];
    if (value.struct) {
      const keys = Object.keys(value.struct).flatMap((key) => codes(key.padEnd(16, '\0')));
      const fields = Object.values(value.struct).flatMap((field) => array('', field));
      return element(14, [...head(2, [1, 1]), ...numbers(5, [16]), ...numbers(1, keys), ...fields]);
    }
    const rows = value.sparse ?? value;
    const columns = (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]));
    const size = [rows.length, columns.length];
    if (!value.sparse) return element(14, [...head(6, size), ...reals(columns.flat())]);
    const index = columns.map((column) => [...column.keys()].filter((i) => column[i] !== 0));
    const start = [0, ...index.map((_, j) => index.slice(0, j + 1).flat().length)];
    const values = reals(columns.flat().filter((v) => v !== 0));
    return element(14, [...head(5, size), ...numbers(5, index.flat()), ...numbers(5, start), ...values]);
  };
  const body = Object.entries(variables).flatMap(([name, value]) => {
    if (!compress) return array(name, value);
    const packed = zlibSync(Uint8Array.from(array(name, value)));
    return [...pack(6, [15, packed.length]), ...packed];
  });
  return Uint8Array.from([...codes('MATLAB 5.0 MAT-file'.padEnd(124)), ...pack(3, [0x0100, 0x4d49]), ...body]);
}

import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { gunzipIfNeeded } from '../bytes/inflate.js';
import { checkBytes } from '../bytes/limits.js';
import { typeColumn } from './columns.js';
import { DATE_ORDERS } from './dates.js';
import { decodeTable } from './decode.js';
import { findLayout } from './layout.js';
import { detectDecimalMark } from './numbers.js';
import { splitRows } from './split.js';
import type { Column, Table, TableOptions } from './table.js';

/**
 * Reads a CSV file as people save it, gzipped or not: in any common encoding, with any common separator, decimal mark and date
 * format, and with a title above the header. A file without a clear shape is an `InputError`. A column with a cell
 * that cannot be read for sure comes back as `faulty`, so that it troubles only a caller that needs it.
 */
export function readTable(content: Uint8Array | string, options: TableOptions = {}): Table {
  const { name: fileName = 'table' } = options;
  checkOptions(options);
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new InputError("A table's contents must be a Uint8Array or a string.");
  }
  checkBytes(content.length, fileName);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const text =
    typeof content === 'string' ? content : decodeTable(gunzipIfNeeded(content), fileName, options.encoding, warn);
  const { rows, separator } = splitRows(text, fileName, options.separator);
  const { header, body } = findLayout(rows, fileName, warn);
  const lines = body.map((row) => row.line);
  const mark =
    options.decimal ??
    detectDecimalMark(
      body.map((row) => row.cells),
      separator,
    );
  const taken = new Set<string>();
  const columns = header.cells.flatMap((title, j): Column[] => {
    const cells = body.map((row) => row.cells[j] ?? '');
    if (title === '' && !cells.some(Boolean)) return [];
    const wanted = title.replace(/\s+/g, ' ') || (j > 0 ? `column ${j + 1}` : '');
    const name = freeName(wanted, taken);
    if (name !== wanted)
      warn(`${fileName}: the name ${quote(wanted)} repeats, so column ${j + 1} is called ${quote(name)}.`);
    return [typeColumn({ name, cells, lines, fileName }, mark, options.dateOrder)];
  });
  return { fileName, columns, lines, warnings };
}

function checkOptions({ separator, decimal, dateOrder }: TableOptions): void {
  if (separator !== undefined && !/^[^"\r\n\ufeff]$/.test(separator)) {
    throw new InputError(`The separator must be one character other than a quote, not ${quote(separator)}.`);
  }
  if (decimal !== undefined && decimal !== '.' && decimal !== ',') {
    throw new InputError(`The decimal mark must be "." or ",", not ${quote(String(decimal))}.`);
  }
  if (dateOrder !== undefined && !DATE_ORDERS.includes(dateOrder)) {
    throw new InputError(`The date order must be one of ${DATE_ORDERS.join(', ')}, not ${quote(String(dateOrder))}.`);
  }
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
  taken.add(name);
  return name;
}

import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { isValue, isWord } from './cells.js';
import { isDate, namesDates } from './dates.js';
import type { Row } from './split.js';

/** A table without its title, its units and its footer. */
export interface Layout {
  readonly header: Row;
  readonly body: readonly Row[];
}

const SAMPLE_ROWS = 20;
const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totale|totaal|somme|average|mean|median|mittelwert):?$/i;

const filledWidth = (row: Row): number => row.cells.findLastIndex(Boolean) + 1;
const isComment = (row: Row): boolean => /^(?:# |```)/.test(row.cells[0]);
const summarize = (row: Row): string => quote(row.cells.filter(Boolean).join(' '));

/** Finds the header and the rows of data. A skipped row that might have been data is reported to `warn`. */
export function findLayout(rows: readonly Row[], fileName: string, warn: (message: string) => void): Layout {
  if (rows.length === 0) throw new InputError(`${fileName}: the file is empty.`);
  const valued = valueColumns(rows);
  const skip = (row: Row, what: string): void =>
    warn(`${fileName}, line ${row.line}: skipped ${summarize(row)} as ${what}.`);
  const { header, others, next } = findHeader(rows, valued, fileName);
  for (const row of others) skip(row, row.line < header.line ? 'a title' : 'a second header row');
  const body = rows.slice(next).filter((row) => !isComment(row) || row.cells.slice(1).some(isValue));
  while (body.length > 0 && isFooter(body[body.length - 1], valued)) skip(body.pop() as Row, 'a footer');
  if (body.length === 0) throw new InputError(`${fileName}: there are no rows of data below the header.`);
  const aligned = alignHeader(header, body);
  for (const row of body) checkWidth(row, aligned, valued, fileName);
  return { header: aligned, body };
}

/** The columns that hold mostly numbers or dates, judged far from the header. */
function valueColumns(rows: readonly Row[]): number[] {
  const lower = rows.slice(Math.floor(rows.length / 2));
  const stride = Math.ceil(lower.length / SAMPLE_ROWS);
  const values: number[] = [];
  const words: number[] = [];
  for (const { cells } of lower.filter((_, k) => k % stride === 0)) {
    cells.forEach((cell, j) => {
      const counts = isValue(cell) ? values : isWord(cell) ? words : [];
      counts[j] = (counts[j] ?? 0) + 1;
    });
  }
  // One row with a cell too many must not make a column of it.
  const width = filledMedian(lower, (row) => row.cells.length);
  return values.flatMap((count, j) => (j < width && count >= (words[j] ?? 0) ? [j] : []));
}

function filledMedian(rows: readonly Row[], measure: (row: Row) => number): number {
  const sizes = rows.filter((row) => filledWidth(row) > 1).map(measure);
  return sizes.sort((a, b) => a - b)[Math.floor(sizes.length / 2)] ?? 1;
}

/**
 * The header is the first row that names every column of values; the first column may go unnamed. Rows of words
 * right below it, such as units, belong to it, and the likeliest of them all whose names are distinct gives the names.
 */
function findHeader(
  rows: readonly Row[],
  valued: readonly number[],
  fileName: string,
): { header: Row; others: Row[]; next: number } {
  const width = valued.length > 0 ? valued[valued.length - 1] + 1 : filledMedian(rows, filledWidth);
  const wanted = valued.length > 0 ? valued : Array.from({ length: width }, (_, j) => j);
  const namesAll = ({ cells }: Row): boolean =>
    wanted.every((j) => j === 0 || cells[j]) || (width > 2 && cells.length === width - 1 && cells.every(isWord));
  const holdsValues = (row: Row): boolean => valued.some((j) => isValue(row.cells[j] ?? ''));
  const start = rows.findIndex((row, k) => namesAll(row) && !isPreamble(row, rows[k + 1], holdsValues));
  if (start < 0 || isData(rows[start], valued)) {
    const { line } = rows[Math.max(0, start)];
    throw new InputError(
      `${fileName}, line ${line}: no header comes before these data. Each column needs a name, and each row one cell for each name.`,
    );
  }
  const isLabels = (row: Row): boolean => !holdsValues(row) && valued.some((j) => isWord(row.cells[j] ?? ''));
  let next = start + 1;
  while (next < rows.length && isLabels(rows[next])) next++;
  const block = rows.slice(start, next);
  const isDistinct = ({ cells }: Row): boolean => new Set(wanted.map((j) => cells[j])).size === wanted.length;
  const candidates = block.filter((row) => namesAll(row) && isDistinct(row));
  const header = likeliestHeader(candidates, rows.slice(start, next + 1)) ?? block[0];
  return { header, others: block.filter((row) => row !== header), next };
}

/**
 * A title with commas in it can be as wide as the table. The header is the row that names the dates, is not set apart by
 * an empty line and holds no value, as far as these signs tell the rows apart; and otherwise the first.
 */
function likeliestHeader(candidates: readonly Row[], below: readonly Row[]): Row | undefined {
  const gapBelow = (row: Row): number =>
    (below.find(({ line }) => line > row.line) ?? row).line - row.line - row.cells.join('').split('\n').length;
  const last = candidates[candidates.length - 1];
  const signs: ((row: Row) => boolean)[] = [
    ({ cells }) => cells.some((cell) => cell.split(' ').length === 1 && namesDates(cell)),
    (row) => gapBelow(row) <= Math.max(0, gapBelow(last)),
    ({ cells }) => !cells.some(isValue),
  ];
  return signs.reduce((rows, sign) => (rows.some(sign) ? rows.filter(sign) : rows), candidates)[0];
}

/** A comment, or a line such as "Currency,USD" that stands apart, is as wide as a narrow table but is no header. */
function isPreamble(row: Row, below: Row | undefined, holdsValues: (row: Row) => boolean): boolean {
  if (!below || holdsValues(below)) return false;
  return isComment(row) || row.cells[0].endsWith(':');
}

/** Names may be numbers, as tickers in Tokyo are, but then the row also has a word over values, or an empty corner. */
function isData({ cells }: Row, valued: readonly number[]): boolean {
  if (valued.length === 0 || cells[0] === '') return false;
  return isDate(cells[0]) || !valued.some((j) => isWord(cells[j] ?? ''));
}

function isFooter(row: Row, valued: readonly number[]): boolean {
  if (valued.length === 0) return false;
  const filled = row.cells.filter(Boolean);
  const labels = [filled[0], ...valued.map((j) => row.cells[j] ?? '')];
  // Such as "Source: the exchange, 2024".
  const isNote = valued[0] === 0 && /^\p{L}[\p{L} ]*:/u.test(row.cells[0]);
  return isNote || labels.some((cell) => SUMMARY.test(cell)) || (!filled.some(isValue) && filled.some(isWord));
}

/** R writes no header cell over the rows' names. */
function alignHeader(header: Row, body: readonly Row[]): Row {
  const width = header.cells.length;
  const hasRowNames =
    body.every(({ cells }) => cells.length === width + 1) &&
    body.some(({ cells }) => cells[width]) &&
    body.every(({ cells }, k) => isWord(cells[0]) || isDate(cells[0]) || cells[0] === String(k + 1)) &&
    !/date|datum|time/i.test(header.cells[0]);
  return hasRowNames ? { line: header.line, cells: ['', ...header.cells] } : header;
}

/** A row with too many or too few cells would put values under the wrong names. */
function checkWidth(row: Row, header: Row, valued: readonly number[], fileName: string): void {
  const width = filledWidth(header);
  const counts = `${fileName}, line ${row.line}: the row has ${row.cells.length} cells, but the header on line ${header.line} has ${width}.`;
  const surplus = row.cells.slice(width).filter(Boolean);
  if (surplus.some(isValue) || (surplus.length > 0 && row.cells.length > header.cells.length)) {
    throw new InputError(`${counts} Name each column, and put quotes around a cell that holds the separator.`);
  }
  if (row.cells.length <= (valued.at(-1) ?? -1)) {
    throw new InputError(`${counts} Is the file cut off? A missing value still needs its separator.`);
  }
}

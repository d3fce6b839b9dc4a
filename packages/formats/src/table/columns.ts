import { quote } from '@conepath/model/internal';
import { isWord } from './cells.js';
import { compactDate, customaryOrders, DATE_ORDERS, isDate, namesDates, numberedDate, parseDate } from './dates.js';
import { isMissing, isNumber, parseNumber } from './numbers.js';
import type { Column, DateOrder, DecimalMark, FaultyColumn } from './table.js';

/** A column's text, and what is known of the table around it. */
export interface RawColumn {
  readonly name: string;
  readonly cells: readonly string[];
  readonly lines: readonly number[];
  readonly fileName: string;
}

/** Reads a column as what most of its cells are. One number or date among words is enough to make it no text. */
export function typeColumn(raw: RawColumn, mark: DecimalMark | null, dateOrder: DateOrder | undefined): Column {
  const values = Float64Array.from(raw.cells, (cell) => parseNumber(cell, mark ?? '.'));
  const unread = raw.cells.filter((cell, k) => Number.isNaN(values[k]) && !isMissing(cell));
  const numbers = values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  if (unread.length > 0 && numbers === 0 && unread.every(isWord)) return wordColumn(raw, unread);
  if (unread.length > numbers && unread.filter(isDate).length > numbers) return dateColumn(raw, dateOrder);
  const { name, cells } = raw;
  return numberFault(raw, values, mark) ?? numberedDates(raw, values) ?? { kind: 'number', name, cells, values };
}

/** Dates in a spelling that is not known must not pass for labels: the rows would stay unsorted. */
function wordColumn(raw: RawColumn, words: readonly string[]): Column {
  const { name, cells } = raw;
  // A label such as "t12" or "Day 12" only counts the rows.
  const isSpeltDate = (word: string): boolean => /\d/.test(word) && !/^\D+\d{1,3}$/.test(word);
  if (!namesDates(name) || !words.every(isSpeltDate)) return { kind: 'text', name, cells };
  const remedy = 'Write the dates as 2024-01-31, or --exclude this column if the oldest row comes first.';
  return fault(raw, 'date', cells.indexOf(words[0]), `is not a date in a known spelling. ${remedy}`);
}

/** Numbers are dates under a name that says so, or if all are like 20240131, which no measurements are by chance. */
function numberedDates({ name, cells }: RawColumn, numbers: Float64Array): Column | null {
  const isNamed = namesDates(name);
  if (!isNamed && !cells.every((cell) => /^\d{8}$/.test(cell))) return null;
  const values = numbers.map((value, k) => (isNamed ? numberedDate(cells[k], value) : compactDate(value)));
  return values.every((time, k) => Number.isNaN(time) === Number.isNaN(numbers[k]))
    ? { kind: 'date', name, cells, values }
    : null;
}

function fault(
  raw: RawColumn,
  resembles: FaultyColumn['resembles'],
  row: number,
  what: string,
  ambiguous = false,
): FaultyColumn {
  const place = `${raw.fileName}, line ${raw.lines[row]}, column ${quote(raw.name)}`;
  return {
    kind: 'faulty',
    name: raw.name,
    resembles,
    cells: raw.cells,
    ambiguous,
    message: `${place}: ${quote(raw.cells[row])} ${what}`,
  };
}

function numberFault(raw: RawColumn, values: Float64Array, mark: DecimalMark | null): FaultyColumn | null {
  const bad = raw.cells.findIndex((cell, k) => Number.isNaN(values[k]) && !isMissing(cell));
  if (bad >= 0) {
    const what = isNumber(raw.cells[bad])
      ? `does not fit the decimal ${mark === ',' ? 'comma' : 'point'} of the rest of the table.`
      : 'is not a number. Correct it, or leave the cell empty if the value is missing.';
    return fault(raw, 'number', bad, what);
  }
  const doubtful = mark ? -1 : raw.cells.findIndex((cell, k) => Math.abs(parseNumber(cell, ',') - values[k]) > 0);
  if (doubtful < 0) return null;
  const readings = `${values[doubtful]} or ${parseNumber(raw.cells[doubtful], ',')}`;
  return fault(
    raw,
    'number',
    doubtful,
    `is ambiguous: it may be ${readings}. Give --decimal=point or --decimal=comma.`,
    true,
  );
}

function dateColumn(raw: RawColumn, given: DateOrder | undefined): Column {
  const readings = (given ? [given] : DATE_ORDERS).map((order) => {
    const values = Float64Array.from(raw.cells, (cell) => parseDate(cell, order));
    return { order, values, bad: raw.cells.findIndex((cell, k) => Number.isNaN(values[k]) && !isMissing(cell)) };
  });
  const fitting = readings.filter(({ bad }) => bad < 0);
  if (fitting.length === 0) {
    const row = Math.max(...readings.map(({ bad }) => bad));
    const order = given ? `the order ${given}` : 'the order of the dates above it';
    return fault(raw, 'date', row, isDate(raw.cells[row]) ? `is not a date in ${order}.` : 'is not a date.');
  }
  const customary = customaryOrders(raw.cells.find((cell) => !isMissing(cell)) ?? '');
  const preferred = fitting.filter(({ order }) => customary.includes(order));
  // Rows that a customary reading leaves out of order hint at another, such as 24/01/31 with the year first.
  const isSettled = preferred.some(({ values }) => isInOrder(values));
  const [first, ...rivals] = isSettled ? preferred : fitting;
  const rival = rivals.find(({ values }) => !sortsAlike(first.values, values));
  if (!rival) return { kind: 'date', name: raw.name, cells: raw.cells, values: first.values };
  const row = first.values.findIndex((value, k) => Math.abs(value - rival.values[k]) > 0);
  const flags = `--date-order=${first.order} or --date-order=${rival.order}`;
  return fault(
    raw,
    'date',
    row,
    `is an ambiguous date, and the order of the rows depends on which part is the day, the month or the year. Give ${flags}.`,
    true,
  );
}

/** Oldest first or newest first. */
function isInOrder(times: Float64Array): boolean {
  const known = times.filter((time) => !Number.isNaN(time));
  return [1, -1].some((sign) => known.every((time, k) => k === 0 || sign * (time - known[k - 1]) >= 0));
}

function sortsAlike(a: Float64Array, b: Float64Array): boolean {
  const order = [...a.keys()].filter((k) => !Number.isNaN(a[k])).sort((i, j) => a[i] - a[j]);
  return order.every((row, k) => k === 0 || b[order[k - 1]] <= b[row]);
}

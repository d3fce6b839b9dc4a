import type { Column, Table, ValueColumn } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { chooseColumns, columnFinder, completeRows, isRowIndex, listNames, type Warn } from '../data.js';
import type { FrontierOptions } from './types.js';

/** Simple returns, oldest first: one column for each asset, and no missing values. */
export interface Returns {
  readonly names: readonly string[];
  readonly values: readonly Float64Array[];
  readonly used: number;
  readonly dropped: number;
}

const DATE_NAME = /^(?:dates?|datum|fecha|timestamp|datetime)$/i;
const PERIOD_NAME = /^(?:time|period|day|week|month|quarter|year|data|tag|woche|monat|jahr)$/i;
const QUOTE_FIELD = /^(?:open|high|low|volume)(?: \(\d+\))?$/i;

export function readReturns(table: Table, options: FrontierOptions, warn: Warn): Returns {
  const clock = findClock(table, options);
  const [first] = table.columns;
  const isCounter = first !== clock && !options.columns && !isRowIndex(table, first) && countsRows(table, first);
  if (isCounter) warn(`${table.fileName}: left out for holding the rows' numbers: ${quote(first.name)}.`);
  const assets = chooseColumns(table, options, [...(clock ? [clock] : []), ...(isCounter ? [first] : [])], warn);
  const fields = assets.map(({ name }) => name).filter((name) => QUOTE_FIELD.test(name));
  if (fields.length > 1) warn(`${table.fileName}: each column is taken as an asset, even ${listNames(fields)}.`);
  if (!clock && !options.returns)
    warn(`${table.fileName} has no column of dates, so the first row is taken as the oldest.`);
  const rows = clock ? inDateOrder(table, clock, assets, options) : [...table.lines.keys()];
  const columns = assets.map((asset) => ({
    name: asset.name,
    values: options.returns ? Float64Array.from(rows, (row) => asset.values[row]) : simpleReturns(table, asset, rows),
  }));
  if (options.returns) doubtReturns(table, columns, warn);
  return { names: assets.map(({ name }) => name), ...completeRows(table, columns, 'periods', warn) };
}

/** The column of dates, or else one that numbers the periods. */
function findClock(table: Table, { dateColumn, exclude = [] }: FrontierOptions): Column | undefined {
  const find = columnFinder(table);
  if (dateColumn !== undefined) {
    const column = find(dateColumn, 'the date column');
    if (column.kind === 'text')
      throw new InputError(`${table.fileName}: column ${quote(column.name)} holds no dates that can be read.`);
    return column;
  }
  // Dates that can be read order the rows even if they are excluded from the assets.
  const excluded = exclude.map((name) => find(name, 'one to exclude'));
  const isUnread = (column: Column): boolean =>
    column.kind === 'faulty' && column.resembles === 'date' && (column.ambiguous || !excluded.includes(column));
  const dates = table.columns.find((column) => column.kind === 'date' || isUnread(column));
  return dates ?? table.columns.find((column) => numbersPeriods(table, column));
}

/** DAY and TIME might be tickers, but prices are not all whole numbers. */
function numbersPeriods(table: Table, column: Column): boolean {
  if (column.kind !== 'number') return false;
  if (DATE_NAME.test(column.name)) return true;
  if (!column.values.every(Number.isInteger)) return false;
  return PERIOD_NAME.test(column.name) || isRowIndex(table, column) || countsRows(table, column);
}

/** Whether it is the first column, and counts up from 0 or 1. */
function countsRows(table: Table, column: Column): boolean {
  if (column !== table.columns[0] || column.kind !== 'number') return false;
  return [0, 1].some((start) => column.values.every((v, k) => v === start + k));
}

function inDateOrder(table: Table, clock: Column, assets: readonly ValueColumn[], options: FrontierOptions): number[] {
  const all = [...table.lines.keys()];
  // The order of returns changes no mean and no covariance.
  if (clock.kind === 'faulty' && clock.ambiguous && options.returns) return all;
  if (clock.kind === 'faulty') throw new InputError(clock.message);
  const times = (clock as ValueColumn).values;
  const place = (row: number): string => `${table.fileName}, line ${table.lines[row]}`;
  const undated = all.find(
    (row) => Number.isNaN(times[row]) && assets.some(({ values }) => !Number.isNaN(values[row])),
  );
  if (undated !== undefined)
    throw new InputError(`${place(undated)}: the date is missing in column ${quote(clock.name)}.`);
  const rows = all.filter((row) => !Number.isNaN(times[row])).sort((a, b) => times[a] - times[b]);
  const repeat = rows.findIndex((row, k) => k > 0 && times[row] === times[rows[k - 1]]);
  if (repeat < 0) return rows;
  const shown = clock.cells[rows[repeat]];
  throw new InputError(
    `${place(rows[repeat])}: the date ${shown} is repeated from line ${table.lines[rows[repeat - 1]]}. The table needs one row for each date, and one column for each asset: remove the duplicate.`,
  );
}

function simpleReturns(table: Table, { name, values }: ValueColumn, rows: readonly number[]): Float64Array {
  const refuse = (row: number, cause: string): never => {
    throw new InputError(
      `${table.fileName}, line ${table.lines[row]}, column ${quote(name)}: the price ${values[row]} ${cause}`,
    );
  };
  const bad = values.findIndex((price) => price <= 0);
  if (bad >= 0)
    refuse(bad, 'is not positive. Leave the cell empty if it is missing, or give --returns if these are returns.');
  return Float64Array.from(rows.slice(1), (row, k) => {
    const change = (values[row] - values[rows[k]]) / values[rows[k]];
    return change === Infinity ? refuse(row, 'is too many times the one before it.') : change;
  });
}

function doubtReturns(table: Table, columns: readonly Pick<ValueColumn, 'name' | 'values'>[], warn: Warn): void {
  const odd = columns.filter(({ values }) => values.some((v) => v < -1) || values.every((v) => !(v <= 1)));
  if (odd.length === 0) return;
  const names = listNames(odd.map(({ name }) => name));
  warn(
    `${table.fileName}: returns are read as fractions, so 1 is 100%. These look like percentages or prices: ${names}.`,
  );
}

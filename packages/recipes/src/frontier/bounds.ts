import type { Table } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { asNumbers, columnFinder, foldName, nameIndex, namesIn } from '../data.js';
import type { FrontierOptions, WeightBounds } from './types.js';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** Sums of bounds, such as ten times 0.1, are exact only to this. */
export const BUDGET_ROUNDING = 1e-12;

export const sum = (values: readonly number[]): number => values.reduce((total, v) => total + v, 0);

/**
 * The bounds in a table with a column `min`, a column `max` or both. The first other column names the assets, and any
 * further one may hold only words, so that a misspelt bound is not passed over.
 */
export function boundsFromTable(table: Table): Record<string, WeightBounds> {
  const limits = table.columns.filter(({ name }) => ['min', 'max'].includes(foldName(name)));
  const [assets, ...others] = table.columns.filter((column) => !limits.includes(column));
  const stray = others.find(({ kind, cells }) => kind !== 'text' && cells.some(Boolean));
  if (stray || !assets || limits.length === 0) {
    const found = stray ? `, not ${quote(stray.name)}` : '';
    throw new InputError(`${table.fileName}: the columns must be "asset", and "min", "max" or both${found}.`);
  }
  const names = namesIn(table, assets);
  const repeat = names.findIndex((name, k) => names.indexOf(name) < k);
  if (repeat >= 0)
    throw new InputError(`${table.fileName}, line ${table.lines[repeat]}: ${quote(names[repeat])} is repeated.`);
  const columns = limits.map((column) => asNumbers(table, column));
  const boundsAt = (row: number): WeightBounds =>
    Object.fromEntries(
      columns
        .filter(({ values }) => !Number.isNaN(values[row]))
        .map(({ name, values }) => [foldName(name), values[row]]),
    );
  return Object.fromEntries(names.map((name, row) => [name, boundsAt(row)]));
}

/** Each asset's bounds. If they leave only one portfolio, each range is that single weight. */
export function weightRanges(table: Table, names: readonly string[], options: FrontierOptions): Range[] {
  const { minWeight = 0, maxWeight = Infinity, bounds = {} } = options;
  const ranges = names.map((name) => ({ name, min: minWeight, max: maxWeight }));
  const [findRange, findColumn] = [nameIndex(ranges), columnFinder(table)];
  for (const [name, own] of Object.entries(bounds)) {
    const range = findRange(findColumn(name, 'an asset with bounds').name);
    if (range) Object.assign(range, { min: own.min ?? minWeight, max: own.max ?? maxWeight });
  }
  const bad = ranges.find(({ min, max }) => !Number.isFinite(min) || typeof max !== 'number' || !(min <= max));
  if (bad) {
    throw new InputError(
      `the least weight of ${quote(bad.name)} (${bad.min}) must be finite and at most its greatest (${bad.max})`,
    );
  }
  const [least, most] = [sum(ranges.map(({ min }) => min)), sum(ranges.map(({ max }) => max))];
  const refusal = (kind: string, total: number): InputError =>
    new InputError(
      `no portfolio fits the bounds: the ${kind} weights of the ${names.length} assets add up to ${Number(total.toPrecision(12))}, and the weights must add up to 1`,
    );
  if (least > 1 + BUDGET_ROUNDING) throw refusal('least', least);
  if (most < 1 - BUDGET_ROUNDING) throw refusal('greatest', most);
  if (least > 1 - BUDGET_ROUNDING) return ranges.map(({ min }) => ({ min, max: min }));
  if (most < 1 + BUDGET_ROUNDING) return ranges.map(({ max }) => ({ min: max, max }));
  return ranges;
}

import { counted, formatNumber } from './number.js';
import { table } from './table.js';

const MAX_ROWS = 40;
/** An entry below this, both by itself and beside its column's largest, is a rounding error and is shown as 0. */
const ROUNDING = 1e-15;

export interface VectorColumn {
  readonly title: string;
  readonly entries: Float64Array;
  /** Whether a nonzero here earns a row its place in a table that is too long to show whole. Default `true`. */
  readonly ranks?: boolean;
}

/** Named vectors side by side. Of a long table only the rows with the largest entries are shown, in their own order. */
export function vectorTable(noun: string, names: readonly string[], vectors: readonly VectorColumn[]): string {
  if (names.length === 0 || vectors.length === 0) return '';
  const columns = vectors.map((column) => ({ ...column, entries: withoutRounding(column.entries) }));
  const ranking = columns.filter(({ ranks = true }) => ranks);
  const sizes = names.map((_, k) => Math.max(...ranking.map(({ entries }) => Math.abs(entries[k]))));
  const candidates = [...names.keys()].filter((k) => names.length <= MAX_ROWS || sizes[k] > 0);
  const shown = candidates
    .toSorted((i, j) => sizes[j] - sizes[i])
    .slice(0, MAX_ROWS)
    .sort((i, j) => i - j);
  if (shown.length === 0)
    return `${ranking.map(({ title }) => title).join(', ')}: zero for all ${counted(names.length, noun)}.`;
  const rows = shown.map((k) => [names[k], ...columns.map(({ entries }) => formatNumber(entries[k]))]);
  const text = table([noun, ...columns.map(({ title }) => title)], rows);
  if (shown.length === names.length) return text;
  const smaller = candidates.length - shown.length;
  const zero = names.length - candidates.length;
  const hidden = [smaller > 0 && counted(smaller, `smaller ${noun}`), zero > 0 && `${counted(zero, noun)} at zero`];
  return `${text}\nNot shown: ${hidden.filter(Boolean).join(' and ')}. --json gives all.`;
}

function withoutRounding(entries: Float64Array): Float64Array {
  const largest = entries.reduce((size, entry) => Math.max(size, Math.abs(entry)), 0);
  return entries.map((entry) => (Math.abs(entry) < ROUNDING * Math.min(largest, 1) ? 0 : entry));
}

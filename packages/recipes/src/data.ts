import type { Column, Table, ValueColumn } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import { nearestName, quote } from '@conepath/model/internal';

/** A table from `readTable`, or columns of numbers by name, in which NaN is a missing value. */
export type Data = Table | Readonly<Record<string, ArrayLike<number>>>;

export interface ColumnChoice {
  /** Use only these columns. Names match without regard to case or outer spaces. Default: every column of numbers. */
  readonly columns?: readonly string[];
  /** Leave these columns out. */
  readonly exclude?: readonly string[];
}

export type Warn = (message: string) => void;

const MAX_LISTED = 5;

export function listNames(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).map(quote).join(', ') + more;
}

const isTable = (data: Data): data is Table => typeof data.fileName === 'string' && Array.isArray(data.columns);

export function asTable(data: Data): Table {
  if (typeof data !== 'object' || data === null)
    throw new InputError('the data must be a table, or columns of numbers by name');
  if (isTable(data)) return data;
  const entries = Object.entries(data);
  const length = entries[0]?.[1]?.length ?? 0;
  const columns = entries.map(([name, list]): Column => {
    if (list?.length !== length)
      throw new InputError(`column ${quote(name)} is not a list of ${length} numbers, as the first is`);
    const bad = Array.from(list).findIndex((value) => typeof value !== 'number' || Math.abs(value) === Infinity);
    if (bad >= 0)
      throw new InputError(`column ${quote(name)}: entry ${bad} is ${String(list[bad])}, not a finite number or NaN`);
    const values = Float64Array.from(list);
    return {
      kind: 'number',
      name,
      values,
      get cells() {
        return Array.from(values, String);
      },
    };
  });
  return { fileName: 'data', columns, lines: Array.from({ length }, (_, k) => k + 1), warnings: [] };
}

export const foldName = (name: string): string => name.trim().replace(/\s+/g, ' ').normalize().toLowerCase();

/** A look-up by name: an exact match first, and then one without regard to case or outer spaces. `null` if none fits. */
export function nameIndex<Item extends { readonly name: string }>(
  items: readonly Item[],
): (name: string) => Item | null {
  const exact = new Map(items.map((item) => [item.name, item]));
  const folded = new Map<string, Item[]>();
  for (const item of items) folded.set(foldName(item.name), [...(folded.get(foldName(item.name)) ?? []), item]);
  return (name) => {
    const matches = exact.has(name) ? [exact.get(name) as Item] : (folded.get(foldName(name)) ?? []);
    if (matches.length > 1)
      throw new InputError(`${quote(name)} may mean ${listNames(matches.map((item) => item.name))}: spell it exactly`);
    return matches[0] ?? null;
  };
}

/** A look-up that refuses a name that the table lacks. `role` says who asked, such as "the target". */
export function columnFinder(table: Table): (name: string, role: string) => Column {
  const find = nameIndex(table.columns);
  return (name, role) => {
    const column = find(name);
    if (column) return column;
    const names = table.columns.map((other) => other.name);
    const hint =
      names.length > MAX_LISTED
        ? `The nearest is ${quote(nearestName(name, names) ?? '')}`
        : `It has ${listNames(names)}`;
    throw new InputError(`${table.fileName} has no column ${quote(name)}, which is named as ${role}. ${hint}.`);
  };
}

export function asNumbers(table: Table, column: Column): ValueColumn {
  if (column.kind === 'faulty') throw new InputError(column.message);
  if (column.kind === 'number') return column;
  const example = column.kind === 'text' ? `text such as ${quote(column.cells.find(Boolean) ?? '')}` : 'dates';
  throw new InputError(`${table.fileName}: column ${quote(column.name)} holds ${example}, not numbers.`);
}

/** Spreadsheets and data frames write the rows' numbers under no name, or under one of these. */
export const isRowIndex = (table: Table, column: Column): boolean =>
  column === table.columns[0] && /^(?:|#|unnamed: 0|rownames)$/i.test(column.name);

/** The columns of numbers that `choice` asks for, apart from those in `reserved`. Each other column earns a warning. */
export function chooseColumns(
  table: Table,
  choice: ColumnChoice,
  reserved: readonly Column[],
  warn: Warn,
): ValueColumn[] {
  const find = columnFinder(table);
  const unwanted = new Set([...reserved, ...(choice.exclude ?? []).map((name) => find(name, 'one to exclude'))]);
  const named = choice.columns && new Set(choice.columns.map((name) => find(name, 'one to use')));
  const candidates = [...(named ?? table.columns)].filter((column) => !unwanted.has(column));
  const reasons: [string, (column: Column) => boolean][] = [
    ['no numbers', (column) => !named && (column.kind === 'faulty' ? column.resembles : column.kind) !== 'number'],
    ["the rows' numbers", (column) => !named && isRowIndex(table, column)],
    ['no values', (column) => column.kind === 'number' && column.values.every(Number.isNaN)],
  ];
  const kept = reasons.reduce((columns, [reason, applies]) => {
    const names = columns.filter(applies).map((column) => column.name);
    if (names.length > 0) warn(`${table.fileName}: left out for holding ${reason}: ${listNames(names)}.`);
    return columns.filter((column) => !applies(column));
  }, candidates);
  const numbers = kept.map((column) => asNumbers(table, column));
  if (numbers.length > 0) return numbers;
  const text = candidates.findLast(({ kind }) => kind === 'text');
  const cause = text ? `: ${quote(text.name)} holds text such as ${quote(text.cells.find(Boolean) ?? '')}` : '';
  throw new InputError(`${table.fileName} has no column of numbers to use${cause}.`);
}

/** The columns without the rows in which any is missing. `noun` is what a row is called in messages. */
export function completeRows(
  table: Table,
  columns: readonly Pick<ValueColumn, 'name' | 'values'>[],
  noun: string,
  warn: Warn,
): { values: Float64Array[]; used: number; dropped: number } {
  const total = columns[0].values.length;
  const kept = [...columns[0].values.keys()].filter((k) => columns.every(({ values }) => !Number.isNaN(values[k])));
  const dropped = total - kept.length;
  let cause = '';
  if (dropped > 0) {
    const gaps = columns.map(({ name, values }) => ({ name, count: values.filter(Number.isNaN).length }));
    const worst = gaps.reduce((a, b) => (b.count > a.count ? b : a));
    cause = ` ${quote(worst.name)} lacks the most (${worst.count}); --exclude leaves a column out.`;
  }
  if (kept.length < 2) {
    throw new InputError(
      `${table.fileName}: at least 2 complete ${noun} are needed, and it has ${kept.length}.${cause}`,
    );
  }
  if (dropped > 0) warn(`${table.fileName}: dropped ${dropped} of ${total} ${noun} for missing values.${cause}`);
  return { values: columns.map(({ values }) => Float64Array.from(kept, (k) => values[k])), used: kept.length, dropped };
}

/** A column's cells as names, as they are spelt: tickers such as 0700 look like numbers. */
export function namesIn(table: Table, { name, cells }: Column): readonly string[] {
  const blank = cells.indexOf('');
  if (blank >= 0)
    throw new InputError(`${table.fileName}, line ${table.lines[blank]}: column ${quote(name)} is empty.`);
  return cells;
}

export function without(names: readonly string[], others: readonly string[]): string[] {
  const unwanted = new Set(others);
  return names.filter((name) => !unwanted.has(name));
}

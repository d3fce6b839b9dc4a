import type { Table } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { columnFinder, foldName, namesIn } from '../data.js';

/** The groups in a table with the header `column,group`. A row with no group says that its column stands alone. */
export function groupsFromTable(table: Table): Record<string, string> {
  const [members, { cells: groups }] = ['column', 'group'].map((title) => {
    const column = table.columns.find(({ name }) => foldName(name) === title);
    if (!column)
      throw new InputError(`${table.fileName} has no column "${title}": its first line must be column,group`);
    return column;
  });
  const found = new Map<string, string>();
  namesIn(table, members).forEach((column, row) => {
    const earlier = found.get(column) ?? groups[row];
    if (earlier !== groups[row]) {
      const both = `${quote(earlier)} and ${quote(groups[row])}`;
      throw new InputError(`${table.fileName}, line ${table.lines[row]}: ${quote(column)} is in two groups, ${both}.`);
    }
    found.set(column, groups[row]);
  });
  return Object.fromEntries([...found].filter(([, group]) => group !== ''));
}

/** The name of each predictor's group. Groups whose names differ only in case or outer spaces are one. */
export function groupNames(
  table: Table,
  predictors: readonly string[],
  groups: Readonly<Record<string, string>>,
): string[] {
  const find = columnFinder(table);
  const spellings = new Map<string, string>();
  const given = new Map<string, string>();
  for (const [column, group] of Object.entries(groups)) {
    const { name } = find(column, `a member of the group ${quote(group)}`);
    const spelling = spellings.get(foldName(String(group))) ?? String(group);
    if ((given.get(name) ?? spelling) !== spelling) throw new InputError(`the column ${quote(name)} is in two groups`);
    spellings.set(foldName(spelling), spelling);
    given.set(name, spelling);
  }
  const taken = new Set(given.values());
  return predictors.map((name) => given.get(name) ?? (taken.has(name) ? `${name} (alone)` : name));
}

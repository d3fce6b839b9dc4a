import { type DateOrder, readTable, type Table } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import type { ColumnChoice } from '@conepath/recipes';
import { type Command, Option } from 'commander';
import { inputName, readBytes } from './files.js';
import { appendText, type SweepFlags } from './options.js';
import { warn } from './output.js';
import { checkRange } from './trace.js';

const SEPARATORS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
]);

export interface TableFlags extends ColumnChoice {
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: DateOrder;
}

/** The options that choose columns, and those that settle what a table leaves ambiguous. */
export function addTableOptions(command: Command): Command {
  return command
    .option('--columns <name,...>', 'use only these columns', appendText)
    .option('--exclude <name,...>', 'leave these columns out', appendText)
    .option('--encoding <name>', "the file's encoding, such as windows-1250 (default: detected)")
    .option('--separator <character>', 'the character between cells, or tab or space (default: detected)')
    .addOption(new Option('--decimal <mark>', 'the decimal mark (default: detected)').choices(['point', 'comma']))
    .addOption(
      new Option('--date-order <order>', 'the order in a date such as 01/02/2024 (default: detected)').choices([
        'dmy',
        'mdy',
        'ymd',
      ]),
    );
}

export function loadTable(file: string, { encoding, separator, decimal, dateOrder }: TableFlags): Table {
  return readTable(readBytes(file), {
    name: inputName(file),
    encoding,
    separator: separator && (SEPARATORS.get(separator) ?? separator),
    decimal: decimal && (decimal === 'comma' ? ',' : '.'),
    dateOrder,
  });
}

/** A table of groups or bounds. It may have been typed by hand, so it shares only the encoding and the decimal mark. */
export function loadSideTable(file: string, { encoding, decimal }: TableFlags): Table {
  const table = loadTable(file, { encoding, decimal });
  for (const warning of table.warnings) warn(warning);
  return table;
}

/** Splits the lists at their commas, but for one that is itself the name of a column. */
export function columnChoice(table: Table, { columns, exclude }: TableFlags): ColumnChoice {
  const split = (list: string): string[] =>
    table.columns.some(({ name }) => name === list) ? [list] : list.split(',');
  return { columns: columns?.flatMap(split), exclude: exclude?.flatMap(split) };
}

/** As `checkRange`, for a path that starts at ε = 0. */
export function checkRangeFromZero(flags: SweepFlags): { from: number; to: number } {
  if (flags.to !== undefined && flags.to < 0) throw new InputError(`--to (${flags.to}) is negative, and ε starts at 0`);
  return checkRange({ ...flags, from: Math.max(flags.from ?? 0, 0) });
}

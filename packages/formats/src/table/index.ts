// An entry point of its own, so that a program that reads only models never loads papaparse and chardet.
export { readTable } from './read-table.js';
export type {
  Column,
  DateOrder,
  DecimalMark,
  FaultyColumn,
  Table,
  TableOptions,
  TextColumn,
  ValueColumn,
} from './table.js';

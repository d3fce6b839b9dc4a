/** The order of day, month and year in a date that is written in digits. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export type DecimalMark = '.' | ',';

/** Each setting is detected unless it is given. */
export interface TableOptions {
  /** The file's name, for messages. Default `table`. */
  readonly name?: string;
  /** A label that `TextDecoder` knows, such as `windows-1250`. */
  readonly encoding?: string;
  /** One character. A space stands for any run of spaces. */
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
}

interface WrittenColumn {
  readonly name: string;
  /** One for each row, as the file spells it, without outer spaces. */
  readonly cells: readonly string[];
}

/** A column of numbers, or of dates as milliseconds since 1970. */
export interface ValueColumn extends WrittenColumn {
  readonly kind: 'number' | 'date';
  /** One for each row. NaN is a missing value. */
  readonly values: Float64Array;
}

/** A column that holds no number and no date. */
export interface TextColumn extends WrittenColumn {
  readonly kind: 'text';
}

/** A column that cannot be read for sure. That is an error only for a caller that needs the column. */
export interface FaultyColumn extends WrittenColumn {
  readonly kind: 'faulty';
  /** What most of its cells look like. */
  readonly resembles: 'number' | 'date';
  /** Whether every cell can be read, but in more than one way. */
  readonly ambiguous: boolean;
  /** Names the file, the line, the cell and the remedy. */
  readonly message: string;
}

export type Column = ValueColumn | TextColumn | FaultyColumn;

/** A table as plain data. Column names are distinct; only the first may be empty, as that of a row index often is. */
export interface Table {
  readonly fileName: string;
  readonly columns: readonly Column[];
  /** The line of the file on which each row starts, from 1. */
  readonly lines: readonly number[];
  /** What was skipped, renamed or guessed. */
  readonly warnings: readonly string[];
}

import { isDate } from './dates.js';
import { isMissing, isNumber } from './numbers.js';

const LONGEST_QUOTE = 40;

export const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

/** Neither a number, nor a date, nor a missing value. */
export const isWord = (cell: string): boolean => !isMissing(cell) && !isValue(cell);

/** A user's text for a message: in quotes, short, and on one line. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);

import { isDate } from './dates.js';
import { isMissing, isNumber } from './numbers.js';

export const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

/** Neither a number, nor a date, nor a missing value. */
export const isWord = (cell: string): boolean => !isMissing(cell) && !isValue(cell);

import type { DecimalMark } from './table.js';

const MISSING = /^(?:|na|n\/a|#n\/a|nan|null)$/i;
const PLAIN = {
  '.': /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
/** Groups of three, or the Indian 12,34,567. The second capture is the thousands separator. */
const GROUPED = {
  '.': /^([1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(\.\d*)?$/,
  ',': /^([1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(,\d*)?$/,
};
const CODES = 'USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY';
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${CODES}|kr\\.?|Fr\\.|Rs\\.?|zł|Kč|Ft|円|元)`;
/** sign, currency, sign, digits, percent or currency */
const DRESSED = new RegExp(`^([+-]?) ?(?:${CURRENCY} ?)?([+-]?)([\\d.,].*?) ?(%|${CURRENCY})?$`, 'u');
const BRACKETED = new RegExp(`^(${CURRENCY} ?)?\\((.+)\\)$`, 'u');
/** No number is longer, and the patterns stay quick on a cell that holds a whole document. */
const LONGEST_NUMBER = 400;

export const isMissing = (cell: string): boolean => cell.length <= 4 && MISSING.test(cell);

/** Full-width digits, typographic minus signs, apostrophes and no-break spaces in their ASCII forms. */
export function toAscii(cell: string): string {
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\u2019/g, "'")
    .replace(/\s+/g, ' ');
}

/** The number that the whole cell spells, or NaN. It may have thousands separators, a currency or a percent sign. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  const value = PLAIN[mark].test(cell) ? plainValue(cell, mark) : dressedValue(toAscii(cell), mark);
  return Number.isFinite(value) ? value : Number.NaN;
}

const plainValue = (digits: string, mark: DecimalMark): number =>
  Number(mark === ',' ? digits.replace(',', '.') : digits);

function dressedValue(cell: string, mark: DecimalMark): number {
  // Accountants write −5 as (5).
  const bracketed = BRACKETED.exec(cell);
  const match = DRESSED.exec(bracketed ? `-${bracketed[1] ?? ''}${bracketed[2]}` : cell);
  if (!match) return Number.NaN;
  const [, outerSign, innerSign, digits, suffix] = match;
  if (outerSign && innerSign) return Number.NaN;
  const grouped = GROUPED[mark].exec(digits);
  const bare = grouped ? grouped[1].replace(/\D/g, '') + (grouped[3] ?? '') : digits;
  if (!PLAIN[mark].test(bare)) return Number.NaN;
  const size = plainValue(bare, mark) / (suffix === '%' ? 100 : 1);
  return outerSign + innerSign === '-' ? -size : size;
}

/** Whether the cell is a number under either decimal mark. */
export const isNumber = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));

/** Cells that settle the decimal mark. So many are enough: a later cell that disagrees is reported as a fault. */
const ENOUGH_VOTES = 1000;

/**
 * The table's decimal mark, by the cells that are numbers under one mark only. It is `null` if there are none and
 * the separator does not make a point the plain reading: a cell such as 1,234 then has two values.
 */
export function detectDecimalMark(rows: readonly (readonly string[])[], separator: string): DecimalMark | null {
  const votes = { '.': 0, ',': 0 };
  let doubtfulComma = false;
  for (const row of rows) {
    for (const cell of row) {
      if (!/[.,．，]/.test(cell)) continue;
      const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
      if (Number.isNaN(point) !== Number.isNaN(comma)) votes[Number.isNaN(point) ? ',' : '.']++;
      else if (Math.abs(point) > Math.abs(comma)) doubtfulComma = true;
    }
    if (votes['.'] + votes[','] >= ENOUGH_VOTES) break;
  }
  if (votes['.'] + votes[','] > 0) return votes[','] > votes['.'] ? ',' : '.';
  return doubtfulComma || separator === ';' ? null : '.';
}

import { toAscii } from './numbers.js';
import type { DateOrder } from './table.js';

/** The starts of the months' names in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  'jan|jän|ene|gen',
  'feb|fév|fev',
  'mar|mär|mrz|maa|mrt',
  'apr|avr|abr',
  'may|mai|mag|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aoû|ago',
  'sep|set',
  'oct|okt|ott|out',
  'nov',
  'dec|dez|déc|dic',
].map((starts) => new RegExp(`^(?:${starts})`, 'i'));

const LONGEST_DATE = 80;
/** Two-digit years under this are in the 2000s, as in POSIX. */
const CENTURY_PIVOT = 69;
/** In English, or any word before a comma and a whole date. */
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |[\p{L}-]+\.?, (?=\d\d?\D.*\d\d))/iu;
const TIME =
  /(?:T|,? )(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?(?: \([\p{L} ]+\)| [A-Z]{1,3}T)?$/iu;
const IN_DIGITS = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const WORD = '(\\p{L}{3,10})\\.?';

type Day = readonly [year: number, month: number, day: number];

const monthOf = (word: string): number => MONTHS.findIndex((pattern) => pattern.test(word)) + 1;

function yearOf(digits: string): number {
  if (digits.length === 4) return Number(digits);
  if (digits.length !== 2) return Number.NaN;
  return Number(digits) + (Number(digits) < CENTURY_PIVOT ? 2000 : 1900);
}

/** Week 1 of ISO 8601 is the one that holds 4 January. */
function mondayOf(year: number, week: number): Day {
  const weekday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(year, 0, 4 - weekday + 7 * (week - 1)));
  return [monday.getUTCFullYear(), monday.getUTCMonth() + 1, monday.getUTCDate()];
}

/** The spellings that need no date order. A week, a month or a quarter stands for its first day. */
const PLAIN_FORMS: readonly (readonly [RegExp, (match: RegExpExecArray) => Day])[] = [
  [/^(\d{4})[年년] ?(\d\d?)[月월](?: ?(\d\d?)[日일])?$/, (m) => [+m[1], +m[2], +(m[3] ?? 1)]],
  [/^(\d{4})[-/M](\d\d?)$/, (m) => [+m[1], +m[2], 1]],
  [/^(\d\d?)[-/](\d{4})$/, (m) => [+m[2], +m[1], 1]],
  [/^(\d{4})-?W(0[1-9]|[1-4]\d|5[0-3])$/, (m) => mondayOf(+m[1], +m[2])],
  [/^(\d{4})[- ]?Q([1-4])$/i, (m) => [+m[1], 3 * +m[2] - 2, 1]],
  [/^Q([1-4])[-/ ]?(\d{4})$/i, (m) => [+m[2], 3 * +m[1] - 2, 1]],
  [new RegExp(`^(\\d{4})[-/ ]${WORD}(?:[-/ ](\\d\\d?))?$`, 'u'), (m) => [+m[1], monthOf(m[2]), +(m[3] ?? 1)]],
  [
    new RegExp(`^(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?${WORD},?[-/ ]?(\\d+)$`, 'u'),
    (m) => [yearOf(m[3]), monthOf(m[2]), +m[1]],
  ],
  [
    new RegExp(`^${WORD}[-/ ](\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\\d+)$`, 'u'),
    (m) => [yearOf(m[3]), monthOf(m[1]), +m[2]],
  ],
  [new RegExp(`^${WORD}[-/ ](\\d+)$`, 'u'), (m) => [yearOf(m[2]), monthOf(m[1]), 1]],
];

function dayOf(text: string, order: DateOrder): Day | null {
  const digits = IN_DIGITS.exec(text);
  if (digits) {
    const [, first, , second, third] = digits;
    if (first.length === 4 || order === 'ymd') return [yearOf(first), +second, +third];
    return order === 'dmy' ? [yearOf(third), +second, +first] : [yearOf(third), +first, +second];
  }
  for (const [pattern, read] of PLAIN_FORMS) {
    const match = pattern.exec(text);
    if (match) return read(match);
  }
  return null;
}

/** Milliseconds since midnight in UTC. A time without an offset is taken as UTC, so no result depends on the machine. */
function timeOf([, hours, minutes, seconds, half, sign, zoneHours, zoneMinutes]: RegExpExecArray): number {
  if (+hours > 24 || +minutes > 59) return Number.NaN;
  const hour = half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours;
  const zone = sign ? Number(`${sign}1`) * (60 * +zoneHours + +(zoneMinutes ?? 0)) : 0;
  return 1000 * (60 * (60 * hour + +minutes - zone) + +(seconds ?? 0));
}

/** The moment that the whole cell spells, in milliseconds since 1970, or NaN. */
export function parseDate(cell: string, order: DateOrder): number {
  if (cell.length > LONGEST_DATE) return Number.NaN;
  const text = toAscii(cell).replace(WEEKDAY, '').replaceAll(' de ', ' ');
  const time = TIME.exec(text);
  const day = dayOf(time ? text.slice(0, time.index) : text, order);
  if (!day) return Number.NaN;
  const midnight = new Date(Date.UTC(day[0], day[1] - 1, day[2]));
  // Date.UTC rolls 31 April over into May.
  if (midnight.getUTCMonth() !== day[1] - 1 || midnight.getUTCDate() !== day[2]) return Number.NaN;
  return midnight.getTime() + (time ? timeOf(time) : 0);
}

const DAY_MS = 86_400_000;
/** Spreadsheets count days from 30 December 1899. The range is from 1927 to 2119. */
const SERIAL = { epoch: Date.UTC(1899, 11, 30), least: 10_000, most: 80_000 };

/** The moment that a spreadsheet's day count or a number such as 20240131 or 01.2024 stands for, or NaN. */
export function numberedDate(cell: string, value: number): number {
  if (value >= SERIAL.least && value <= SERIAL.most) return SERIAL.epoch + Math.round(value * DAY_MS);
  const month = /^(\d\d?)\.(\d{4})$/.exec(cell);
  return month ? parseDate(`${month[2]}-${month[1]}`, 'ymd') : compactDate(value);
}

/** The moment that a number such as 20240131 stands for, or NaN. */
export const compactDate = (value: number): number =>
  parseDate(String(value).replace(/^(19\d\d|20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3'), 'ymd');

const DATE_WORD = /(?:^|[^\p{L}])(?:dates?|datum|dato|datetime|timestamp|fecha|дата)(?:$|[^\p{L}])|日付|日期|날짜/iu;

/** Whether a column's name says that it holds dates, as "Date", "trade_date" and "TradeDate" do. */
export const namesDates = (name: string): boolean => DATE_WORD.test(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

export const isDate = (cell: string): boolean => DATE_ORDERS.some((order) => !Number.isNaN(parseDate(cell, order)));

/** The orders in common use for a date spelt like this one. */
export const customaryOrders = (cell: string): readonly DateOrder[] =>
  /^\d\d?\./.test(cell) ? ['dmy'] : ['dmy', 'mdy'];

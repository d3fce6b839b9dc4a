import { InputError } from '@conepath/model';
import type { CoefficientRange } from '@conepath/parametric';
import { jsonText } from '../json-text.js';
import type { FrontierReport, LassoReport, RangingReport, Report, SweepReport } from './report.js';
import { askedPortfolios, rangingNumbers } from './tables.js';
import { cornerChanges, knotChanges, rangingNote } from './words.js';

type Cell = string | number | null | undefined;

/** At up to 25 characters for a number, this keeps a file within the longest string that JavaScript has. */
const MAX_ENTRIES = 20e6;

/** A spreadsheet would run a name that starts like a formula. An apostrophe makes it text. */
function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell === 'number' && !Number.isNaN(cell) ? String(cell) : '';
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function checkSize(report: Report): void {
  if (report.kind === 'ranging') return;
  const [rows, columns] = [report.pieces.length, report.names.variables.length];
  if (rows * columns <= MAX_ENTRIES) return;
  throw new InputError(
    `${rows} pieces × ${columns} variables are past the limit of ${MAX_ENTRIES / 1e6} million numbers in one file. Narrow the range of ε, or write HTML or SVG.`,
  );
}

/** A report as one table, at full precision. */
export function reportCSV(report: Report): string {
  checkSize(report);
  const text = Array.from(rowsOf(report), (row) => `${row.map(cellText).join(',')}\r\n`).join('');
  // Excel reads UTF-8 only after a byte-order mark. ASCII needs none, and some programs stumble on it.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** A report as the `.json` file that `readReport` reads back. */
export function reportJSON(report: Report): string {
  checkSize(report);
  return `${jsonText(report)}\n`;
}

function rowsOf(report: Report): Iterable<Cell[]> {
  switch (report.kind) {
    case 'sweep':
      return sweepRows(report);
    case 'frontier':
      return frontierRows(report);
    case 'lasso':
      return lassoRows(report);
    case 'ranging':
      return rangingRows(report);
  }
}

/** Rows that say where nothing is claimed, so that a table of corners cannot pass for a whole one. */
function gapRows({ pieces }: FrontierReport | LassoReport, noteColumn: number, width: number): Cell[][] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== 'unresolved') return [];
    const row: Cell[] = Array.from({ length: width }, (_, j) => ['unresolved', piece.lo][j]);
    return [row.with(noteColumn, `up to ${piece.hi}: ${piece.reason}`)];
  });
}

function* sweepRows({ names: { variables }, table, values }: SweepReport): Iterable<Cell[]> {
  const entries = (x: Float64Array | null): Cell[] => variables.map((_, j) => x?.[j]);
  yield ['kind', 'from', 'to', 'eps', 'objective', 'note', ...variables];
  for (const { kind, lo, hi, eps, objective, note, x } of table)
    yield [kind, lo, hi, eps, objective, note, ...entries(x)];
  for (const { eps, objective, status, x } of values) yield ['value', eps, eps, eps, objective, status, ...entries(x)];
}

function* frontierRows(report: FrontierReport): Iterable<Cell[]> {
  const names = report.names.variables;
  const header = ['kind', 'eps', 'risk', 'return', 'note', ...names];
  const row = (kind: string, note: string, point: FrontierReport['corners'][number]['before'] | null): Cell[] => [
    kind,
    point?.eps,
    point?.risk,
    point?.return,
    note,
    ...names.map((name) => point?.weights[name]),
  ];
  yield header;
  for (const corner of report.corners) {
    if (corner.before) yield row('before jump', '', corner.before);
    yield row('corner', cornerChanges(report, corner, Infinity), corner);
  }
  yield* gapRows(report, header.indexOf('note'), header.length);
  for (const { name, portfolio } of askedPortfolios(report)) yield row('target', name.replace('ε', 'eps'), portfolio);
}

function* lassoRows(report: LassoReport): Iterable<Cell[]> {
  const names = report.names.variables;
  const fields = ['eps', 'lambda', 'alpha', 'residualNorm', 'rSquared'] as const;
  const header = ['kind', ...fields, 'note', 'intercept', ...names];
  const row = (kind: string, note: string, fit: NonNullable<LassoReport['knots'][number]['before']>): Cell[] => [
    kind,
    ...fields.map((field) => fit[field]),
    note,
    fit.intercept,
    ...names.map((name) => fit.coefficients[name]),
  ];
  yield header;
  for (const knot of report.knots) {
    if (knot.before) yield row('before jump', '', knot.before);
    yield row('knot', knotChanges(knot, Infinity), knot);
  }
  yield* gapRows(report, header.indexOf('note'), header.length);
  for (const value of report.values) if (value.x) yield row('value', '', value);
}

function rangingRows({ variables, rows }: RangingReport): Cell[][] {
  const of = (kind: string, entries: readonly CoefficientRange[]): Cell[][] =>
    entries.map((entry) => [kind, entry.name, ...rangingNumbers(entry), rangingNote(entry)]);
  return [
    ['kind', 'name', 'value', 'downLimit', 'downSlope', 'upSlope', 'upLimit', 'note'],
    ...of('cost', variables),
    ...of('rhs', rows),
  ];
}

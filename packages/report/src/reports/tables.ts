import type { CoefficientRange } from '@conepath/parametric';
import type { FrontierJSON, LassoJSON } from '../recipe-json.js';
import { digitsToTellApart, formatNumber } from '../text/number.js';
import { partitionText } from '../text/partition.js';
import type { Report, SweepReport } from './report.js';
import { cornerChanges, knotChanges, listed, percent, rangingNote, targetName } from './words.js';

/** A table for people to read: rounded, and with long lists cut short. CSV and JSON have everything. */
export interface ReadableTable {
  readonly caption: string;
  readonly columns: readonly { readonly title: string; readonly numeric: boolean }[];
  readonly rows: readonly (readonly string[])[];
}

type Portfolio = NonNullable<FrontierJSON['targets'][number]['portfolio']>;
type Fit = NonNullable<LassoJSON['knots'][number]['before']>;

const DIGITS = 6;
const MOST_NAMES = 4;
const STRAIGHT = 'a jump starts here';

const numeric = (...titles: string[]): ReadableTable['columns'] => titles.map((title) => ({ title, numeric: true }));
const textual = (...titles: string[]): ReadableTable['columns'] => titles.map((title) => ({ title, numeric: false }));
const short = (value: number): string => formatNumber(value, DIGITS);

/** The nonzero entries, largest first. */
function largest(named: Readonly<Record<string, number>>, format: (value: number) => string, most: number): string {
  const entries = Object.entries(named).filter(([, value]) => value !== 0);
  entries.sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  return listed(
    entries.map(([name, value]) => `${name} ${format(value)}`),
    most,
  );
}

/** `most` is the number of weights that a row lists. */
export function cornerTable({ assets, corners }: FrontierJSON, most: number): ReadableTable {
  const row = ({ eps, risk, return: mean, weights }: Portfolio, change: string): string[] => [
    short(eps),
    percent(risk, 5),
    percent(mean, 5),
    change,
    largest(weights, (weight) => percent(weight, 3), most),
  ];
  return {
    caption: 'Corner portfolios',
    columns: [...numeric('ε', 'risk', 'return'), ...textual('as ε rises', 'largest weights')],
    rows: corners.flatMap((corner, k) => [
      ...(corner.before ? [row(corner.before, STRAIGHT)] : []),
      row(corner, k === 0 ? '' : cornerChanges({ assets }, corner, MOST_NAMES)),
    ]),
  };
}

/** The portfolios at the targets and at the values of ε that were asked for, each under its name. */
export function askedPortfolios({ targets, values }: FrontierJSON): { name: string; portfolio: Portfolio | null }[] {
  return [
    ...targets.map((target) => ({ name: targetName(target), portfolio: target.portfolio })),
    ...values.map((value) => ({ name: `ε = ${formatNumber(value.eps)}`, portfolio: value.x && value })),
  ];
}

/** With `most` 0 the weights are left out. */
export function targetTable(json: FrontierJSON, most: number): ReadableTable {
  return {
    caption: 'Portfolios asked for',
    columns: [...textual('portfolio'), ...numeric('ε', 'risk', 'return', 'Sharpe ratio'), ...textual('weights')],
    rows: askedPortfolios(json).map(({ name, portfolio }) => {
      if (!portfolio) return [name, '', '', '', '', 'not on the part of the frontier that was traced'];
      const { eps, risk, return: mean, sharpe, weights } = portfolio;
      const held = most > 0 ? largest(weights, percent, most) : '';
      return [name, short(eps), percent(risk, 5), percent(mean, 5), sharpe === undefined ? '' : short(sharpe), held];
    }),
  };
}

/** With `most` 0 the coefficients are left out. */
export function knotTable({ knots }: LassoJSON, most: number): ReadableTable {
  const row = ({ eps, lambda, rSquared, intercept, coefficients }: Fit, change: string): string[] => [
    ...[eps, lambda].map(short),
    rSquared.toFixed(4),
    String(Object.values(coefficients).filter((value) => value !== 0).length),
    short(intercept),
    change,
    most > 0 ? largest(coefficients, (value) => formatNumber(value, 4), most) : '',
  ];
  return {
    caption: 'Knots',
    columns: [
      ...numeric('ε', 'lasso λ', 'R²', 'nonzero', 'intercept'),
      ...textual('as ε rises', 'largest coefficients'),
    ],
    rows: knots.flatMap((knot, k) => [
      ...(knot.before ? [row(knot.before, STRAIGHT)] : []),
      row(knot, k === 0 ? '' : knotChanges(knot, MOST_NAMES)),
    ]),
  };
}

function pieceTable({ table, pieces }: SweepReport): ReadableTable {
  const digits = digitsToTellApart(table.flatMap(({ lo, hi }) => [lo, hi]));
  const zero = pieces.find((piece) => piece.kind === 'transition' && Math.abs(piece.lo) <= piece.error)?.lo;
  const format = (eps: number): string => formatNumber(eps === zero ? 0 : eps, digits);
  const offset = table[0]?.kind === 'end' ? 1 : 0;
  return {
    caption: 'Pieces',
    columns: [...numeric('ε'), ...textual('piece'), ...numeric('objective'), ...textual('partition', 'what happens')],
    rows: table.map(({ kind, lo, hi, objective, note }, k) => {
      const piece = pieces[k - offset];
      return [
        lo === hi ? format(lo) : `(${format(lo)}, ${format(hi)})`,
        kind,
        lo === hi ? formatNumber(objective) : '',
        piece && piece.kind !== 'unresolved' ? partitionText(piece.partition) : '',
        listed(note.split('; '), MOST_NAMES, '; '),
      ];
    }),
  };
}

export function rangingNumbers({ value, down, up }: CoefficientRange): (number | null)[] {
  return [value, down.limit, down.slope, up.slope, up.limit];
}

function rangingTable(caption: string, entries: readonly CoefficientRange[]): ReadableTable {
  const cell = (value: number | null): string => (value === null ? '' : formatNumber(value, 8));
  return {
    caption,
    columns: [
      ...textual('name'),
      ...numeric('value', 'limit down', 'slope down', 'slope up', 'limit up'),
      ...textual('note'),
    ],
    rows: entries.map((entry) => [entry.name, ...rangingNumbers(entry).map(cell), rangingNote(entry)]),
  };
}

/** The tables of a report's page. Those without rows, and columns without entries, are left out. */
export function reportTables(report: Report): ReadableTable[] {
  return tablesOf(report)
    .filter(({ rows }) => rows.length > 0)
    .map(({ caption, columns, rows }) => {
      const filled = columns.map((_, j) => rows.some((row) => row[j]));
      const isFilled = (_: unknown, j: number): boolean => filled[j];
      return { caption, columns: columns.filter(isFilled), rows: rows.map((row) => row.filter(isFilled)) };
    });
}

function tablesOf(report: Report): ReadableTable[] {
  switch (report.kind) {
    case 'sweep':
      return [pieceTable(report)];
    case 'frontier':
      return [targetTable(report, 50), cornerTable(report, 8)];
    case 'lasso':
      return [knotTable(report, 8)];
    case 'ranging':
      return [rangingTable('Costs', report.variables), rangingTable('Right-hand sides', report.rows)];
  }
}

import type { Frontier, LassoPath } from '@conepath/recipes';
import { type FrontierExtras, frontierJSON, lassoJSON } from '../recipe-json.js';
import type { Report } from '../reports/report.js';
import {
  askedPortfolios,
  cornerTable,
  knotTable,
  type ReadableTable,
  reportTables,
  targetTable,
} from '../reports/tables.js';
import { cautions, frontierSummary, lassoSummary, reportSummary } from '../reports/words.js';
import type { SweepExtras } from '../result-json.js';
import { formatNumber } from './number.js';
import { verificationText } from './sweep-text.js';
import { paragraphs, table } from './table.js';
import { vectorTable } from './vectors.js';

function plain({ columns, rows }: ReadableTable): string {
  return rows.length === 0
    ? ''
    : table(
        columns.map(({ title }) => title),
        rows,
      );
}

/** A frontier as the text that `conepath frontier` prints. */
export function frontierText(frontier: Frontier, extras: FrontierExtras = {}): string {
  const json = frontierJSON(frontier, extras);
  const names = json.names.variables;
  const asked = askedPortfolios(json).flatMap(({ name, portfolio }) =>
    portfolio ? { title: name, entries: Float64Array.from(names, (asset) => portfolio.weights[asset]) } : [],
  );
  return paragraphs(
    [frontierSummary(json), ...cautions(json)].join('\n'),
    plain(cornerTable(json, 4)),
    plain(targetTable(json, 0)),
    vectorTable('asset', names, asked),
    extras.verification ? verificationText(extras.verification) : '',
    'Every weight is in --json and in --out FILE.csv; --out FILE.html draws the frontier.',
  );
}

/** A lasso path as the text that `conepath lasso` prints. */
export function lassoText(lasso: LassoPath, extras: SweepExtras = {}): string {
  const json = lassoJSON(lasso, extras);
  const asked = json.values.flatMap((value) =>
    value.x
      ? { title: `ε = ${formatNumber(value.eps)}`, entries: Float64Array.from([value.intercept, ...value.x]) }
      : [],
  );
  return paragraphs(
    [lassoSummary(json), ...cautions(json)].join('\n'),
    plain(knotTable(json, 0)),
    vectorTable('coefficient', ['(intercept)', ...json.names.variables], asked),
    extras.verification ? verificationText(extras.verification) : '',
    'Every coefficient is in --json and in --out FILE.csv; --out FILE.html draws the path.',
  );
}

/** Any report as the text that `conepath report` prints: its summary and its tables. */
export function reportText(report: Report): string {
  const summary = reportSummary(report);
  return paragraphs(
    [report.title, summary.text, ...summary.cautions, ...summary.notes].join('\n'),
    ...reportTables(report).map((entry) => `${entry.caption}\n${plain(entry)}`),
  );
}

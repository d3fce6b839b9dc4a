import { boundsFromTable, type Frontier, type FrontierOptions, frontier } from '@conepath/recipes';
import { frontierJSON, frontierReport, frontierText, type Target } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addSweepOptions, parseNumber, parsePositive, type SweepFlags } from '../options.js';
import { addOutOptions, type OutFlags, titleOf, writeOut } from '../out.js';
import { answer, warn } from '../output.js';
import { withProgress } from '../progress.js';
import {
  addTableOptions,
  checkRangeFromZero,
  columnChoice,
  loadSideTable,
  loadTable,
  type TableFlags,
} from '../table-file.js';
import { inspect } from '../trace.js';

interface Flags
  extends TableFlags,
    SweepFlags,
    OutFlags,
    Pick<FrontierOptions, 'returns' | 'annualize' | 'minWeight' | 'maxWeight' | 'dateColumn'> {
  readonly bounds?: string;
  readonly targetRisk?: number;
  readonly targetReturn?: number;
  readonly riskFree?: number;
}

const PERIODS = new Map(Object.entries({ daily: 252, weekly: 52, monthly: 12, quarterly: 4 }));

const parsePeriods = (text: string): number => PERIODS.get(text) ?? parsePositive(text);

const parseShare = (text: string): number =>
  text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);

export function define(command: Command): void {
  command
    .argument(
      '<file>',
      'a CSV file with a row for each date and a column of prices for each asset; - is standard input',
    )
    .option('--returns', 'the file holds simple returns, not prices')
    .option(
      '--annualize <periods>',
      'periods in a year: a number, or daily (252), weekly, monthly or quarterly',
      parsePeriods,
    )
    .option(
      '--min-weight <share>',
      'the least weight of each asset; below 0 allows short sales (default: 0)',
      parseShare,
    )
    .option('--max-weight <share>', 'the greatest weight of each asset, such as 0.2 or 20%', parseShare)
    .option('--bounds <file>', 'a CSV file with the columns asset,min,max')
    .option('--target-risk <risk>', 'also give the best portfolio with at most this risk', parseShare)
    .option('--target-return <return>', 'also give the safest portfolio with at least this return', parseShare)
    .option(
      '--risk-free <rate>',
      'also give the best Sharpe ratio over this rate: per period, or per year with --annualize',
      parseShare,
    )
    .option('--date-column <name>', 'the column that orders the rows (default: the first with dates)');
  addSweepOptions(addOutOptions(addTableOptions(command))).action(run);
  addExamples(
    command,
    'frontier examples/prices.csv --out frontier.html',
    'frontier examples/prices.csv --annualize=weekly --max-weight=30% --risk-free=2%',
    'frontier examples/prices.csv --annualize=52 --target-risk=12% --out corners.csv',
  );
}

async function run(file: string, flags: Flags): Promise<void> {
  const range = checkRangeFromZero(flags);
  const table = loadTable(file, flags);
  const bounds = flags.bounds === undefined ? undefined : boundsFromTable(loadSideTable(flags.bounds, flags));
  const options = { ...flags, ...range, ...columnChoice(table, flags), bounds };
  const result = await withProgress(flags, (limits) => frontier(table, { ...options, ...limits }));
  for (const warning of result.warnings) warn(warning);
  const targets = targetsOf(result, flags);
  const { resolved, values, verification } = await inspect(result.problem, result.path, flags);
  const extras = { values, verification, targets };
  answer(flags, {
    resolved: resolved && targets.every(({ portfolio }) => portfolio),
    json: () => frontierJSON(result, extras),
    text: () => frontierText(result, extras),
  });
  await writeOut(flags, () => frontierReport(result, { ...extras, ...titleOf(flags, 'Efficient frontier', file) }));
}

function targetsOf(result: Frontier, { targetRisk, targetReturn, riskFree }: Flags): Target[] {
  const asked = [
    ['risk', targetRisk, result.atRisk],
    ['return', targetReturn, result.atReturn],
    ['sharpe', riskFree, result.bestSharpe],
  ] as const;
  return asked.flatMap(([goal, value, find]) => (value === undefined ? [] : { goal, value, portfolio: find(value) }));
}

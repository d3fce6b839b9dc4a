import { readProblem } from '@conepath/formats';
import { type DateOrder, readTable, type Table } from '@conepath/formats/table';
import { hasDirection, InputError, type Problem, rowNames, variableNames, withDirection } from '@conepath/model';
import { type Path, type SweepOptions, sweep } from '@conepath/parametric';
import { frontier, groupsFromTable, lasso } from '@conepath/recipes';
import {
  type FrontierReport,
  frontierReport,
  type LassoReport,
  lassoReport,
  type SweepReport,
  sweepReport,
  type Target,
} from '@conepath/report';
import type { Job, Snapshot, Task } from '../protocol.js';
import { plain, share } from './format.js';
import { numberOf, ratesOf, textOf } from './settings.js';

/** A finished task. */
export interface Result {
  readonly report: SweepReport | FrontierReport | LassoReport;
  readonly path: Path;
  readonly warnings: readonly string[];
  /** Given if the feasible region can be drawn. */
  readonly drawable?: Problem;
  readonly format: (value: number) => string;
  /** The variables at ε, in the order of the report's names, and the figures to show beside them. */
  at(eps: number): { x: Float64Array; facts: Snapshot['facts']; risk?: number } | null;
}

/** Each point of the outline takes a solve. */
const MAX_DRAWN_VARIABLES = 40;

function runSweep({ name, content, settings }: Job, options: SweepOptions): Result {
  const read = readProblem(content, { name, relax: Boolean(settings.relax) });
  const [cost, rhs] = [ratesOf(settings, 'cost'), ratesOf(settings, 'rhs')];
  const problem = cost || rhs ? withDirection(read.problem, { cost, rhs }) : read.problem;
  if (!hasDirection(problem)) {
    const [variable, row] = [variableNames(problem)[0], rowNames(problem)[0]];
    const examples = `a cost, such as ${variable}=1${row ? `, or a right-hand side, such as ${row}=1` : ''}`;
    throw new InputError(`${name} has no direction. Say what moves with ε: ${examples}.`);
  }
  const path = sweep(problem, options);
  const isDrawable =
    read.format === 'json' &&
    problem.bBar.every((v) => v === 0) &&
    problem.c.length > 1 &&
    problem.c.length <= MAX_DRAWN_VARIABLES;
  return {
    report: sweepReport(problem, path, { title: `Solution path of ${name}` }),
    path,
    warnings: read.warnings,
    drawable: isDrawable ? problem : undefined,
    format: plain,
    at(eps) {
      const point = path.at(eps);
      return point.x && { x: point.x, facts: [['slope', plain(point.slope)]] };
    },
  };
}

function tableOf({ name, content, settings }: Job): { table: Table; exclude?: string[] } {
  const mark = textOf(settings, 'decimal');
  const table = readTable(content, {
    name,
    encoding: textOf(settings, 'encoding'),
    decimal: mark === undefined ? undefined : mark === 'comma' ? ',' : '.',
    dateOrder: textOf(settings, 'dateOrder') as DateOrder | undefined,
  });
  return { table, exclude: textOf(settings, 'exclude')?.split(',') };
}

function runFrontier(job: Job, options: SweepOptions): Result {
  const { table, exclude } = tableOf(job);
  const [annualize, minWeight, maxWeight, risk, target, riskFree] = (
    ['annualize', 'minWeight', 'maxWeight', 'targetRisk', 'targetReturn', 'riskFree'] as const
  ).map((setting) => numberOf(job.settings, setting));
  const result = frontier(table, {
    ...options,
    exclude,
    annualize,
    minWeight,
    maxWeight,
    returns: Boolean(job.settings.returns),
  });
  const targets: Target[] = [];
  if (risk !== undefined) targets.push({ goal: 'risk', value: risk, portfolio: result.atRisk(risk) });
  if (target !== undefined) targets.push({ goal: 'return', value: target, portfolio: result.atReturn(target) });
  if (riskFree !== undefined) targets.push({ goal: 'sharpe', value: riskFree, portfolio: result.bestSharpe(riskFree) });
  return {
    report: frontierReport(result, { title: `Efficient frontier of ${job.name}`, targets }),
    path: result.path,
    warnings: [],
    format: share,
    at(eps) {
      const portfolio = result.at(eps);
      if (!portfolio) return null;
      return {
        x: portfolio.x,
        risk: portfolio.risk,
        facts: Object.entries({ risk: share(portfolio.risk), return: share(portfolio.return) }),
      };
    },
  };
}

function runLasso(job: Job, options: SweepOptions): Result {
  const { table, exclude } = tableOf(job);
  const target =
    textOf(job.settings, 'target') ?? table.columns.findLast(({ kind }) => kind !== 'text' && kind !== 'date')?.name;
  if (target === undefined) throw new InputError(`${job.name} has no column of numbers to predict.`);
  const typed = textOf(job.settings, 'groups');
  const groups = typed === undefined ? undefined : groupsFromTable(readTable(typed, { name: 'Groups' }));
  const result = lasso(table, { ...options, exclude, target, groups });
  return {
    report: lassoReport(result, { title: `Lasso path of ${job.name}` }),
    path: result.path,
    warnings: [],
    format: plain,
    at(eps) {
      const fit = result.at(eps);
      if (!fit) return null;
      return {
        x: fit.x,
        facts: Object.entries({
          'lasso λ': plain(fit.lambda),
          'R²': fit.rSquared.toFixed(4),
          intercept: plain(fit.intercept),
        }),
      };
    },
  };
}

export const TASKS: Readonly<Record<Task, (job: Job, options: SweepOptions) => Result>> = {
  sweep: runSweep,
  frontier: runFrontier,
  lasso: runLasso,
};

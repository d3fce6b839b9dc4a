import type { Table } from '@conepath/formats/table';
import { norm } from '@conepath/linalg';
import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { type Breakpoint, breakpoints, sweepFromZero } from '../breakpoints.js';
import { centre, checkWork, combine, compress } from '../columns.js';
import {
  asNumbers,
  asTable,
  chooseColumns,
  columnFinder,
  completeRows,
  type Data,
  listNames,
  type Warn,
  without,
} from '../data.js';
import { groupNames } from './groups.js';
import { formulatePenalty, type Penalty } from './penalty.js';
import type { Fit, Knot, LassoOptions, LassoPath, Predictor } from './types.js';

/** A regression in which the columns have mean 0 and norm 1. They and the target are compressed to their rank. */
interface Regression extends Pick<LassoPath, 'target' | 'predictors' | 'rows'> {
  readonly columns: readonly Float64Array[];
  readonly response: Float64Array;
  readonly mean: number;
}

/** Shares of the target's norm: a residual under the first is none, and a step in it over the second is a jump. */
const EXACT_FIT = 1e-12;
const JUMP = 1e-7;

/**
 * The exact path of the square-root lasso or group lasso: it minimizes ‖y − Xβ‖ + ε Σ √|g| ‖β_g‖ for ε ≥ 0,
 * with y centred and the columns of X centred and scaled to norm 1. Rows with a missing value are dropped.
 */
export function lasso(data: Data, options: LassoOptions): LassoPath {
  const start = Date.now();
  const table = asTable(data);
  const warnings = [...table.warnings];
  const warn: Warn = (message) => warnings.push(message);
  const regression = standardize(table, options, warn);
  const { target, predictors, rows, columns, response } = regression;
  const penalty = formulatePenalty(predictors, columns, response, warn);
  const { problem } = penalty;
  const path = sweepFromZero(problem, options, start);
  return {
    target,
    predictors,
    rows,
    warnings,
    problem,
    path,
    knots: breakpoints(problem, path).flatMap((point) => (point.listed ? knotAt(regression, penalty, point) : [])),
    at(eps) {
      const { x } = path.at(eps);
      return x && fitOf(regression, eps, penalty.coefficients(x));
    },
  };
}

function standardize(table: Table, options: LassoOptions, warn: Warn): Regression {
  if (typeof options?.target !== 'string') throw new InputError('target must name the column to predict');
  const target = asNumbers(table, columnFinder(table)(options.target, 'the target'));
  const chosen = chooseColumns(table, options, [target], warn);
  const names = chosen.map(({ name }) => name);
  const groups = groupNames(table, names, options.groups ?? {});
  const { values, used, dropped } = completeRows(table, [target, ...chosen], 'rows', warn);
  checkWork(table.fileName, used, values.length);
  const [y, ...centred] = values.map((column) => centre(column));
  if (norm(y.deviations) === 0) {
    throw new InputError(
      `${table.fileName}: the target ${quote(target.name)} is constant, so there is nothing to explain.`,
    );
  }
  const predictors = centred.map(
    ({ mean, deviations }, j): Predictor => ({ name: names[j], group: groups[j], mean, scale: norm(deviations) }),
  );
  const constant = predictors.filter(({ scale }) => scale === 0).map(({ name }) => name);
  if (constant.length > 0) warn(`${table.fileName}: constant columns keep the coefficient 0: ${listNames(constant)}.`);
  const scaled = centred.map(({ deviations }, j) => deviations.map((v) => v / (predictors[j].scale || 1)));
  const columns = compress([...scaled, y.deviations]);
  const response = columns.pop() as Float64Array;
  return { target: target.name, predictors, rows: { used, dropped }, columns, response, mean: y.mean };
}

function fitOf({ predictors, rows, columns, response, mean }: Regression, eps: number, beta: Float64Array): Fit {
  const total = norm(response);
  const misfit = norm(combine(columns, beta).map((v, i) => response[i] - v));
  const residualNorm = misfit > EXACT_FIT * total ? misfit : 0;
  const x = beta.map((v, j) => (v === 0 ? 0 : v / predictors[j].scale));
  return {
    eps,
    lambda: eps * residualNorm,
    alpha: (eps * residualNorm) / Math.sqrt(rows.used),
    residualNorm,
    rSquared: 1 - (residualNorm / total) ** 2,
    intercept: x.reduce((rest, v, j) => rest - v * predictors[j].mean, mean),
    x,
    get coefficients() {
      return Object.fromEntries(predictors.map(({ name }, j) => [name, x[j]]));
    },
  };
}

function knotAt(regression: Regression, penalty: Penalty, { eps, below, above }: Breakpoint): Knot[] {
  const side = above ?? below;
  if (!side) return [];
  const [was, is] = [below?.partition ?? [], side.partition].map(penalty.active);
  const fit = fitOf(regression, eps, penalty.coefficients(side.x));
  const before = below && fitOf(regression, eps, penalty.coefficients(below.x));
  const jumps = before && fit.residualNorm - before.residualNorm > JUMP * norm(regression.response);
  return [Object.assign(fit, { enters: without(is, was), leaves: without(was, is) }, jumps ? { before } : {})];
}

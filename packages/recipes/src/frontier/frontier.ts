import { maxNorm } from '@conepath/linalg';
import { InputError } from '@conepath/model';
import { type Breakpoint, breakpoints, sweepFromZero } from '../breakpoints.js';
import { checkWork, equalColumns } from '../columns.js';
import { asTable, type Data, listNames, without } from '../data.js';
import { weightRanges } from './bounds.js';
import { formulateHoldings, type Holdings } from './holdings.js';
import { estimateMarket, type Market, portfolioOf } from './market.js';
import { readReturns } from './returns.js';
import { frontierQueries } from './segments.js';
import type { Corner, Frontier, FrontierOptions, Portfolio } from './types.js';

/** Returns this near are equal: those of one asset in two units differ by rounding alone. */
const SAME_RETURN = 1e-14;
/** A step in risk over this share of the riskiest asset's is a straight stretch of the frontier, and not rounding. */
const JUMP = 1e-7;

/**
 * The exact efficient frontier: it minimizes risk − ε · return over fully invested portfolios, for ε ≥ 0.
 * Risk is the sample standard deviation of the simple returns, over the periods in which none is missing.
 */
export function frontier(data: Data, options: FrontierOptions = {}): Frontier {
  const start = Date.now();
  const { annualize = 1 } = options;
  if (!(annualize > 0 && Number.isFinite(annualize))) {
    throw new InputError(`annualize must be a positive number of periods in a year, not ${annualize}`);
  }
  const table = asTable(data);
  const warnings = [...table.warnings];
  const returns = readReturns(table, options, (message) => warnings.push(message));
  const ranges = weightRanges(table, returns.names, options);
  const loose = returns.names.filter((_, j) => ranges[j].max > 1 && ranges[j].max < Infinity);
  if (loose.length > 0 && ranges.every(({ min }) => min >= 0)) {
    warnings.push(`Weights are fractions, so 1 is 100%. A greatest weight over 1 limits nothing: ${listNames(loose)}.`);
  }
  checkWork(table.fileName, returns.used, returns.names.length);
  const market = estimateMarket(returns, annualize, !options.returns);
  const size = options.returns ? Math.min(1, maxNorm(returns.values.map(maxNorm))) : 1;
  const copies = equalColumns(returns.values, SAME_RETURN * size);
  for (const set of copies.filter(({ length }) => length > 1)) {
    warnings.push(`${listNames(set.map((j) => returns.names[j]))} have the same returns, so they share one holding.`);
  }
  const holdings = formulateHoldings(market, ranges, copies);
  const { problem } = holdings;
  const path = sweepFromZero(problem, options, start);
  const points = breakpoints(problem, path);
  return {
    assets: market.assets.map((asset, j) => ({ ...asset, minWeight: ranges[j].min, maxWeight: ranges[j].max })),
    periods: { used: returns.used, dropped: returns.dropped },
    annualize,
    warnings,
    problem,
    path,
    corners: points.flatMap((point) => (point.listed ? cornerAt(market, holdings, point) : [])),
    at(eps) {
      const { x } = path.at(eps);
      return x && portfolioOf(market, eps, holdings.weights(x));
    },
    ...frontierQueries(market, chainsOf(market, holdings, points)),
  };
}

function cornerAt(market: Market, holdings: Holdings, { eps, below, above }: Breakpoint): Corner[] {
  const side = above ?? below;
  if (!side) return [];
  const [was, is] = [below?.partition ?? [], side.partition].map(holdings.states);
  const x = holdings.weights(side.x);
  const before = below && portfolioOf(market, eps, holdings.weights(below.x));
  const riskiest = maxNorm(market.assets.map(({ risk }) => risk));
  const jumps = before && portfolioOf(market, eps, x).risk - before.risk > JUMP * riskiest;
  const changes = {
    enters: without(is.held, was.held),
    leaves: without(was.held, is.held),
    reachesMax: without(is.capped, was.capped),
    leavesMax: without(was.capped, is.capped),
  };
  return [portfolioOf(market, eps, x, { ...changes, ...(jumps && { before }) })];
}

/** Both limits of every breakpoint, in lists that an unresolved piece separates. */
function chainsOf(market: Market, holdings: Holdings, points: readonly Breakpoint[]): Portfolio[][] {
  const chains: Portfolio[][] = [[]];
  for (const { eps, below, above } of points) {
    for (const side of [below, above]) {
      if (side) chains[chains.length - 1].push(portfolioOf(market, eps, holdings.weights(side.x)));
      else chains.push([]);
    }
  }
  return chains.filter(({ length }) => length > 0);
}

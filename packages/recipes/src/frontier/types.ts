import type { Problem } from '@conepath/model';
import type { Path, SweepOptions } from '@conepath/parametric';
import type { ColumnChoice } from '../data.js';

/** Bounds on one weight, as shares of the whole. One that is not given is that of all assets. */
export interface WeightBounds {
  readonly min?: number;
  readonly max?: number;
}

export interface FrontierOptions extends SweepOptions, ColumnChoice {
  /** Whether the data are simple returns, as fractions, in place of prices. Default `false`. */
  readonly returns?: boolean;
  /** Periods in a year. Returns are multiplied by it, and risks by its square root. Default 1: not annualized. */
  readonly annualize?: number;
  /** The least weight of each asset. A negative one allows short sales. Default 0. */
  readonly minWeight?: number;
  /** The greatest weight of each asset. Default: none. */
  readonly maxWeight?: number;
  /** Bounds for single assets, by name. */
  readonly bounds?: Readonly<Record<string, WeightBounds>>;
  /** The column that orders the rows. Default: the first column of dates. */
  readonly dateColumn?: string;
}

export interface Asset {
  readonly name: string;
  readonly risk: number;
  readonly return: number;
  /** The bounds on its weight. */
  readonly minWeight: number;
  readonly maxWeight: number;
}

export interface Portfolio {
  /** An ε at which it minimizes risk − ε · return. */
  readonly eps: number;
  /** The standard deviation of its returns. */
  readonly risk: number;
  /** The mean of its returns. */
  readonly return: number;
  /** The weights, in the order of the assets. */
  readonly x: Float64Array;
  /** The weights by name. Built on each access. */
  readonly weights: Readonly<Record<string, number>>;
}

/** The portfolio from which the frontier goes on as ε rises, and the assets that change there. */
export interface Corner extends Portfolio {
  /** Assets that rise from their least weight. At the first corner, all that are over it. */
  readonly enters: readonly string[];
  /** Assets that fall to their least weight. */
  readonly leaves: readonly string[];
  readonly reachesMax: readonly string[];
  readonly leavesMax: readonly string[];
  /** Where the frontier has a straight stretch, all of it is optimal at one ε. This is then its lower end. */
  readonly before?: Portfolio;
}

export interface SharpePortfolio extends Portfolio {
  readonly riskFree: number;
  /** (return − riskFree) / risk: infinite if a portfolio without risk earns more than `riskFree`. */
  readonly sharpe: number;
}

export interface Frontier {
  readonly assets: readonly Asset[];
  /** The periods that were used, and those that were dropped for a missing return. */
  readonly periods: { readonly used: number; readonly dropped: number };
  readonly annualize: number;
  /** What was skipped, dropped or merged, the table's own warnings included. */
  readonly warnings: readonly string[];
  /** The cone program that was swept. Its variables are not the weights. */
  readonly problem: Problem;
  readonly path: Path;
  /** At the least ε and at each transition point. Every efficient portfolio is a mix of two neighbours. */
  readonly corners: readonly Corner[];
  /** The portfolio at an ε of the range; `null` on an unresolved piece. */
  at(eps: number): Portfolio | null;
  /** The greatest return for at most this risk; `null` if it is not on the part of the frontier that was traced. */
  atRisk(risk: number): Portfolio | null;
  /** The least risk for at least this return; `null` if it is not on the part of the frontier that was traced. */
  atReturn(target: number): Portfolio | null;
  /** The best Sharpe ratio for a rate in the units of the returns (default 0); `null` if it was not traced. */
  bestSharpe(riskFree?: number): SharpePortfolio | null;
  /** About `count` portfolios along the frontier, with every corner: one list for each unbroken stretch. */
  curve(count: number): Portfolio[][];
}

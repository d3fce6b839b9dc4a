import { dot } from '@conepath/linalg';
import type { Label, Problem } from '@conepath/model';
import { isZeroLabel } from '../breakpoints.js';
import { combine } from '../columns.js';
import { type Block, formulate } from '../norm-problem.js';
import { BUDGET_ROUNDING, type Range, sum } from './bounds.js';
import type { Market } from './market.js';

/** The cone program of a frontier, and the way from its solutions to the assets. */
export interface Holdings {
  readonly problem: Problem;
  weights(x: Float64Array): Float64Array;
  /** The names of the assets that a partition puts over their least weight, and at their greatest. */
  states(partition: readonly Label[]): { held: string[]; capped: string[] };
}

/** Assets with the same returns, held as one. */
interface Holding {
  readonly members: readonly number[];
  /** Each member's part of what is held over the least weights. */
  readonly shares: readonly number[];
  /** The most that may be held over the least weights. */
  readonly room: number;
}

/**
 * The variables are the weights over their least values, and the room under each greatest weight that can bind.
 * `copies` lists the assets in sets with equal returns. Holding each set as one keeps the optimum unique.
 */
export function formulateHoldings(market: Market, ranges: readonly Range[], copies: readonly number[][]): Holdings {
  const least = Float64Array.from(ranges, ({ min }) => min);
  const budget = 1 - sum([...least]);
  const holdings = copies
    .map((set) => set.filter((j) => ranges[j].max > ranges[j].min))
    .filter((members) => members.length > 0)
    .map((members): Holding => {
      const rooms = members.map((j) => Math.min(ranges[j].max - ranges[j].min, budget));
      return { members, shares: rooms.map((room) => room / sum(rooms)), room: sum(rooms) };
    });
  const capped = holdings.filter(({ room }) => room < budget - BUDGET_ROUNDING);
  const capIndex = new Map(capped.map((holding, k) => [holding, k]));
  const scalar = (name: string, rest: Omit<Block['variables'][0], 'name'>): Block => ({
    name,
    variables: [{ name, ...rest }],
  });
  const weightBlocks = holdings.map((holding) => {
    const [j, cap] = [holding.members[0], capIndex.get(holding)];
    const rows = cap === undefined ? [0] : [0, cap + 1];
    return scalar(market.assets[j].name, {
      column: market.exposures[j],
      price: -market.means[j],
      entries: rows.map((row) => [row, 1]),
    });
  });
  const { problem, heads } = formulate({
    name: 'risk',
    offset: combine(market.exposures, least),
    blocks: [
      ...weightBlocks,
      ...capped.map(({ members }, k) => scalar(`${market.assets[members[0]].name} (room)`, { entries: [[k + 1, 1]] })),
    ],
    rhs: holdings.length > 0 ? [budget, ...capped.map(({ room }) => room)] : [],
    price: 0 - dot(market.means, least),
  });
  const namesOf = (chosen: readonly Holding[]): string[] =>
    chosen.flatMap(({ members }) => members.map((j) => market.assets[j].name));
  return {
    problem,
    weights(x) {
      const weights = least.slice();
      holdings.forEach((holding, k) => {
        const cap = capIndex.get(holding);
        const isFull = cap !== undefined && x[heads[holdings.length + cap]] <= 0;
        holding.members.forEach((j, m) => {
          const weight = least[j] + holding.shares[m] * Math.max(0, x[heads[k]]);
          weights[j] = isFull ? ranges[j].max : Math.min(weight, ranges[j].max, least[j] + budget);
        });
      });
      return weights;
    },
    states: (partition) => ({
      held: namesOf(holdings.filter((_, k) => k + 1 < partition.length && !isZeroLabel(partition[k + 1]))),
      capped: namesOf(capped.filter((_, k) => isZeroLabel(partition[holdings.length + k + 1]))),
    }),
  };
}

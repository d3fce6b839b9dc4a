import { dot } from '@conepath/linalg';
import { InputError } from '@conepath/model';
import { exposureOf, type Market, portfolioOf } from './market.js';
import type { Frontier, Portfolio, SharpePortfolio } from './types.js';

/** A stretch of the frontier. Its portfolios are (1 − t) from + t to, and their variance is a t² + 2 b t + from.risk². */
interface Segment {
  readonly from: Portfolio;
  readonly to: Portfolio;
  readonly a: number;
  readonly b: number;
}

/** A target may miss the frontier's end by this share, as a printed figure does. */
const PRINTED = 1e-9;

const shown = (value: number): number => Number(value.toPrecision(10));

/**
 * The questions about a frontier, answered in closed form. Each chain lists the portfolios at which an unbroken
 * stretch bends: between two of them the weights move along a straight line.
 */
export function frontierQueries(
  market: Market,
  chains: readonly (readonly Portfolio[])[],
): Pick<Frontier, 'atRisk' | 'atReturn' | 'bestSharpe' | 'curve'> {
  const linked = chains.map((chain) => chain.slice(1).map((to, k) => segmentOf(market, chain[k], to)));
  const segments = linked.flat();
  const lowest = chains[0]?.[0].eps === 0 ? chains[0][0] : null;
  const last = segments.at(-1);
  const highest = last?.to.eps === Infinity ? portfolioOf(market, last.from.eps, last.to.x) : null;
  const within = (key: 'risk' | 'return', target: number): Segment | undefined =>
    segments.find(({ from, to }) => from[key] <= target && target <= to[key]);

  return {
    atRisk(risk) {
      checkFinite('the target risk', risk);
      if (lowest && risk < lowest.risk * (1 - PRINTED)) {
        throw new InputError(`no portfolio has a risk as low as ${risk}: the least is ${shown(lowest.risk)}`);
      }
      if (highest && risk >= highest.risk) return highest;
      if (lowest && risk <= lowest.risk) return lowest;
      const segment = within('risk', risk);
      if (!segment) return null;
      const { a, b, from } = segment;
      // The root of a t² + 2 b t = gain, in the form that does not cancel, since b ≥ 0.
      const gain = (risk - from.risk) * (risk + from.risk);
      return pointOn(market, segment, gain / (b + Math.sqrt(b * b + a * gain)));
    },

    atReturn(target) {
      checkFinite('the target return', target);
      if (highest && target > highest.return + PRINTED * Math.abs(highest.return)) {
        throw new InputError(
          `no portfolio has a return as high as ${target}: the greatest is ${shown(highest.return)}`,
        );
      }
      if (lowest && target <= lowest.return) return lowest;
      if (highest && target >= highest.return) return highest;
      const segment = within('return', target);
      if (!segment) return null;
      return pointOn(market, segment, (target - segment.from.return) / (segment.to.return - segment.from.return));
    },

    bestSharpe(riskFree = 0) {
      checkFinite('the risk-free rate', riskFree);
      if (highest && highest.return <= riskFree) {
        throw new InputError(
          `no portfolio earns more than the risk-free rate ${riskFree}: the greatest return is ${shown(highest.return)}. The rate must be for the same period as the returns`,
        );
      }
      const rated = ({ eps, x, risk, return: mean }: Portfolio): SharpePortfolio =>
        portfolioOf(market, eps, x, { riskFree, sharpe: (mean - riskFree) / risk });
      // The ratio rises along the frontier while risk > ε (return − riskFree), and falls from there on.
      const rises = ({ eps, risk, return: mean }: Portfolio): boolean =>
        mean <= riskFree || risk > eps * (mean - riskFree);
      if (lowest && lowest.risk === 0 && lowest.return > riskFree) return rated(lowest);
      const segment = segments.find(({ from, to }) => rises(from) && !rises(to));
      return segment ? rated(tangency(market, segment, riskFree)) : null;
    },

    curve(count) {
      const span = segments.reduce((total, { from, to }) => total + to.return - from.return, 0);
      return linked.map((chain, k) => [
        chains[k][0],
        ...chain.flatMap((segment) => {
          const steps = Math.ceil((count * (segment.to.return - segment.from.return)) / span) || 0;
          return Array.from({ length: Math.max(0, steps) }, (_, i) => pointOn(market, segment, (i + 1) / steps));
        }),
      ]);
    },
  };
}

function checkFinite(what: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${what} must be a finite number, not ${value}`);
}

function segmentOf(market: Market, from: Portfolio, to: Portfolio): Segment {
  const start = exposureOf(market, from.x);
  const step = exposureOf(market, to.x).map((v, i) => v - start[i]);
  return { from, to, a: dot(step, step), b: dot(start, step) };
}

/** A t that is NaN, as on a segment of no length, is its start. */
function pointOn(market: Market, { from, to, a, b }: Segment, share: number): Portfolio {
  const t = Math.min(Math.max(share || 0, 0), 1);
  const x = t === 1 ? to.x : from.x.map((w, j) => w + t * (to.x[j] - w));
  // ε is the frontier's slope: d risk / d return.
  const slope = (a * t + b) / (Math.sqrt(a * t * t + 2 * b * t + from.risk ** 2) * (to.return - from.return));
  return portfolioOf(market, Number.isFinite(slope) ? Math.min(Math.max(slope, from.eps), to.eps) : from.eps, x);
}

/** The derivative of (excess + gain t) / risk(t) vanishes where gain · risk² = (excess + gain t)(a t + b): linear in t. */
function tangency(market: Market, segment: Segment, riskFree: number): Portfolio {
  const { from, to, a, b } = segment;
  const [excess, gain] = [from.return - riskFree, to.return - from.return];
  // Along a straight stretch the ratio is monotone or constant, and its upper end is the one that holds no cash.
  if (from.eps === to.eps) return to;
  return pointOn(market, segment, (gain * from.risk ** 2 - excess * b) / (excess * a - gain * b));
}

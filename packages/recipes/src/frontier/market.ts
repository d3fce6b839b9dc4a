import { dot, maxNorm, norm } from '@conepath/linalg';
import { centre, combine, compress } from '../columns.js';
import type { Returns } from './returns.js';
import type { Asset, Portfolio } from './types.js';

/** Means, and a square root of the covariance: the risk of weights w is ‖Σ w_j exposures_j‖. */
export interface Market {
  readonly assets: readonly Pick<Asset, 'name' | 'risk' | 'return'>[];
  readonly means: Float64Array;
  readonly exposures: readonly Float64Array[];
}

export function estimateMarket({ names, values, used }: Returns, annualize: number, fromPrices: boolean): Market {
  // A return from two prices is as exact as their ratio, which is near 1.
  const centred = values.map((column) => centre(column, maxNorm(column) + Number(fromPrices)));
  const means = Float64Array.from(centred, ({ mean }) => mean * annualize);
  const scale = Math.sqrt(annualize / (used - 1));
  const exposures = compress(centred.map(({ deviations }) => deviations.map((v) => v * scale)));
  return { assets: names.map((name, j) => ({ name, risk: norm(exposures[j]), return: means[j] })), means, exposures };
}

/** Exposures that cancel to this share of their sizes cancel wholly. */
const HEDGED = 1e-12;

export function exposureOf({ assets, exposures }: Market, x: Float64Array): Float64Array {
  const exposure = combine(exposures, x);
  const gross = assets.reduce((total, { risk }, j) => total + Math.abs(x[j]) * risk, 0);
  return norm(exposure) <= HEDGED * gross ? exposure.fill(0) : exposure;
}

/** The portfolio with weights x, and the fields of `extra`. */
export function portfolioOf<Extra extends object>(
  market: Market,
  eps: number,
  x: Float64Array,
  extra?: Extra,
): Portfolio & Extra {
  const portfolio: Portfolio = {
    eps,
    risk: norm(exposureOf(market, x)),
    return: dot(market.means, x),
    x,
    get weights() {
      return Object.fromEntries(market.assets.map(({ name }, j) => [name, x[j]]));
    },
  };
  return Object.assign(portfolio, extra);
}

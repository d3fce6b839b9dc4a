import { Derivatives, lowerBound, type Polynomial, solveBetween, valueAt } from './polynomial.js';
import { DERIVATIVE_NOISE, LARGEST_MULTIPLICITY } from './tolerances.js';

/** A series that is positive at `from`, and whose values are known up to `noise(t)`. */
export interface NoisySeries {
  readonly coefficients: Polynomial;
  readonly from: number;
  /** It does not fall as t grows. */
  readonly noise: (t: number) => number;
  /** The length in t over which the noise varies. */
  readonly scale: number;
}

/** Where a series stops being surely positive. */
export interface Contact {
  readonly entry: number;
  /** The zero that it meets there, unless that cannot be located. */
  readonly root: Root | undefined;
}

export interface Root {
  readonly t: number;
  readonly error: number;
  readonly multiplicity: number;
}

/**
 * The first contact with zero before `end`. Noise hides where a multiple root lies, and whether the sign changes there,
 * so it is located as a simple root of the highest derivative at which all lower ones are within their noise.
 */
export function firstContact(series: NoisySeries, end: number): Contact | undefined {
  const { coefficients: p, noise, scale } = series;
  if (lowerBound(p, end) > noise(end)) return undefined;
  const derivatives = new Derivatives(p, end);
  const turns = [...derivatives.roots(1), end].filter((t) => t > series.from);
  const low = turns.findIndex((t) => valueAt(p, t) <= noise(t));
  if (low < 0) return undefined;
  const before = low === 0 ? series.from : turns[low - 1];
  const level = noise(turns[low]);
  const entry = valueAt(p, before) > level ? solveBetween(p, level, before, turns[low]) : before;
  const exit = turns.slice(low).find((t) => Math.abs(valueAt(p, t)) > noise(t)) ?? end;
  const size = (order: number, t: number): number => Math.abs(valueAt(derivatives.of(order), t));
  const blur = (order: number, t: number): number => noise(t) * (DERIVATIVE_NOISE / scale) ** order;
  const rootOf = (multiplicity: number): Root | undefined => {
    const t = derivatives.roots(multiplicity - 1).find((root) => {
      if (root < before || root > exit) return false;
      for (let order = 0; order < multiplicity - 1; order++) if (size(order, root) > blur(order, root)) return false;
      return size(multiplicity, root) > blur(multiplicity, root);
    });
    return t === undefined ? undefined : { t, error: blur(multiplicity - 1, t) / size(multiplicity, t), multiplicity };
  };
  const simple = rootOf(1);
  if (simple && simple.error * size(2, simple.t) < 1e-3 * size(1, simple.t) && simple.error < 1e-8 * scale) {
    return { entry, root: simple };
  }
  for (let multiplicity = Math.min(LARGEST_MULTIPLICITY, p.length - 1); multiplicity > 1; multiplicity--) {
    const root = rootOf(multiplicity);
    if (root) return { entry, root };
  }
  return { entry, root: simple };
}

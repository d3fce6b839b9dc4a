import type { Expansion } from './expand.js';
import { firstContact, type Root } from './first-root.js';
import { type Margin, marginsAtRisk } from './margins.js';
import { HORIZON, SINGULAR_NOISE, STEP, STRETCHED_REACH } from './tolerances.js';

/** The share of the way that a step goes towards a root that is not yet in reach. */
const APPROACH = 0.6;
/** Margins that start at zero must be surely positive this many times sooner than the next event. */
const CLEARANCE = 10;

/** Where an interval may end. */
export interface Event {
  readonly t: number;
  readonly error: number;
  /** The margins that vanish there. With none, the optimal set may grow there. */
  readonly margins: readonly Margin[];
  /** Whether each of them changes sign with a slope. */
  readonly isTransversal: boolean;
}

export interface Outlook {
  /** The labels hold up to here. */
  readonly safe: number;
  /** Where to expand next, if there is no event. */
  readonly step: number;
  readonly event?: Event;
}

/** What the margins do within a series' reach. See `marginsAtRisk` for `origin`, and for when there is no result. */
export function lookAhead(expansion: Expansion, origin?: Uint8Array): Outlook | undefined {
  const { reach, largestNoise, isLinear, nullity } = expansion;
  // Beside a singular point, and where a centre is followed, a nearer series does not reach the event any better.
  const sight = (largestNoise > SINGULAR_NOISE || nullity > 0) && !isLinear ? STRETCHED_REACH * reach : reach;
  const margins = marginsAtRisk(expansion, HORIZON * sight, origin);
  if (!margins) return undefined;
  const roots: (Root & { margin: Margin })[] = [];
  let entry = Number.POSITIVE_INFINITY;
  let fog = Number.POSITIVE_INFINITY;
  for (const margin of margins) {
    const contact = firstContact(margin, HORIZON * sight);
    if (!contact) continue;
    entry = Math.min(entry, contact.entry);
    if (contact.root) roots.push({ ...contact.root, margin });
    else fog = Math.min(fog, contact.entry);
  }
  if (margins.some(({ from }) => CLEARANCE * from > entry)) return undefined;
  if (entry === Number.POSITIVE_INFINITY) return { safe: reach, step: STEP * reach };
  const step = Math.min(APPROACH * entry, STEP * reach);
  // The root that surely comes first is the sharpest of those that may.
  const first = roots.reduce((best, root) => (root.t + root.error < best.t + best.error ? root : best), roots[0]);
  if (!first || first.t > sight || fog <= first.t + first.error) return { safe: step, step };
  const together = roots.filter(({ t, error }) => t - error <= first.t + first.error);
  const { t, error } = together.reduce((best, root) => (root.error < best.error ? root : best));
  const isTransversal = together.every(({ multiplicity }) => multiplicity === 1);
  return {
    safe: t,
    step,
    event: { t, error, margins: together.map(({ margin }) => margin), isTransversal },
  };
}

import type { Heading } from '../survey/leg.js';
import type { Outlook } from './margins.js';
import { firstRoot, slopeAt, valueAt } from './quadratic.js';
import { LARGEST_EVENT_ERROR, SHORTEST_PIECE, TIE } from './tolerances.js';

/** The margins of `cones` fall through zero together, and all others are surely positive up to there. There may be none. */
export interface Event {
  readonly kind: 'event';
  readonly lambda: number;
  readonly eta: number;
  readonly error: number;
  readonly cones: readonly number[];
}

/** How a piece ends. At a `doubt`, all is well before η, and something that is not an `Event` may happen there. */
export type Ending = Event | { readonly kind: 'limit' | 'doubt'; readonly lambda: number; readonly eta: number };

export function endingOf(outlook: Outlook, limit: number, heading: Heading): Ending {
  const { arc, margins, first } = outlook;
  const atLimit = arc.lambdaAt(limit, heading);
  // Where f vanishes, the side that stands still runs off.
  const runsOff = firstRoot(...arc.f);
  const reach = Math.min(margins.reach[first], runsOff);
  const horizon = arc.horizon();
  if (horizon < Math.min(reach, atLimit))
    return { kind: 'event', lambda: horizon, eta: arc.etaAt(horizon), error: 0, cones: [] };
  const toLimit: Ending = { kind: 'limit', lambda: atLimit, eta: limit };
  if (reach > atLimit) return toLimit;
  const eta = arc.etaAt(reach);
  if (isNear(eta, limit) && mayLastTo(outlook, atLimit)) {
    const isRegular = Math.min(runsOff, margins.reach[margins.largeCone]) > atLimit;
    if (!Number.isFinite(limit) || (isRegular && distance(eta, limit) <= TIE)) return toLimit;
  }
  const event = margins.latestRoot(first, arc) < runsOff ? eventOf(outlook) : undefined;
  if (!event) return { kind: 'doubt', lambda: reach, eta };
  return Number.isFinite(limit) && heading * (limit - event.eta) <= event.error ? toLimit : event;
}

/** The cones whose margins may vanish before that of the first surely has. */
export function contenders({ arc, margins, first }: Outlook): number[] {
  const { reach } = margins;
  const latest = margins.latestRoot(first, arc);
  const cones: number[] = [];
  for (let k = 0; k < reach.length; k++) if (reach[k] <= latest) cones.push(k);
  return cones;
}

/** The distance between two values of η, relative to the first if that is large. */
export function distance(eta: number, other: number): number {
  return Math.abs(eta - other) / Math.max(1, Math.abs(eta));
}

function eventOf(outlook: Outlook): Event | undefined {
  const { arc, margins } = outlook;
  const cones = contenders(outlook);
  if (cones.includes(margins.largeCone) && arc.motion !== 'rests') return undefined;
  const roots = cones.map((cone) => {
    const margin = margins.of(cone);
    const lambda = firstRoot(...margin);
    const error =
      (arc.speedAt(lambda) * valueAt(margins.noiseOf(cone, arc), lambda)) / Math.abs(slopeAt(margin, lambda));
    return { lambda, eta: arc.etaAt(lambda), error };
  });
  const best = roots.reduce((one, other) => (other.error < one.error ? other : one));
  const largest = LARGEST_EVENT_ERROR * Math.max(1, Math.abs(best.eta));
  if (!roots.every(({ eta, error }) => error <= largest && distance(best.eta, eta) <= TIE)) return undefined;
  return { kind: 'event', lambda: best.lambda, eta: best.eta, error: best.error, cones };
}

function isNear(eta: number, limit: number): boolean {
  return Math.abs(Math.atan(eta) - Math.atan(limit)) <= SHORTEST_PIECE;
}

/** Whether no margin has surely vanished before λ. */
function mayLastTo({ arc, margins }: Outlook, lambda: number): boolean {
  return margins.reach.every((reach, cone) => reach >= lambda || margins.latestRoot(cone, arc) >= lambda);
}

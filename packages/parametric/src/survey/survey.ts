import type { Block, Effort } from '@conepath/partition/internal';
import { Leg } from './leg.js';

/** A traced stretch: two legs from one point. */
export interface Trail {
  readonly down: Leg;
  readonly up: Leg;
}

/** A half-line, or the whole line, that a certificate puts outside the domain. */
export interface Exclusion {
  readonly lo: number;
  readonly hi: number;
  readonly status: 'infeasible' | 'unbounded';
}

/** A stretch of the range about which nothing is known, with the legs that end at it. */
export interface Gap {
  readonly lo: number;
  readonly hi: number;
  readonly left: Leg | undefined;
  readonly right: Leg | undefined;
}

/** What is known of one block over a range of η. Tracers add to it, and it keeps all when they are stopped. */
export class Survey {
  /** In order of η. */
  readonly trails: Trail[] = [];
  readonly exclusions: Exclusion[] = [];
  /** A fast path's offer to take a leg on from where it stands, as far as it can. The general tracer asks before each step. */
  shortcut: ((leg: Leg) => void) | undefined;
  /** Why gaps are left. */
  reason = 'no solution could be traced here; the problem is too close to a singular one';

  constructor(
    readonly block: Block,
    readonly from: number,
    readonly to: number,
    readonly effort: Effort,
  ) {}

  /** Starts a trail at a finite η that no trail has reached, and that lies inside an interval with the given labels. */
  begin(eta: number, labels: Uint8Array): Trail {
    const place = this.trails.filter(({ up }) => up.start < eta).length;
    const first = labels.slice();
    const trail = {
      down: new Leg(eta, first, -1, this.trails[place - 1]?.up.eta ?? this.from),
      up: new Leg(eta, first, 1, this.trails[place]?.down.eta ?? this.to),
    };
    this.trails.splice(place, 0, trail);
    return trail;
  }

  /** The leg of the neighbouring trail that comes towards this one. */
  facing(leg: Leg): Leg | undefined {
    const place = this.trails.findIndex(({ down, up }) => down === leg || up === leg);
    return leg.heading > 0 ? this.trails[place + 1]?.down : this.trails[place - 1]?.up;
  }

  /** Each trail's stretch is known, and so is all that lies past an end of the domain or within an exclusion. */
  gaps(): Gap[] {
    const gaps: Gap[] = [];
    for (let k = 0; k <= this.trails.length; k++) {
      const [left, right]: (Leg | undefined)[] = [this.trails[k - 1]?.up, this.trails[k]?.down];
      if (left?.end?.kind === 'boundary' || right?.end?.kind === 'boundary') continue;
      let [lo, hi] = [left?.eta ?? this.from, right?.eta ?? this.to];
      for (const exclusion of this.exclusions) {
        if (!left && exclusion.lo === Number.NEGATIVE_INFINITY) lo = Math.max(lo, exclusion.hi);
        if (!right && exclusion.hi === Number.POSITIVE_INFINITY) hi = Math.min(hi, exclusion.lo);
      }
      if (hi - lo > (left?.end?.error ?? 0) + (right?.end?.error ?? 0)) gaps.push({ lo, hi, left, right });
    }
    return gaps;
  }
}

/** Adds to a survey what it is sure of, for blocks of some structure. The general tracer does whatever it leaves. */
export type FastPath = (survey: Survey) => void;

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** An η between two others at which round data put no transition point. Each `attempt` gives another. */
export function pointBetween(lo: number, hi: number, attempt = 0): number {
  const share = 0.15 + 0.7 * (((attempt + 1) * GOLDEN_SECTION + Math.SQRT1_2 / 10) % 1);
  if (lo >= 1) return 1 / (1 / lo + share * (1 / hi - 1 / lo));
  if (hi <= -1) return 1 / (1 / hi + share * (1 / lo - 1 / hi));
  return Math.tan(Math.atan(lo) + share * (Math.atan(hi) - Math.atan(lo)));
}

import type { PrimalDual } from '@conepath/model';

/** Towards greater η, or towards less. */
export type Heading = 1 | -1;

/** A stretch of a leg with one formula. */
export interface Segment {
  /** Where it ends; it starts where the one before ends. It may be infinite. */
  readonly to: number;
  /** An optimal pair of the block at any finite η of the segment, its ends included. The caller may overwrite it. */
  readonly at: (eta: number) => PrimalDual;
  /** Whether a boundary ray turns. */
  readonly turns: boolean;
  /** The worst relative residual that was measured on it. */
  readonly residual: number;
}

/** A transition point, with the labels of the cones that change there, in the order in which the leg met them. */
export interface Crossing {
  readonly eta: number;
  /** An estimate of the absolute error of `eta`. */
  readonly error: number;
  readonly cones: readonly number[];
  readonly before: readonly number[];
  readonly at: readonly number[];
  readonly after: readonly number[];
}

/** The domain ends where the leg does. */
export interface Boundary {
  readonly kind: 'boundary';
  readonly error: number;
  readonly beyond: 'infeasible' | 'unbounded';
  /** Whether the primal optimum is attained there; `null` if that is not sure. */
  readonly attained: boolean | null;
  /** How much further the domain might reach, if no certificate at the very end says that it does not. */
  readonly untraced?: number;
}

/** The leg's interval ends where the leg does, and what comes after is not known. */
export interface Obstacle {
  readonly kind: 'obstacle';
  readonly error: number;
  /** The labels at that point, if they are known. */
  readonly labels: Uint8Array | undefined;
}

/**
 * The record of tracing a block one way, from a point inside an interval. Labels are the codes of the optimal partition.
 * A leg without an `end` stands inside an interval, or at its limit, and any tracer can take it on from there.
 */
export class Leg {
  readonly segments: Segment[] = [];
  readonly crossings: Crossing[] = [];
  /** The labels of the interval that the leg stands in. */
  readonly labels: Uint8Array;
  /** How far the leg has come. */
  eta: number;
  end: Boundary | Obstacle | undefined;

  constructor(
    readonly start: number,
    readonly startLabels: Uint8Array,
    readonly heading: Heading,
    /** Where the range ends, or what is known already begins. A leg may go past it, but need not. */
    readonly limit: number,
  ) {
    this.eta = start;
    this.labels = startLabels.slice();
  }

  get isDone(): boolean {
    return this.end !== undefined || this.eta === this.limit || this.heading * (this.eta - this.limit) > 0;
  }

  /** Goes on with the labels unchanged. */
  cover(segment: Segment): void {
    this.segments.push(segment);
    this.eta = segment.to;
  }

  /** Records a transition point where the leg stands. The next segment has the labels `after`. */
  cross(error: number, at: Uint8Array, after: Uint8Array): void {
    const { labels } = this;
    const cones: number[] = [];
    for (let k = 0; k < labels.length; k++) if (at[k] !== labels[k] || after[k] !== labels[k]) cones.push(k);
    if (cones.length === 0) return;
    const pick = (source: Uint8Array): number[] => cones.map((cone) => source[cone]);
    this.crossings.push({ eta: this.eta, error, cones, before: pick(labels), at: pick(at), after: pick(after) });
    labels.set(after);
  }

  /** Takes back the last segment, and the transition point after it if there is one. */
  retreat(): Segment | undefined {
    const crossing = this.crossings.at(-1);
    if (crossing?.eta === this.eta) {
      for (const [k, cone] of crossing.cones.entries()) this.labels[cone] = crossing.before[k];
      this.crossings.pop();
    }
    const segment = this.segments.pop();
    this.eta = this.segments.at(-1)?.to ?? this.start;
    return segment;
  }
}

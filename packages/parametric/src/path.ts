import type { Label } from '@conepath/model';

export interface SweepOptions {
  /** The least ε. Default −Infinity. */
  readonly from?: number;
  /** The greatest ε. Default Infinity. */
  readonly to?: number;
  /** In seconds. What is left then is an `unresolved` piece. Default: none. */
  readonly timeLimit?: number;
  /** Called often, so keep it cheap. Return `false` to stop: what is left is then an `unresolved` piece. */
  readonly onProgress?: (progress: SweepProgress) => unknown;
}

export interface SweepProgress {
  /** A rough share of the range that is done, from 0 to 1. */
  readonly fraction: number;
  /** The transition points found so far. */
  readonly transitions: number;
}

export interface DomainEnd {
  /** Whether there is an optimal solution at the end: `false` at an infinite end, `null` if it is not sure. */
  readonly attained: boolean | null;
  /** What lies past the end. `range` is the end of the range asked for, or of the real line. */
  readonly beyond: 'range' | 'infeasible' | 'unbounded' | 'unknown';
  /** The width in ε past the end that was not traced: the solution runs off, and a solve that far out shows what is beyond. Mostly 0. */
  readonly untraced: number;
}

/** The interval of ε in which the optimal value is finite, clipped to the range. */
export interface Domain {
  readonly lo: number;
  readonly hi: number;
  readonly loEnd: DomainEnd;
  readonly hiEnd: DomainEnd;
}

/** An open interval with one partition. On an invariancy interval no boundary ray turns. */
export interface IntervalPiece {
  readonly kind: 'invariancy' | 'nonlinearity';
  readonly lo: number;
  readonly hi: number;
  /** One label for each cone. It may be built on each access, so read it once. */
  readonly partition: readonly Label[];
  /** The worst relative residual of the optimality conditions that was measured on the piece. */
  readonly residual: number;
}

/** One cone's labels just before, at and just after a transition point. */
export interface LabelChange {
  readonly cone: number;
  readonly before: Label;
  readonly at: Label;
  readonly after: Label;
  /** The change in the user's terms, such as "X07 leaves its lower bound". */
  readonly description: string;
}

export interface TransitionPiece {
  readonly kind: 'transition';
  readonly lo: number;
  /** Equal to `lo`. */
  readonly hi: number;
  readonly partition: readonly Label[];
  readonly changes: readonly LabelChange[];
  /** An estimate of the absolute error of `lo`. */
  readonly error: number;
}

/** A stretch, maybe a single point, about which nothing is claimed. */
export interface UnresolvedPiece {
  readonly kind: 'unresolved';
  readonly lo: number;
  readonly hi: number;
  readonly reason: string;
}

export type Piece = IntervalPiece | TransitionPiece | UnresolvedPiece;

/** The work that a result took. */
export interface Counts {
  /** Interior-point solves, those of auxiliary problems included. */
  readonly solves: number;
  /** Factorizations of face systems. */
  readonly factorizations: number;
  /** Series and closed forms computed. */
  readonly expansions: number;
}

/** The solution at one ε, in the user's terms. */
export type PathPoint =
  | {
      readonly status: 'optimal';
      readonly eps: number;
      readonly objective: number;
      /** The derivative of the optimal value. At a kink it is that of one side. */
      readonly slope: number;
      readonly x: Float64Array;
      readonly y: Float64Array;
      readonly s: Float64Array;
    }
  | {
      readonly status: 'infeasible' | 'unbounded' | 'unattained' | 'unresolved';
      readonly eps: number;
      /** The fitting infinity outside the domain, the limit at an end that is not attained, and NaN if unknown. */
      readonly objective: number;
      readonly x: null;
    };

export interface Path {
  readonly status: 'complete' | 'partial' | 'empty';
  readonly domain: Domain | null;
  /** In order. They tile the domain, and in a complete path intervals and transition points alternate. */
  readonly pieces: readonly Piece[];
  readonly counts: Counts;
  /** The solution at any ε of the range, from the traced path. An ε outside the range is an `InputError`. */
  at(eps: number): PathPoint;
}

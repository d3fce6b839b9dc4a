import type { Label } from '@conepath/model';
import { type AlgebraicNumber, Polynomial } from '@conepath/semialgebraic';
import type { Domain, IntervalPiece, Path, SweepProgress, TransitionPiece, UnresolvedPiece } from '../path.js';

export interface ExactOptions {
  /** The least ε, read as the decimal that it spells. Default −Infinity. */
  readonly from?: number;
  /** The greatest ε, likewise. Default Infinity. */
  readonly to?: number;
  /** In seconds. What is not proved by then is an `unresolved` piece. Default 30. */
  readonly timeLimit?: number;
  /** Called often, so keep it cheap. Return `false` to stop: what is left is then an `unresolved` piece. */
  readonly onProgress?: (progress: Partial<SweepProgress>) => unknown;
  /**
   * The decimals that the problem's numbers were parsed from. They matter only if they have more digits than a double
   * holds. Default: each number stands for the shortest decimal that prints it, so 0.1 is 1/10.
   */
  readonly spellings?: readonly string[];
}

/** A real algebraic number, as plain data. */
export interface ExactNumber {
  /** The minimal polynomial's integer coefficients, lowest power first, coprime and with a positive leading one. */
  readonly polynomial: readonly string[];
  /** Fractions that enclose this root and no other. For a rational number both are that number. */
  readonly interval: { readonly lo: string; readonly hi: string };
  /** Such as `1 − √2` for degrees 1 and 2; otherwise `null`. */
  readonly closedForm: string | null;
  /** The closed form, or the polynomial and the interval in words. */
  readonly description: string;
}

export interface ExactDomain extends Domain {
  /** Absent at an infinite end. */
  readonly exactLo?: ExactNumber;
  readonly exactHi?: ExactNumber;
}

export interface ExactTransition extends TransitionPiece {
  readonly exact: ExactNumber;
}

export type ExactPiece = IntervalPiece | ExactTransition | UnresolvedPiece;

/** A partition of the line in which all but the `unresolved` pieces are proved. Each ε is the nearest double. */
export interface Proof {
  readonly status: Path['status'];
  readonly domain: ExactDomain | null;
  readonly pieces: readonly ExactPiece[];
  /** How the proposal fared. Both lists are empty if it was right and complete. */
  readonly proposal: {
    /** The proposed partitions that no piece has. It is empty if a piece is unresolved. */
    readonly refuted: readonly (readonly Label[])[];
    /** The partitions that the proposal lacked. */
    readonly missed: readonly (readonly Label[])[];
  };
}

/** A proof, with the sweep that proposed it. `at` and `counts` are the sweep's, in floating point. */
export interface ExactPath extends Proof, Pick<Path, 'counts' | 'at'> {
  /** Whether the sweep had the same pieces, with ends within 1e-8 · max(1, |ε|). `null` if either is partial. */
  readonly agreesWithSweep: boolean | null;
}

export function toExactNumber(number: AlgebraicNumber): ExactNumber {
  const interval = { lo: `${number.interval.lo}`, hi: `${number.interval.hi}` };
  const closedForm = number.closedForm();
  const inWords = `the root of ${Polynomial.univariate(number.polynomial).toString(['ε'])} between ${interval.lo} and ${interval.hi}`;
  return { polynomial: number.polynomial.map(String), interval, closedForm, description: closedForm ?? inWords };
}

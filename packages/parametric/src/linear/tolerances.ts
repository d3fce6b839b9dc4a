// Every tolerance of the simplex method, in one place. An entry's *weight* is the sum of the sizes of all the terms
// that went into it, so its rounding error is about its weight times the spacing of doubles, however it is scaled.

/**
 * An entry is zero if it is under the `zero` share of its weight, and not zero if it is over the `sure` share. Between
 * the two nothing is claimed. These shares leave room for ties that were blurred before the data arrived.
 */
export const WIDE = { zero: 2 ** -43, sure: 2 ** -41 } as const;

/**
 * An ill-conditioned basis has large weights, and that room would swallow true values. So the shares shrink to
 * `NARROW`, which allows for rounding alone, as far as is needed to keep them under `SMALL` of the largest entry.
 */
export const NARROW = { zero: 2 ** -50, sure: 2 ** -46 } as const;
export const SMALL = { zero: 1e-10, sure: 1e-8 } as const;

/** A random estimate of a weight is never this many times too small. */
export const ESTIMATE_SLACK = 2 ** 20;

/** Iterative refinement ends once it changes a vector by this share, and has failed if it stays over the next. */
export const REFINED = 1e-10;
export const UNREFINED = 1e-5;

/** What a correction leaves behind, in entries that should be zero, is under this share of it. */
export const CORRECTION_REMAINDER = 1e-7;

/** In a line that only guides a pivot, entries under this share of the largest are dropped. */
export const ROUGH_ZERO = 1e-12;

/** A pivot under this share of its line's largest entry is computed again, with care. */
export const SMALL_PIVOT = 1e-6;

/** The pivot as its row has it and as its column has it may differ by this share. */
export const PIVOT_MISMATCH = 1e-8;

/** Ratios this close are a tie, and an update that cancels to this share leaves zero. */
export const TIE = 1e-11;

/** The first basis takes no pivot under this from its factorization, and no later one has a pivot under the next. */
export const CRASH_PIVOT = 1e-6;
export const SINGULAR_PIVOT = 1e-15;

/** A breakpoint is in doubt if its error is over this share of max(1, |η|). */
export const LARGEST_ERROR = 1e-7;

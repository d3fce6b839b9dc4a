// Every tolerance for labels, in one place. All are relative: a block's data are scaled to about 1, and so are the
// primal and the dual half of a point.

/** The spacing of doubles at 1. */
export const ROUNDING = 2 ** -52;

/** A difference this small beside its terms is an exact zero that the data's own rounding has blurred. */
export const CANCELLATION = 2 ** -47;

/** The interior-point solver runs to the first of these, and to the next if the labels cannot be settled. */
export const INTERIOR_POINT_TOLERANCES = [1e-9, 1e-13] as const;

/** An interior-point answer with this residual is an optimum, with or without labels. */
export const OPTIMAL_RESIDUAL = 1e-8;

/** A face system counts as solved at this residual. */
export const SOLVED_RESIDUAL = 1e-13;

/** Pivots of a face's Jacobian under this are zero. */
export const ZERO_PIVOT = 1e-11;

/** Away from a solution, pivots under the residual are zero too, up to this size. */
export const LARGEST_ZERO_PIVOT = 1e-5;

/** Margins under the first of these are tried as exact zeros, then those under the next. */
export const ZERO_MARGINS = [1e-3, 1e-5, 1e-7, 1e-9, 1e-11] as const;

/** A margin is surely positive when it is this many times its estimated error. */
export const SURE_MARGIN = 100;

/** A point whose estimated error is over this gives no labels. */
export const LARGEST_ERROR = 1e-6;

/** A solution this much larger than the data may be the trace of an optimum that is not attained. */
export const LARGEST_SOLUTION = 1e7;

/** The tolerance for the rank and the signs of directions within the optimal set, at a point with the given error. */
export function directionTolerance(error: number): number {
  return Math.min(1e-5, Math.max(1e-10, 100 * error));
}

/**
 * Where an optimum is not attained, a point of size 1/τ can still miss the equations by only τ². If some equations are
 * dependent, so that Newton's method does not enforce them, τ² has to be this many times the residual.
 */
export const ATTAINED_SIZE = 1e5;

/**
 * Limits and penalties of at least `size` are huge if a `gap` parts them from the other data. Once the whole `span` is
 * this wide, results are checked entry by entry, to within `error`.
 */
export const WIDE = { size: 1e5, gap: 1e3, span: 1e7, error: 1e-6 } as const;

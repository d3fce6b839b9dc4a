// The limits of the closed form. Past any of them it stops and leaves the stretch to the general tracer.
// Distances in η are relative to max(1, |η|).

/** A value under this many times its estimated error is zero, and one over it has a sure sign. */
export const SURE = 16;

/** A ray surely turns if it moves this many times more than a value that counts as zero. */
export const SURE_TURN = 1e3;

/** However large the errors may be, a ray that counts as fixed is measured to turn at most this fast. */
export const LARGEST_FIXED_TURN = 1e-10;

/** A pivot under this share of its terms is taken for zero, which a solve then has to confirm. */
export const ZERO_PIVOT = 1e-10;

/** A factorization from scratch puts off the pivots under this share of their terms. */
export const WEAK_PIVOT = 1e-3;

/** The largest relative error of a solve. */
export const LARGEST_SOLVE_ERROR = 1e-9;

/** The largest relative residual of a piece. */
export const LARGEST_RESIDUAL = 1e-10;

/** The largest estimated error of a transition point. The estimate is a worst case, often 100 times too large. */
export const LARGEST_EVENT_ERROR = 1e-8;

/** The pieces on the two sides of a transition point each locate it, and must agree to within this. */
export const LARGEST_MISMATCH = 1e-10;

/** Roots this near are one event. */
export const TIE = 1e-11;

/** Events this near may be a tie that the rounding of the data has split. */
export const SHORTEST_PIECE = 1e-9;

/** The inverse is dense, so it may have at most this order, and at most the second from rows and free variables. */
export const LARGEST_BASIS = 2000;
export const LARGEST_FIXED_BASIS = 600;

/** A margin that is zero all along a piece is measured as at most this share of the solution. */
export const LARGEST_IDLE_MARGIN = 1e-13;

/** An arc is started anew once its terms are this many times their sum. */
export const ARC_CANCELLATION = 100;

// Every threshold of the solver. Sizes are those of the equilibrated program, in which typical data are near 1.

export const DEFAULT_TOLERANCE = 1e-8;
export const DEFAULT_MAX_ITERATIONS = 200;

/**
 * The start's spectral values are at least `least`, and at least this `share` of their mean. A least-squares solution
 * over `largest` comes from inconsistent equations, and is no guide.
 */
export const START = { least: 0.03, share: 0.5, largest: 1e7 };

/** The share of the way to the boundary that a short step goes, and a full one. */
export const STEP_SHARE = { short: 0.95, full: 0.9999 };

/** A corrector aims at a step longer by `reach`. None follows a step that is `enough`, or one that won less than `gain`. */
export const CORRECTOR = { reach: 0.3, enough: 0.99, gain: 0.03 };
/** It leaves alone the products within this factor of their mean. */
export const CENTRAL_SPREAD = 3;

/**
 * A certificate with relative error ε shows that no solution is smaller than 1/ε. A `sure` one ends the search at once.
 * When the search can do no better `stalled` is enough, or `exact` if the ray is exact but for `rounding` in A.
 */
export const CERTIFICATE = { sure: 1e-12, stalled: 1e-8, exact: 1e-6, rounding: 1e-14 };

/** A ray with a greater error than this, in units that leave out the data that it does not depend on, is sought again. */
export const DOUBTFUL_RAY = 1e-5;

/** When the search can do no better, a gap is relative to no less than this. */
export const LEAST_OBJECTIVE_UNIT = 1e-4;

/** The least pivot of a row or variable whose neighbours are eliminated after it: √ε balances bias against growth. */
export const EARLY_PIVOT_FLOOR = 1e-8;
/** The least pivot of any other. */
export const LATE_PIVOT_FLOOR = 1e-15;

/** The factorization moves to double-double arithmetic when refinement misses its goal by this factor. */
export const EXTEND_ABOVE = 10;
/** It does not if it takes more operations than this. */
export const LARGEST_EXTENDED = 2e10;

/** A direction is refined until it leaves this share of the residual that it is meant to remove. */
export const DIRECTION_ERROR = 1e-2;
/**
 * Or this `share` of the tolerance (`carefulShare` in a second search), but no less than `least`. A tight tolerance counts
 * as `lead` times the residual so far, and each iteration without progress multiplies the share by `idle`.
 */
export const NOISE = { share: 0.1, carefulShare: 0.002, least: 1e-15, lead: 0.01, idle: 0.01 };
export const MAX_REFINEMENTS = 6;
/** A dual error up to this share of a cone's scaled point is added to ds instead. */
export const ABSORBED_SHARE = 1e-3;

/** A residual is relative to the terms that make it up, but to no more than this. */
export const LARGEST_TERMS = 1e3;
/** Those terms are measured when the gap is first under this, after which they change little. */
export const SETTLED_GAP = 1e-4;

/** The search has stalled when no measure falls by this factor in so many iterations. */
export const STALL = { factor: 0.7, iterations: 4, earlyIterations: 25, earlyAbove: 1e-7 };

/** A search that stalls at a residual `above` this is repeated if a boost may help, or if it came as `near` as this. */
export const RETRY = { above: 1e-9, near: 1e-5 };

/** A cone is boosted if it is within `margin` of its boundary, and its rounding errors would fall by `gain`. */
export const BOOST = { margin: 1e-10, gain: 16, mostBits: 12 };

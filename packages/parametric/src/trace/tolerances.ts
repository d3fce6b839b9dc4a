// Every tolerance of the general tracer. All are relative: each side of a point is scaled to a largest entry of 1.

/** The order of a series. Longer steps save little, and land beside singular points often enough to fail the soak. */
export const ORDER = 20;

/** A computed number may be off by this many times what one rounding error in each equation does to it. */
export const NOISE_FACTOR = 300;

/** A series reaches to where its last terms are as large as its noise, or as this. */
export const LEAST_TRUNCATION = 1e-13;

/** A point with more noise than this is not traced from. */
export const LARGEST_NOISE = 1e-8;

/** Over this noise, each order of a series is refined once. */
export const REFINED_NOISE = 3e-15;

/** A series whose residual at its reach is this many times its truncation does not solve the face system. */
export const RESIDUAL_FACTOR = 100;

/** A step goes this share of the reach. */
export const STEP = 0.97;

/** Roots are sought this far past the last that would be accepted, so that a multiple one is seen whole. */
export const HORIZON = 1.15;

/** With more noise than the first, a singular point is near. Roots then count up to the second, in reaches. */
export const SINGULAR_NOISE = 1e-13;
export const STRETCHED_REACH = 1.3;

/** A point with a greater error than this gives neither labels nor certificates. */
export const LARGEST_POINT_ERROR = 1e-8;

/** An end of the domain from a point with a greater error than this is confirmed by a solve. */
export const SURE_POINT_ERROR = 1e-12;

/** An event is taken to lie at the end of the range only if its angle is known this well. */
export const LARGEST_LIMIT_ERROR = 1e-8;

/** Roots of margins are located up to this multiplicity. */
export const LARGEST_MULTIPLICITY = 8;

/** Each derivative of a series multiplies its noise by this, over its reach. */
export const DERIVATIVE_NOISE = 10;

/** Angles of the homogeneous parameter under this are not told apart, so an η over its reciprocal counts as infinite. */
export const LEAST_ANGLE = 1e-13;

/** A singular value under this is a rank drop, at which the optimal set may grow. */
export const RANK_DROP = 1e-9;

/** A transition point whose error estimate is over this, beside 1 + |η|, is left unresolved. */
export const LARGEST_EVENT_ERROR = 1e-5;

/** The most steps for one interval. */
export const MAX_STEPS = 400;

/** Where the solution runs off and no ray certifies the end, a solve this far beyond it does, beside 1 + |η|. */
export const UNTRACED = 4e-8;

/** The most entries of x, y and s in Algorithm 1. It factors thousands of Jacobians, and keeps their null spaces dense. */
export const MAX_UNKNOWNS = 2000;

/** A row of length 1 is dependent if the others leave no entry of it over this. */
export const RANK_TOLERANCE = 1e-12;

/** A point solves F = 0 if its relative residual is under this. Newton's method goes on while it gains. */
export const RESIDUAL_TOLERANCE = 1e-13;

/** A step in ε under this share of ε's own scale cannot be told from rounding. */
export const NO_STEP = 1e-11;

/** A boundary ray has turned if its unit vector has moved by more than this. */
export const RAY_TURN = 1e-7;

/** The data is shaken by this relative amount, to see which derivatives its rounding could explain. */
export const DATA_NOISE = 1e-14;

/** The sweep's transition points are trusted to this share of ε's scale, or to their own error if that is larger. */
export const SWEEP_RESOLUTION = 1e-10;

/** Leaving the ball at once shows a jump only if δ is at least this share of the solution's size. */
export const JUMP = 1e-4;

/** The start is an end of the domain if the domain stops within this share of ε's scale. */
export const PAST_END = 1e-6;

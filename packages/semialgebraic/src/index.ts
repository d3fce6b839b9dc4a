export type { Sign } from './arithmetic/integer.js';
export { Rational, type RationalLike } from './arithmetic/rational.js';
export { type Budget, BudgetError, LIMITS, withBudget } from './budget.js';
export { type EliminateOptions, eliminate, isSatisfiable } from './eliminate.js';
export { type Factor, Polynomial, type PolynomialLike } from './polynomial.js';
export { AlgebraicNumber, type RationalInterval } from './real/algebraic-number.js';
export { type Cell, cellsBetween, RealSet, sampleOf } from './real/real-set.js';

import fc from 'fast-check';
import { Polynomial } from '../src/index.js';

export const [x, y, z, w] = [0, 1, 2, 3].map(Polynomial.variable);

export const product = (factors) => factors.reduce((p, q) => p.multiply(q), Polynomial.from(1));

/** Sparse polynomials in the first few variables, with small coefficients. */
export const polynomials = (variables, degree = 3, terms = 4) =>
  fc
    .array(fc.tuple(fc.integer({ min: -4, max: 4 }), fc.array(fc.nat(variables - 1), { maxLength: degree })), {
      minLength: 2,
      maxLength: terms,
    })
    .map((list) => Polynomial.sum(list.map(([c, factors]) => product(factors.map(Polynomial.variable)).multiply(c))));

import { fromDense } from '@conepath/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { semidefiniteFactor } from '../src/compile/semidefinite.js';

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const gram = (vectors, n) => list(n, (i) => list(n, (j) => vectors.reduce((sum, v) => sum + v[i] * v[j], 0)));
const dense = (factor, n) => factor.map(({ index, value }) => list(n, (i) => value[index.indexOf(i)] ?? 0));

/** Up to 10 vectors of length 8, whose coordinates have units of very different sizes. */
const vectorSets = fc
  .tuple(
    fc.array(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 8, maxLength: 8 }), { maxLength: 10 }),
    fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 8, maxLength: 8 }),
  )
  .map(([vectors, powers]) => vectors.map((vector) => vector.map((v, i) => (v / 7) * 10 ** powers[i])));

function expectFactors(Q, tolerance) {
  const factor = semidefiniteFactor(fromDense(Q));
  for (const [i, row] of gram(dense(factor, Q.length), Q.length).entries()) {
    const errors = row.map((v, j) => Math.abs(v - Q[i][j]) - tolerance * Math.sqrt(Q[i][i] * Q[j][j]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(0);
  }
  return factor;
}

describe('semidefiniteFactor', () => {
  it('multiplies back, with no more vectors than the rank', () => {
    const property = fc.property(vectorSets, (vectors) => {
      expect(expectFactors(gram(vectors, 8), 2e-12).length).toBeLessThanOrEqual(vectors.length);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it('accepts a singular matrix that was printed with 12 digits', () => {
    const property = fc.property(vectorSets, (vectors) => {
      const printed = gram(vectors, 8).map((row) => row.map((v) => Number(v.toPrecision(12))));
      expectFactors(printed, 2e-8);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it.each([
    [[[-1e-20]]],
    [list(2, (i) => [i, 1])],
    [list(2, (i) => list(2, (j) => (i === j ? 1 : 1.000001)))],
    // After the first pivot the diagonal is zero, but the rest is not.
    [list(3, (i) => list(3, (j) => (i * j === 2 ? -1 : 1)))],
  ])('refuses the indefinite %j', (Q) => {
    expect(semidefiniteFactor(fromDense(Q))).toBeNull();
  });

  it('keeps an arrow sparse, and its exact zeros', () => {
    const n = 200;
    const arrow = list(n, (i) => list(n, (j) => (i === j ? (i === 0 ? n : 1) : Number(i * j === 0))));
    expect(semidefiniteFactor(fromDense(arrow)).flatMap(({ index }) => index)).toHaveLength(2 * n - 1);
    const property = fc.property(fc.array(fc.array(fc.nat(2), { minLength: 5, maxLength: 5 })), (vectors) => {
      const entries = semidefiniteFactor(fromDense(gram(vectors, 5))).flatMap(({ value }) => value);
      expect(Math.min(...entries.map(Math.abs))).toBeGreaterThan(1e-10);
    });
    fc.assert(property);
  });
});

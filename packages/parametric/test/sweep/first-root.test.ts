import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstContact } from '../../src/trace/first-root.js';

/** The product of (root − t) over the roots. */
function withRoots([root, ...others]) {
  const p = others.length === 0 ? [1] : withRoots(others);
  return [...p, 0].map((entry, k) => root * entry - (p[k - 1] ?? 0));
}
const contactOf = (coefficients) => firstContact({ coefficients, from: 0, noise: () => 1e-13, scale: 1 }, 1);

test('a root of multiplicity up to 5 is located within its error, through noise', () => {
  const share = fc.integer({ min: 200, max: 800 }).map((k) => k / 1001);
  fc.assert(
    fc.property(share, fc.integer({ min: 1, max: 5 }), fc.integer({ min: -9, max: 9 }), (t, multiplicity, jitter) => {
      const p = withRoots([...Array(multiplicity).fill(t), 2, 3]);
      const { root } = contactOf(p.with(0, p[0] + jitter * 1e-15));
      expect(root.multiplicity).toBe(multiplicity);
      expect(Math.abs(root.t - t)).toBeLessThanOrEqual(root.error);
      expect(root.error).toBeLessThan(1e-9);
    }),
  );
});

test('two roots 1e-5 apart are told apart, and a near miss is no root', () => {
  expect(contactOf(withRoots([0.5, 0.50001])).root).toMatchObject({ t: expect.closeTo(0.5, 9), multiplicity: 1 });
  expect(contactOf([0.25 + 1e-11, -1, 1])).toBeUndefined();
});

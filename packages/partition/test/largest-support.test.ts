import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Effort } from '../src/effort.js';
import { BOUNDARY, INTERIOR, ZERO } from '../src/face/labels.js';
import { largestSupport } from '../src/optimal-set/largest-support.js';
import { dot } from './planted.js';

const placesOf = (vectors, sizes) => [
  ...largestSupport(
    vectors.map((v) => Float64Array.from(v)),
    sizes,
    1e-10,
    new Effort(),
  ).places,
];

test('a subspace that holds p ≥ 0 and is orthogonal to a complementary q has the support of p', () => {
  const entries = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(entries, fc.array(entries, { maxLength: 5 }), (signs, others) => {
      const p = signs.map((sign) => Math.max(0, sign));
      const q = signs.map((sign) => (sign > 0 ? 0 : 1 - sign));
      const flat = others.map((v) => v.map((entry, k) => entry * Math.max(1, dot(q, q)) - dot(v, q) * q[k]));
      const mixed = [...flat, p.map((entry, k) => entry - (flat[0]?.[k] ?? 0))];
      expect(placesOf(mixed, Array(7).fill(1))).toEqual(p.map((entry) => (entry > 0 ? INTERIOR : ZERO)));
    }),
    { numRuns: 300 },
  );
});

test.each([
  [
    'cuts',
    [
      [2, 1, 0],
      [0, 0, 1],
    ],
    INTERIOR,
  ],
  [
    'touches',
    [
      [1, 1, 0],
      [0, 0, 1],
    ],
    BOUNDARY,
  ],
  [
    'misses',
    [
      [1, 2, 0],
      [0, 0, 1],
    ],
    ZERO,
  ],
])('a plane that %s a cone', (_, vectors, place) => {
  expect(placesOf(vectors, [3])).toEqual([place]);
});

test('two cones that leave each other only a ray', () => {
  // Discs of radius 1 around (1, 0) and (−1, 0).
  const vectors = [
    [1, -1, 0, 1, 1, 0],
    [0, 1, 0, 0, 1, 0],
    [0, 0, 1, 0, 0, 1],
  ];
  expect(placesOf(vectors, [3, 3])).toEqual([BOUNDARY, BOUNDARY]);
});

test('a long chain of cones is decided without filling its basis in', () => {
  // Cone k holds (z_k, 0.99 z_k+1, t_k), and the last z is tied to the first with either sign.
  const chain = (sign) =>
    Array.from({ length: 600 }, (_, member) => {
      const vector = Array(900).fill(0);
      const k = member >> 1;
      if (member % 2 === 1) return vector.with(3 * k + 2, 1);
      if (k > 0) return vector.with(3 * k, 1).with(3 * k - 2, 0.99);
      return vector.with(0, 1).with(897, sign);
    }).filter((_, member) => member !== 598);
  const sizes = Array(300).fill(3);
  expect(placesOf(chain(1), sizes)).toEqual(Array(300).fill(INTERIOR));
  expect(placesOf(chain(-1), sizes)).toEqual(Array(300).fill(ZERO));
});

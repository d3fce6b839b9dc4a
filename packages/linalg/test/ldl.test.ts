import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { amd, fromDense, fromTriplets, Ldl, maxNorm, multiply } from '../src/index.js';

function generator(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) / 2 ** 24;
  };
}

/** [−H Aᵀ; A G] with diagonally dominant H and G: its upper triangle, the whole of it, and the pivots' signs. */
function quasiDefinite(seed, n, m, density, coupling = density / 4) {
  const random = generator(seed);
  const size = n + m;
  const signs = Array.from({ length: size }, (_, i) => (i < n ? -1 : 1));
  const dense = signs.map((sign, i) => signs.map((_, j) => (i === j ? sign : 0)));
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < j; i++) {
      if (random() >= (signs[i] === signs[j] ? coupling : density)) continue;
      dense[i][j] = dense[j][i] = 2 * random() - 1;
      if (signs[i] === signs[j]) for (const k of [i, j]) dense[k][k] += signs[k];
    }
  }
  const upper = fromDense(dense.map((row, i) => row.map((v, j) => (j >= i ? v : 0))));
  return { upper, whole: fromDense(dense), signs, x: Float64Array.from(signs, () => random() - 0.5) };
}

function grid(side) {
  const entries = [];
  for (let k = 0; k < side * side; k++) {
    entries.push([k, k, 4]);
    if (k % side > 0) entries.push([k - 1, k, -1]);
    if (k >= side) entries.push([k - side, k, -1]);
  }
  return fromEntries(side * side, entries);
}

function fromEntries(n, entries) {
  const [rows, cols, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return fromTriplets(n, n, rows, cols, values);
}

const distance = (u, v) => maxNorm(u.map((value, i) => value - v[i]));
const shapes = [
  fc.integer(),
  fc.integer({ min: 0, max: 130 }),
  fc.integer({ min: 1, max: 70 }),
  fc.constantFrom(0.01, 0.05, 0.2, 0.8, 1),
  fc.constantFrom(0, 0.02, 0.5),
];

const flags = [fc.boolean(), fc.boolean(), fc.boolean()];

describe('Ldl', () => {
  it('solves quasi-definite systems, one or two at a time', () => {
    fc.assert(
      fc.property(...shapes, ...flags, (seed, n, m, density, coupling, natural, both, extended) => {
        const { upper, whole, signs, x } = quasiDefinite(seed, n, m, density, coupling);
        const matrix = both ? whole : upper;
        const ldl = new Ldl(matrix, { signs, extended, ordering: natural ? signs.map((_, i) => i) : undefined });
        expect(ldl.factor(matrix.value)).toBe(0);
        expect([...ldl.pivots()].map(Math.sign)).toEqual(signs);
        expect(distance(ldl.solve(multiply(whole, x)), x)).toBeLessThan(1e-11);
        const reversed = x.toReversed();
        const [one, other] = [multiply(whole, x), multiply(whole, reversed)];
        ldl.solvePair(one, other);
        expect(Math.max(distance(one, x), distance(other, reversed))).toBeLessThan(1e-11);
      }),
      { numRuns: 200 },
    );
  });

  it('refactors in place, also after values that are not finite', () => {
    const { upper, whole, signs, x } = quasiDefinite(1, 30, 20, 0.5);
    const ldl = new Ldl(upper, { signs });
    expect(ldl.factor(upper.value.map(() => Number.NaN))).toBe(-1);
    ldl.factor(upper.value.map((v) => 2 * v));
    expect(distance(ldl.solve(multiply(whole, x).map((v) => 2 * v)), x)).toBeLessThan(1e-12);
  });

  it('keeps all digits through a tiny pivot in extended precision', () => {
    const matrix = fromDense([
      [1e-14, 0.7, 0.3],
      [0.7, -1.1, 0],
      [0.3, 0, -1.3],
    ]);
    const x = [1, 2, 3];
    const error = (extended) => {
      const ldl = new Ldl(matrix, { signs: [1, -1, -1], ordering: [0, 1, 2], pivotFloor: 0, extended });
      ldl.factor(matrix.value);
      return distance(ldl.solve(multiply(matrix, x)), x);
    };
    expect(error(false)).toBeGreaterThan(1e-6);
    expect(error(true)).toBeLessThan(1e-14);
  });

  it('replaces a zero on the diagonal', () => {
    const matrix = fromDense([
      [0, 1],
      [0, -1],
    ]);
    const ldl = new Ldl(matrix, { signs: [1, -1], ordering: [0, 1], pivotFloor: 1e-8 });
    expect(ldl.factor(matrix.value)).toBe(1);
    expect(distance(ldl.solve(Float64Array.of(2, -1)), [1, 2])).toBeLessThan(1e-6);
  });

  it('solves a consistent rank-deficient system at any scale', () => {
    for (const scale of [1e-6, 1, 1e12]) {
      const matrix = fromDense([1, 2, 3].map((u) => [1, 2, 3].map((v) => u * v * scale)));
      const ldl = new Ldl(matrix, { pivotFloor: 0 });
      expect(ldl.factor(matrix.value)).toBe(2);
      const rhs = multiply(matrix, [1, 1, 1]);
      expect(distance(multiply(matrix, ldl.solve(rhs)), rhs)).toBeLessThan(1e-13 * scale);
    }
  });

  it('keeps a factor intact while many others come and go, in bounded memory', () => {
    const { upper, whole, signs, x } = quasiDefinite(2, 40, 20, 0.3);
    const kept = new Ldl(upper, { signs });
    kept.factor(upper.value);
    const small = grid(12);
    for (let k = 0; k < 1500; k++) new Ldl(small).factor(small.value);
    const large = grid(150);
    new Ldl(large).factor(large.value);
    expect(distance(kept.solve(multiply(whole, x)), x)).toBeLessThan(1e-12);
  });

  it('accepts an empty matrix', () => {
    const ldl = new Ldl(fromDense([]));
    expect(ldl.factor(new Float64Array(0))).toBe(0);
    expect(ldl.solve(new Float64Array(0))).toHaveLength(0);
  });

  it('names misuse', () => {
    const matrix = grid(2);
    expect(() => new Ldl(fromDense([[1, 2]]))).toThrow(/square/);
    expect(() => new Ldl(matrix, { ordering: [0, 1, 1, 2] })).toThrow(/no permutation/);
    const ldl = new Ldl(matrix);
    expect(() => ldl.solve(new Float64Array(4))).toThrow(/factor first/);
    ldl.factor(matrix.value);
    expect(() => ldl.solve(new Float64Array(3))).toThrow(/3 entries, not 4/);
    ldl.release();
    expect(() => ldl.solve(new Float64Array(4))).toThrow(/released/);
  });
});

describe('amd', () => {
  it('gives a permutation that starts with the nodes asked for', () => {
    fc.assert(
      fc.property(...shapes, (seed, n, m, density) => {
        const { upper, signs } = quasiDefinite(seed, n, m, density, 0);
        const order = [...amd(upper, { first: signs.map((sign) => Number(sign < 0)) })];
        expect(order.toSorted((i, j) => i - j)).toEqual(signs.map((_, i) => i));
        expect(order.slice(0, n).every((i) => i < n)).toBe(true);
      }),
    );
  });

  it('fills a grid far less than the banded order does', () => {
    const matrix = grid(60);
    const banded = new Ldl(matrix, { ordering: Array.from({ length: 3600 }, (_, i) => i) });
    expect(new Ldl(matrix).nonzeros).toBeLessThan(0.33 * banded.nonzeros);
  });

  it('puts a dense row last', () => {
    const arrow = fromEntries(
      500,
      Array.from({ length: 500 }, (_, j) => [0, j, 1]),
    );
    expect(amd(arrow).at(-1)).toBe(0);
  });

  it('refuses to put two neighbours first', () => {
    expect(() => amd(grid(2), { first: [1, 1, 0, 0] })).toThrow(/adjacent/);
  });
});

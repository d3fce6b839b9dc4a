import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lu, svd } from '../src/index.js';

/** A sparse integer matrix whose last rows are sums of earlier ones. */
const matrices = fc
  .record({
    rows: fc.integer({ min: 1, max: 70 }),
    cols: fc.integer({ min: 1, max: 70 }),
    copies: fc.nat(5),
    density: fc.constantFrom(0.04, 0.1, 0.8),
    seed: fc.nat(),
  })
  .map(({ rows, cols, copies, density, seed }) => {
    const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: rows * cols });
    const dense = Array.from({ length: rows }, (_, i) =>
      draws.slice(i * cols, (i + 1) * cols).map((draw) => (draw < 1e4 * density ? (draw % 7) - 3 : 0)),
    );
    for (let k = 0; k < copies; k++) dense.push(dense[k % rows].map((v, j) => v + 2 * dense[(k + 3) % rows][j]));
    return dense;
  });

function factor(dense, options = {}) {
  const places = dense.flatMap((row, i) => row.map((v, j) => [i, j, v]));
  const [i, j, v] = [0, 1, 2].map((k) => places.map((place) => place[k]));
  return new Lu({ rows: dense.length, cols: dense[0].length, i, j, v }, options);
}

const times = (dense, x) => Float64Array.from(dense, (row) => row.reduce((sum, v, j) => sum + v * x[j], 0));
const flip = (dense) => dense[0].map((_, j) => dense.map((row) => row[j]));
const distance = (a, b) => Math.max(...a.map((v, k) => Math.abs(v - b[k])));

test('the rank is that of the SVD, and the spare columns span the null space', () => {
  fc.assert(
    fc.property(matrices, (dense) => {
      const lu = factor(dense);
      expect(lu.rank).toBe([...svd(dense).values].filter((value) => value > 1e-9).length);
      expect(lu.spareRows()).toHaveLength(dense.length - lu.rank);
      for (const column of lu.spareColumns()) {
        const x = new Float64Array(lu.cols);
        x[column] = 1;
        lu.completeNullVector(x);
        expect(distance(times(dense, x), new Float64Array(lu.rows))).toBeLessThan(1e-8);
      }
    }),
    { numRuns: 60 },
  );
});

test('consistent systems are solved, and so are their transposes', () => {
  fc.assert(
    fc.property(matrices, (dense) => {
      const lu = factor(dense);
      const [x, y] = [lu.cols, lu.rows].map((length) => Float64Array.from({ length }, (_, k) => Math.sin(k + 1)));
      const [b, c] = [times(dense, x), times(flip(dense), y)];
      lu.solve(b.slice(), x);
      lu.solveTransposed(c.slice(), y);
      expect(distance(times(dense, x), b)).toBeLessThan(1e-8);
      expect(distance(times(flip(dense), y), c)).toBeLessThan(1e-8);
    }),
    { numRuns: 60 },
  );
});

test('an arrow matrix is factored without fill', () => {
  const size = 300;
  const arrow = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === 0 || j === 0 || i === j ? 1 : 0)),
  );
  let work = 0;
  expect(factor(arrow, { onWork: (done) => (work += done) }).rank).toBe(size);
  // Storing the 2 · size entries of the factors counts ten each. With fill it would be size² entries.
  expect(work).toBeLessThan(30 * size);
});

test('a factorization ends when its listener throws', () => {
  const dense = Array.from({ length: 60 }, (_, i) => Array.from({ length: 60 }, (_, j) => Math.sin(i * j + i)));
  const onWork = () => {
    throw new Error('enough');
  };
  expect(() => factor(dense, { onWork })).toThrow('enough');
});

test('a grid, whose rows outgrow their room many times, is solved', () => {
  const side = 24;
  const entry = (i, j) => (i === j ? 4.5 : [1, side].includes(Math.abs(i - j)) ? Math.sin(i + 2 * j) : 0);
  const grid = Array.from({ length: side * side }, (_, i) =>
    Array.from({ length: side * side }, (_, j) => entry(i, j)),
  );
  const [want, x] = [Float64Array.from(grid, (_, k) => Math.cos(k)), new Float64Array(grid.length)];
  factor(grid).solve(times(grid, want), x);
  expect(distance(x, want)).toBeLessThan(1e-10);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addMultiple,
  dot,
  fromDense,
  fromTriplets,
  maxNorm,
  multiply,
  multiplyTransposed,
  norm,
  qr,
  selectColumns,
  svd,
  toDense,
  transpose,
  workInts,
  workReals,
} from '../src/index.js';

const entry = fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }));
const list = (item, length: number) => fc.array(item, { minLength: length, maxLength: length });
const matrices = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 6 }))
  .chain(([rows, cols]) =>
    fc.record({ dense: list(list(entry, cols), rows), x: list(entry, cols), y: list(entry, rows) }),
  );

function expectOrthonormal(vectors) {
  for (const [i, u] of vectors.entries()) {
    for (const [j, v] of vectors.entries()) expect(dot(u, v)).toBeCloseTo(Number(i === j), 10);
  }
}

describe('sparse matrices', () => {
  it('multiply and transpose as dense ones do', () => {
    fc.assert(
      fc.property(matrices, ({ dense, x, y }) => {
        const A = fromDense(dense);
        const columns = x.map((_, j) => dense.map((row) => row[j]));
        expect(toDense(A)).toEqual(dense);
        expect(toDense(transpose(A))).toEqual(columns);
        expect([...multiply(A, x)]).toEqual(dense.map((row) => dot(row, x)));
        expect([...multiplyTransposed(A, y)]).toEqual(columns.map((column) => dot(column, y)));
        expect(toDense(selectColumns(A, [x.length - 1, 0]))).toEqual(dense.map((row) => [row.at(-1), row[0]]));
      }),
    );
  });

  it('sum duplicate triplets, and sort each column', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(2), entry), { maxLength: 30 }), (triplets) => {
        const [i, j, v] = [0, 1, 2].map((k) => triplets.map((triplet) => triplet[k]));
        const A = fromTriplets(4, 3, i, j, v);
        const sums = Array.from({ length: 4 }, () => [0, 0, 0]);
        for (const [row, column, value] of triplets) sums[row][column] += value;
        expect(toDense(A)).toEqual(sums);
        for (let column = 0; column < 3; column++) {
          const rows = [...A.index.subarray(A.start[column], A.start[column + 1])];
          expect(rows).toEqual([...new Set(rows)].sort());
        }
      }),
    );
  });

  it('refuse ragged rows and entries out of range', () => {
    expect(() => fromDense([[1, 2], [3]])).toThrow(RangeError);
    expect(() => fromTriplets(2, 2, [2], [0], [1])).toThrow(RangeError);
  });
});

describe('dense factorizations', () => {
  it('give an SVD that multiplies back, with a whole basis on the right', () => {
    fc.assert(
      fc.property(matrices, ({ dense, x }) => {
        const { values, left, right } = svd(dense);
        expect(right.length).toBe(x.length);
        expectOrthonormal(right);
        for (const [i, row] of dense.entries()) {
          for (const [j, value] of row.entries()) {
            expect(values.reduce((sum, sigma, k) => sum + sigma * left[k][i] * right[k][j], 0)).toBeCloseTo(value, 10);
          }
        }
      }),
    );
  });

  it('give a QR that multiplies back', () => {
    fc.assert(
      fc.property(matrices, ({ dense, x, y }) => {
        fc.pre(y.length >= x.length);
        const { q, r } = qr(dense);
        expectOrthonormal(q);
        for (const [i, row] of dense.entries()) {
          for (const [j, value] of row.entries()) {
            expect(q.reduce((sum, column, k) => sum + column[i] * r[k][j], 0)).toBeCloseTo(value, 10);
          }
        }
      }),
    );
  });
});

describe('vectors', () => {
  it('have a norm that does not hide NaN', () => {
    expect(maxNorm([1, -3, 2])).toBe(3);
    expect(maxNorm([1, Number.NaN, 2])).toBeNaN();
  });

  it('have a Euclidean norm at any scale', () => {
    for (const scale of [0, 2 ** -1000, 1, 2 ** 1000]) expect(norm([3 * scale, -4 * scale])).toBe(5 * scale);
  });

  it('take a multiple of a shorter one', () => {
    const target = Float64Array.of(1, 2, 3);
    addMultiple(target, -2, Float64Array.of(1, 2));
    expect([...target]).toEqual([-1, -2, 3]);
  });

  it('come zeroed from the shared slab, and do not overlap', () => {
    const arrays = Array.from({ length: 2000 }, (_, k) => (k % 2 ? workInts : workReals)(1 + (k % 37)));
    for (const [k, array] of arrays.entries()) {
      expect(maxNorm(array)).toBe(0);
      array.fill(k);
    }
    expect(arrays.every((array, k) => array.every((value) => value === k))).toBe(true);
  });
});

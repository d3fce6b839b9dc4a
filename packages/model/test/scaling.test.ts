import { fromDense, maxNorm, multiply, multiplyTransposed, toDense } from '@conepath/linalg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyScaling, equilibrate, undoScaling } from '../src/index.js';

const CONE_OF_COLUMN = [0, 1, 2, 2, 2, 3];
const list = (item, length: number) => fc.array(item, { minLength: length, maxLength: length });
const entry = fc.constantFrom(-3, -2, -1, 1, 2, 3);
const exponent = fc.integer({ min: -8, max: 8 });

/** Dense data near 1, with each row and cone then put in other units. */
const programs = fc
  .tuple(list(list(entry, 6), 4), list(entry, 4), list(entry, 6), list(exponent, 4), list(exponent, 4))
  .map(([A, b, c, rowExponents, coneExponents]) => {
    const row = rowExponents.map((k) => 10 ** k);
    const column = CONE_OF_COLUMN.map((cone) => 10 ** coneExponents[cone]);
    return {
      free: 1,
      cones: Int32Array.of(1, 3, 1),
      A: fromDense(A.map((entries, i) => entries.map((v, j) => v * row[i] * column[j]))),
      b: Float64Array.from(b, (v: number, i) => v * row[i]),
      c: Float64Array.from(c, (v: number, j) => v * column[j]),
    };
  });

it('undoes any units of rows and cones, with one power of 2 for each', () => {
  fc.assert(
    fc.property(programs, (program) => {
      const scaling = equilibrate(program);
      for (const factor of [...scaling.row, ...scaling.column]) expect(Number.isInteger(Math.log2(factor))).toBe(true);
      expect(new Set(scaling.column.subarray(2, 5)).size).toBe(1);
      const { A, b, c } = applyScaling(program, scaling);
      const sizes = [...toDense(A).flat(), ...b.map((v) => v / scaling.bUnit), ...c.map((v) => v / scaling.cUnit)];
      for (const size of sizes) expect(Math.abs(Math.log2(Math.abs(size)))).toBeLessThan(6);
    }),
  );
});

it('maps a point of the scaled program back with no rounding', () => {
  fc.assert(
    fc.property(programs, list(entry, 6), list(entry, 4), (program, x, y) => {
      const scaling = equilibrate(program);
      const { A } = applyScaling(program, scaling);
      const point = undoScaling(
        { x: Float64Array.from(x), y: Float64Array.from(y), s: multiplyTransposed(A, y) },
        scaling,
      );
      expect(multiply(program.A, point.x).map((v, i) => v * scaling.row[i])).toEqual(multiply(A, x));
      expect(multiplyTransposed(program.A, point.y)).toEqual(point.s);
    }),
  );
});

it('lets neither a huge bound nor rounding noise set the units', () => {
  const A = [
    [1, 1, 1e-17, 0],
    [1, -1, 1, 0],
    [0, 1, 1, 0],
    [1, 0, 0, 1],
  ];
  const program = {
    free: 0,
    cones: Int32Array.of(1, 1, 1, 1),
    A: fromDense(A),
    b: Float64Array.of(2, 1, 2, 1e20),
    c: Float64Array.of(1, 1e-18, 1e-18, 0),
  };
  const { column, bUnit, cUnit } = equilibrate(program);
  expect(maxNorm(column.slice(0, 3).map((factor) => Math.log2(factor * bUnit)))).toBeLessThanOrEqual(3);
  expect(Math.abs(Math.log2(cUnit / column[0]))).toBeLessThanOrEqual(1);
});

it('gives finite factors to empty rows and columns', () => {
  const zeros = new Float64Array(1);
  const program = { free: 0, cones: Int32Array.of(1), A: fromDense([[0]]), b: zeros, c: zeros };
  expect(equilibrate(program)).toEqual({ row: Float64Array.of(1), column: Float64Array.of(1), bUnit: 1, cUnit: 1 });
});

import { toDense } from '@conepath/linalg';
import { toModel } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../src/index.js';
import { matFile } from './mat-writer.js';

const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const A = [
  [1, 0, 2, 0, 0, -3, 0, 1],
  [0, 4, 0, 5, 0, 0, 6, 0],
];
const [b, c] = [
  [7, 0],
  [0, 1, 2, 0.5, 0, 3, 1, 0],
];
const K = { r: [[3]], s: [[0]], q: [[0, 3]], l: [[1]], f: [[1]] };
const read = (variables, options) => toModel(readProblem(matFile(variables, options)).problem);
const SQUARE = [
  [1, 2],
  [0, 1],
];

describe('a SeDuMi file', () => {
  it('reads the same however it is stored', () => {
    const storage = fc.record({ bigEndian: fc.boolean(), compress: fc.boolean(), narrow: fc.boolean() });
    const shape = fc.tuple(fc.boolean(), fc.boolean()).map(([isTurned, isSparse]) => (rows) => {
      const turned = isTurned ? transpose(rows) : rows;
      return isSparse ? { sparse: turned } : turned;
    });
    const property = fc.property(storage, fc.constantFrom('A', 'At'), shape, shape, shape, (options, name, ...as) => {
      const variables = { other: [[1]], K: { struct: K }, [name]: as[0](A), b: as[1]([b]), c: as[2]([c]) };
      const model = read(variables, options);
      expect([toDense(model.A), [...model.rows.rhs], [...model.variables.cost]]).toEqual([A, b, c]);
      expect([...model.variables.lower.subarray(0, 3)]).toEqual([-Infinity, 0, -Infinity]);
      expect(model.cones).toMatchObject([
        { rotated: false, members: [2, 3, 4] },
        { rotated: true, members: [5, 6, 7] },
      ]);
    });
    fc.assert(property);
  });

  it('lets the name turn a square matrix, and takes a single 0 for a vector', () => {
    const rest = { b: [[1, 1]], c: [[0]], K: { struct: { l: [[2]], q: [] } } };
    expect(toDense(read({ A: SQUARE, ...rest }).A)).toEqual(SQUARE);
    expect(toDense(read({ At: SQUARE, ...rest }).A)).toEqual(transpose(SQUARE));
  });

  it.each([
    [{ K: { struct: { ...K, s: [[0, 2]] } } }, /K.s has a semidefinite block/],
    [{ K: { struct: { ...K, l: [[2]] } } }, /K describes 9 variables, but A is 2 × 8/],
    [{ K: { struct: { ...K, l: [[1.5]] } } }, /K.l must hold whole numbers/],
    [{ K: { struct: { ...K, l: [[1e12]] } } }, /over the limit/],
    [{ K: { struct: { ...K, xcomplex: [[1]] } } }, /complex/],
    [{ K: [[1]] }, /K must be one struct/],
    [{ b: [[1, 2, 3]] }, /b is 1 × 3, but A has 2 constraints/],
    [{ b: [[1]] }, /b is 1 × 1/],
    [{ b: [[1, Number.NaN]] }, /b\(1, 2\) is NaN/],
  ])('with %j is refused', (changes, message) => {
    expect(() => read({ A, b: [b], c: [c], K: { struct: K }, ...changes })).toThrow(message);
  });

  it('is refused if it lacks a variable, or has version 7.3', () => {
    expect(() => read({ A, b: [b], K: { struct: K } })).toThrow(/no variable c/);
    expect(() => readProblem(new TextEncoder().encode('MATLAB 7.3 MAT-file'.padEnd(600)))).toThrow(/version 7\.3/);
  });
});

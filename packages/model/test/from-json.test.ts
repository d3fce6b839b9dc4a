import { toDense } from '@conepath/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromJSON, hasDirection, InputError, toJSON } from '../src/index.js';
import { userObjective, userSolution } from '../src/internal.js';

const DISC = { cones: [3], A: [[1, 0, 0]], b: [1], c: [0, 1, 0] };
const sparse = (changes) => ({ A: { rows: 1, cols: 3, i: [0], j: [0], v: [1], ...changes } });

describe('fromJSON', () => {
  it.each([
    [{ cBarr: [0, 0, 1] }, /unknown key "cBarr"; the nearest is "cBar"/],
    [{ cones: [1.5, 1.5] }, /cones\[0\] must be a whole number, 1 or more, not 1.5/],
    [{ cones: [4, -1] }, /cones\[1\]/],
    [{ cones: [] }, /no variables/],
    [{ cones: [3e9] }, /3000000000 variables are over the limit/],
    [{ free: -1 }, /free must be a whole number/],
    [{ free: null }, /free .* not null/],
    [{ b: [null] }, /b\[0\] must be a finite number, not null/],
    [{ b: ['1'] }, /b\[0\] .* the text "1"/],
    [{ b: undefined }, /b is missing/],
    [{ bBar: [1, 2] }, /bBar has 2 entries, but A has 1 row/],
    [{ c: [0, 1] }, /c has 2 entries, but the sizes in cones add up to 3/],
    [{ cBar: [0, 0, Infinity] }, /cBar\[2\]/],
    [{ cBar: null }, /cBar must be a list, not null/],
    [{ A: [[1, 0]] }, /A\[0\] has 2 entries/],
    [{ A: [1, 0, 0] }, /A\[0\] must be a list/],
    [sparse({ rows: 4e9 }), /A.rows: 4000000000 rows are over the limit/],
    [sparse({ cols: 2 }), /A.cols is 2/],
    [sparse({ j: [3] }), /A.j\[0\] is 3, outside the 3 columns/],
    [sparse({ i: [0.5] }), /A.i\[0\]/],
    [sparse({ i: [] }), /A.i has 0 entries, but A.v has 1/],
    [sparse({ i: [0, 0, 0], j: [2, 1, 2], v: [1, 1, -1] }), /row 0, column 2 twice: entry 2/],
    [{ sense: 'maximize' }, /sense must be "min" or "max"/],
    [{ names: { variables: ['a', 'b', 'a'] } }, /names.variables\[2\] repeats the name "a"/],
    [{ names: { rows: [] } }, /names.rows has 0 entries/],
    [{ names: { columns: [] } }, /unknown key "columns"/],
  ])('refuses %j by name', (changes, message) => {
    expect(() => fromJSON({ ...DISC, ...changes })).toThrow(message);
  });

  it('gives a problem or an InputError, whatever stands under a key', () => {
    const key = fc.constantFrom('free', 'cones', 'A', 'b', 'c', 'cBar', 'bBar', 'sense', 'constant', 'names');
    const property = fc.property(key, fc.anything({ withBigInt: true, withTypedArray: true }), (name, value) => {
      try {
        fromJSON({ ...DISC, [name]: value });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });

  it('counts a direction of zeros as given', () => {
    expect(hasDirection(fromJSON(DISC))).toBe(false);
    expect(hasDirection(fromJSON(toJSON(fromJSON({ ...DISC, bBar: [0] }))))).toBe(true);
  });

  it('minimizes the negative of a maximum, and maps the results back', () => {
    const problem = fromJSON({ free: 1, cones: [], A: [[1]], b: [2], c: [3], cBar: [1], sense: 'max', constant: 10 });
    expect([problem.c[0], problem.cBar[0]]).toEqual([-3, -1]);
    const point = { x: Float64Array.of(2), y: Float64Array.of(-4), s: Float64Array.of(0) };
    expect(userSolution(problem, 1, point)).toEqual({ objective: 18, x: point.x, y: Float64Array.of(4), s: point.s });
    expect(userObjective(problem, Infinity, Infinity)).toBe(-Infinity);
  });

  it('reads back what toJSON writes, dense or sparse', () => {
    const numbers = (length) => fc.array(fc.integer({ min: -2, max: 2 }), { minLength: length, maxLength: length });
    const files = fc
      .tuple(fc.nat(30), fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1 }))
      .chain(([m, cones]) => {
        const n = cones.reduce((sum, size) => sum + size, 1);
        return fc.record({
          free: fc.constant(1),
          cones: fc.constant(cones),
          A: fc.array(numbers(n), { minLength: m, maxLength: m }),
          b: numbers(m),
          c: numbers(n),
          cBar: numbers(n),
          bBar: numbers(m),
          sense: fc.constantFrom('min', 'max'),
          constant: fc.integer(),
          names: fc.constant({ rows: Array.from({ length: m }, (_, i) => `row ${i}`) }),
        });
      });
    const property = fc.property(files, (file) => {
      const problem = fromJSON(file);
      expect(toDense(problem.A)).toEqual(file.A);
      expect(fromJSON(JSON.parse(JSON.stringify(toJSON(problem))))).toEqual(problem);
    });
    fc.assert(property, { numRuns: 50 });
  });
});

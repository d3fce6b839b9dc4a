import { fromJSON, InputError } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../src/index.js';
import { dot, planted } from './planted.js';

const problem9 = fromJSON({
  cones: [3, 2],
  A: [
    [1, 0, 0, 0, 0],
    [0, 0, 1, -1, 0],
    [0, 1, 0, 0, -1],
  ],
  b: [1, 0, 1],
  c: [0, 0, -1, 0, 0],
  cBar: [0, -1, 1, 0, 0],
});

describe('a planted optimum', () => {
  test('is found with its partition, to full precision', () => {
    fc.assert(
      fc.property(planted, ({ json, objective, partition }) => {
        const solution = solve(fromJSON(json));
        expect(solution).toMatchObject({ status: 'optimal', partition, strictlyComplementary: true });
        expect(solution.objective).toBeCloseTo(objective, 9);
        expect(dot(solution.x, solution.s)).toBeCloseTo(0, 9);
        for (const [i, row] of json.A.entries()) expect(dot(row, solution.x)).toBeCloseTo(json.b[i], 9);
      }),
      { numRuns: 200 },
    );
  });

  test('keeps its labels when rows and costs are scaled by up to 1e±8', () => {
    const factor = fc.integer({ min: -26, max: 26 }).map((exponent) => 2 ** exponent);
    fc.assert(
      fc.property(planted, fc.array(factor, { minLength: 7, maxLength: 7 }), ({ json, partition }, factors) => {
        const scaled = {
          ...json,
          A: json.A.map((row, i) => row.map((entry) => entry * factors[i])),
          b: json.b.map((entry, i) => entry * factors[i]),
          c: json.c.map((entry) => entry * factors[6]),
        };
        expect(solve(fromJSON(scaled)).partition).toEqual(partition);
      }),
    );
  });
});

describe('labels', () => {
  test.each([
    [-1, ['R', 'R'], true],
    [0, ['R', 'T2'], false],
    [0.5, ['R', 'B'], true],
    [1, ['R', 'T1'], false],
    [1 + 1e-9, ['R', 'N'], true],
  ])('of problem (9) at %s are %s', (at, partition, strictlyComplementary) => {
    expect(solve(problem9, { at })).toMatchObject({ partition, strictlyComplementary });
  });

  test('come with exact zeros', () => {
    expect([...solve(problem9, { at: 2 }).x.subarray(3)]).toEqual([0, 0]);
  });

  test('are those of the whole optimal set, where x is not unique', () => {
    expect(solve(fromJSON({ cones: [1, 1, 1], A: [[1, 1, 1]], b: [1], c: [2, 2, 3] }))).toMatchObject({
      partition: ['B', 'B', 'N'],
      primalNondegenerate: true,
      dualNondegenerate: false,
    });
  });

  test.each([1e-7, 1e-9, 1e-11])('tell a near tie of %s from a tie', (gap) => {
    const json = {
      cones: [3, 1, 1],
      A: [
        [0, 1, 0, 1, 1 + gap],
        [0, 0, 1, 0, 0],
      ],
      b: [3, 1],
      c: [1, 0, 0, 0.5, 0.5],
    };
    expect(solve(fromJSON(json)).partition).toEqual(['R', 'N', 'B']);
  });

  test('survive a dependent row, which makes y not unique', () => {
    const json = {
      cones: [1, 1],
      A: [
        [1, 1],
        [2, 2],
      ],
      b: [1, 2],
      c: [1, 2],
    };
    expect(solve(fromJSON(json))).toMatchObject({
      partition: ['B', 'N'],
      primalNondegenerate: false,
      dualNondegenerate: true,
    });
  });

  test('are left out without polish', () => {
    const solution = solve(problem9, { at: 0.5, polish: false });
    expect(solution).toMatchObject({ status: 'optimal', partition: null, strictlyComplementary: null });
    expect(solution.objective).toBeCloseTo(-Math.SQRT1_2, 7);
  });
});

describe('without an optimum', () => {
  test('an infeasible problem has a certificate', () => {
    const { status, objective, certificate } = solve(
      fromJSON({
        cones: [3],
        A: [
          [1, 0, 0],
          [0, 1, 0],
        ],
        b: [1, 2],
        c: [0, 0, 1],
      }),
    );
    expect([status, objective]).toEqual(['infeasible', Infinity]);
    expect(dot(certificate.y, [1, 2])).toBeGreaterThan(0);
    expect(-certificate.y[0]).toBeGreaterThanOrEqual(Math.abs(certificate.y[1]) - 1e-9);
  });

  test('an unbounded one has a ray', () => {
    const { status, certificate } = solve(fromJSON({ cones: [1, 1], A: [[1, -1]], b: [1], c: [1, -2] }));
    expect(status).toBe('unbounded');
    expect(certificate.x[0]).toBeGreaterThan(0);
    expect(certificate.x[0]).toBeCloseTo(certificate.x[1], 8);
  });

  test.each([
    ['x', { cones: [3], A: [[0, 0, 1]], b: [3], c: [1, 1, 0] }],
    ['y', { cones: [3], A: [[1, 1, 0]], b: [0], c: [0, 0, 2] }],
    ['x, beside a slack,', { cones: [3, 1], A: [[0, 0, -9, -4]], b: [21], c: [4, 4, -9, -4] }],
  ])('a problem whose %s runs off gets no labels', (_, json) => {
    const solution = solve(fromJSON(json));
    expect((solution.partition ?? []).filter((label) => label !== null)).toEqual([]);
    expect(['optimal', 'unresolved']).toContain(solution.status);
  });
});

describe('limits', () => {
  test('a callback can stop the work', () => {
    expect(solve(problem9, { onProgress: () => false })).toMatchObject({
      status: 'unresolved',
      reason: 'the work was stopped',
    });
  });

  test.each([{ at: Number.NaN }, { timeLimit: -1 }, { maxIterations: 1.5 }])('%o is refused', (options) => {
    expect(() => solve(problem9, options)).toThrow(InputError);
  });
});

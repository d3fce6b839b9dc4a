import { ConeProduct } from '@conepath/cones';
import { dot, maxNorm, multiply, multiplyTransposed } from '@conepath/linalg';
import { InputError } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interiorPoint } from '../src/index.js';
import {
  planted,
  plantedInfeasible,
  plantedUnbounded,
  program,
  rescaled,
  violation,
  withBound,
  withNoise,
} from './programs.js';

const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const shapes = fc
  .record({
    free: fc.constantFrom(0, 0, 1, 3),
    cones: fc.array(fc.constantFrom(1, 1, 2, 3, 3, 4, 8), { minLength: 1, maxLength: 8 }),
    density: fc.constantFrom(1, 0.5, 0.25),
    dependent: fc.constantFrom(0, 0, 2),
    degenerate: fc.boolean(),
  })
  .chain((shape) =>
    fc.nat(shape.cones.reduce((sum, size) => sum + size, shape.free)).map((rows) => ({ ...shape, rows })),
  );

function expectOptimum(data, options = {}) {
  const result = interiorPoint(program(data), options);
  expect(result.status).toBe('optimal');
  expect(Math.abs(result.objective - data.objective)).toBeLessThan(1e-6 * Math.max(1, Math.abs(data.objective)));
  return result;
}

describe('a planted optimum', () => {
  it('is found, with a point that meets the optimality conditions', () => {
    fc.assert(
      fc.property(seeds, shapes, (seed, shape) => {
        const data = planted(seed, shape);
        expect(violation(program(data), expectOptimum(data))).toBeLessThan(1e-5);
      }),
      { numRuns: 300 },
    );
  });

  it('is found whatever the units of rows and cones', () => {
    fc.assert(fc.property(seeds, shapes, (seed, shape) => void expectOptimum(rescaled(seed, planted(seed, shape), 8))));
  });

  it('is found when zeros of A are rounding noise', () => {
    fc.assert(fc.property(seeds, shapes, (seed, shape) => void expectOptimum(withNoise(seed, planted(seed, shape)))));
  });

  it('is found beside a huge bound that is idle', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        expectOptimum(withBound(planted(seed, { cones: [3, 1, 1, 4], rows: 9 }), 1e15));
      }),
    );
  });

  it('is found in a large sparse program with a large cone', () => {
    const cones = [120, ...new Array(150).fill(1), ...new Array(40).fill(3)];
    expect(expectOptimum(planted(1, { free: 10, cones, rows: 200, density: 0.03 })).iterations).toBeLessThan(25);
  });

  it('is found to a tighter tolerance on request', () => {
    const data = planted(2, { cones: [3, 3, 1, 1, 1], rows: 4 });
    const { residual, objective } = expectOptimum(data, { tolerance: 1e-12 });
    expect(residual).toBeLessThanOrEqual(1e-12);
    expect(objective).toBeCloseTo(data.objective, 10);
  });
});

describe('certificates', () => {
  it('prove infeasibility', () => {
    fc.assert(
      fc.property(seeds, shapes, (seed, shape) => {
        const data = program(plantedInfeasible(seed, shape));
        const { status, y } = interiorPoint(data);
        expect(status).toBe('infeasible');
        const s = multiplyTransposed(data.A, y).map((v) => -v);
        expect(dot(data.b, y)).toBeCloseTo(1, 8);
        expect(maxNorm(s.subarray(0, data.free))).toBeLessThan(1e-7);
        expect(new ConeProduct(data.cones, data.free).margin(s)).toBeGreaterThan(-1e-7);
      }),
    );
  });

  it('prove unboundedness', () => {
    fc.assert(
      fc.property(seeds, shapes, (seed, shape) => {
        const data = program(plantedUnbounded(seed, shape));
        const { status, x } = interiorPoint(data);
        expect(status).toBe('unbounded');
        expect(dot(data.c, x)).toBeCloseTo(-1, 8);
        expect(maxNorm(multiply(data.A, x))).toBeLessThan(1e-7);
        expect(new ConeProduct(data.cones, data.free).margin(x)).toBeGreaterThan(-1e-12);
      }),
    );
  });

  it('call a program infeasible when its dual is infeasible too', () => {
    const both = { cones: [1, 1], A: [[1, 0]], b: [-1], c: [0, -1] };
    expect(interiorPoint(program(both)).status).toBe('infeasible');
  });

  it('tell a narrow feasible set from an empty one', () => {
    const squeezed = (width) => ({
      cones: [1, 1, 1],
      A: [
        [1, -1, 0],
        [1, 0, 1],
      ],
      b: [1, 1 + width],
      c: [1, 0, 0],
      objective: 1,
    });
    expectOptimum(squeezed(1e-6));
    expect(interiorPoint(program(squeezed(-1e-6))).status).toBe('infeasible');
  });
});

describe('hard cases', () => {
  it('never calls a weakly infeasible program optimal', () => {
    const A = [
      [1, -1, 0],
      [0, 0, 1],
    ];
    for (const c of [
      [0, 0, 0],
      [1, 0, 0],
    ]) {
      expect(interiorPoint(program({ cones: [3], A, b: [0, 1], c })).status).not.toBe('optimal');
    }
  });

  it('solves a rotated cone whose two heads differ by ten orders', () => {
    // min t with t · 1 ≥ z², as (t + 1, t − 1, 2z) in the cone, and z = 1e5.
    const A = [
      [0.5, -0.5, 0],
      [0, 0, 0.5],
    ];
    const { x } = expectOptimum({ cones: [3], A, b: [1, 1e5], c: [0.5, 0.5, 0], objective: 1e10 });
    expect(x[0] - x[1]).toBeCloseTo(2, 4);
  });

  it('keeps the gap small in the units of the user when the data are huge and the optimum is 0', () => {
    expectOptimum({ cones: [1, 1], A: [[1, 1]], b: [1e10], c: [1, 0], objective: 0 });
  });

  it('accepts no rows, no cones and no variables', () => {
    expectOptimum({ cones: [3], A: [], b: [], c: [2, 1, 1], objective: 0 });
    expectOptimum({ free: 1, cones: [], A: [[2]], b: [6], c: [5], objective: 15 });
    expectOptimum({ cones: [], A: [], b: [], c: [], objective: 0 });
    expect(interiorPoint(program({ cones: [1], A: [[0]], b: [1], c: [1] })).status).toBe('infeasible');
  });
});

describe('limits', () => {
  const data = () => program(planted(3, { cones: [4, 3, 1, 1, 1], rows: 5 }));

  it('stop after so many iterations, with the best point so far', () => {
    const result = interiorPoint(data(), { maxIterations: 2 });
    expect(result).toMatchObject({ status: 'iteration-limit', iterations: 2 });
    expect(result.reason).toContain('2 iterations');
    expect(result.residual).toBeGreaterThan(1e-8);
    expect(result.x.every(Number.isFinite)).toBe(true);
  });

  it('stop when the time is up', () => {
    expect(interiorPoint(data(), { timeLimit: 0 })).toMatchObject({ status: 'time-limit', iterations: 0 });
  });

  it('stop when the progress callback says so', () => {
    const seen: number[] = [];
    const result = interiorPoint(data(), { onProgress: ({ iteration }) => seen.push(iteration) < 3 });
    expect(result.status).toBe('stopped');
    expect(seen).toEqual([0, 1, 2]);
  });

  it('say that a tolerance is out of reach', () => {
    const result = interiorPoint(data(), { tolerance: 0 });
    expect(result.status).toBe('stalled');
    expect(result.residual).toBeLessThan(1e-10);
  });

  it('refuse bad input by name', () => {
    const good = data();
    expect(() => interiorPoint({ ...good, free: 1 })).toThrow(InputError);
    expect(() => interiorPoint({ ...good, b: good.b.slice(1) })).toThrow('b has 4 entries, but A has 5 rows');
    expect(() => interiorPoint({ ...good, c: good.c.with(2, Number.NaN) })).toThrow('entry 2 of c is NaN');
    expect(() => interiorPoint(good, { tolerance: -1 })).toThrow('tolerance must be at least 0');
  });
});

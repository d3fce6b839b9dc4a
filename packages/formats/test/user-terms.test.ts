import { toDense } from '@conepath/linalg';
import { compileModel, ModelBuilder, withDirection } from '@conepath/model';
import { coefficients, userDualRay, userRay, userSlope } from '@conepath/model/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../src/index.js';
import { plantedModels, quadraticAt, solveAt } from './planted-model.js';

// These test the model package. They stand here because they need the solver, and share their models with the writers.

const RUNS = { numRuns: Number(process.env.RUNS ?? 150) };
const dot = (u, v) => Array.from(u).reduce((sum, value, k) => sum + value * v[k], 0);
const expectNear = (got, wanted, tolerance = 1e-5) =>
  expect(Math.abs(got - wanted)).toBeLessThan(tolerance * (1 + Math.abs(wanted)));
const termsOf = (model, row) => model.quadratics.find((quadratic) => quadratic.row === row)?.terms;

function coneMargin([first, second, ...rest], rotated) {
  if (!rotated) return first - Math.hypot(second, ...rest);
  return (first + second) / Math.SQRT2 - Math.hypot((first - second) / Math.SQRT2, ...rest);
}

/** A value within its limits, whose multiplier pushes only against a limit that it touches. */
function expectComplementary(value, lower, upper, multiplier) {
  expect(Math.min(value - lower, upper - value)).toBeGreaterThan(-1e-5);
  if (Math.abs(multiplier) > 1e-2) expectNear(value, multiplier > 0 ? lower : upper, 1e-3);
}

describe('a compiled model', () => {
  it('has the planted optimum, and meets the optimality conditions in its own terms', () => {
    const property = fc.property(plantedModels, ({ model, eps, sign, optimum }) => {
      const { objective, x, y, s } = solveAt(compileModel(model), eps);
      expectNear(objective, optimum);
      const { variables, rows, direction, cones } = model;
      const A = toDense(model.A);
      const curves = A.map((_, i) => quadraticAt(termsOf(model, i), x));
      const excess = A.map((a, i) => dot(a, x) + curves[i].value - rows.rhs[i] - eps * direction.rhs[i]);
      const inCone = (of, k) => cones.some((cone) => cone.of === of && cone.members.includes(k));
      const scale = Math.max(1, ...y.map(Math.abs));
      for (let j = 0; j < x.length; j++) {
        const cost =
          variables.cost[j] + eps * direction.cost[j] + quadraticAt(termsOf(model, 'objective'), x).gradient[j];
        const column = A.map((a, i) => a[j] + curves[i].gradient[j]);
        expectNear(s[j], cost - dot(y, column), 1e-2 * scale);
        expectComplementary(x[j], variables.lower[j], variables.upper[j], inCone('variables', j) ? 0 : sign * s[j]);
      }
      for (let i = 0; i < y.length; i++) {
        if (!inCone('rows', i)) expectComplementary(excess[i], rows.lower[i], rows.upper[i], sign * y[i]);
      }
      for (const { of, members, rotated } of cones) {
        const entries = members.map((k) => (of === 'rows' ? -excess[k] : x[k]));
        expect(coneMargin(entries, rotated)).toBeGreaterThan(-1e-5);
        if (of === 'variables') continue;
        const duals = members.map((i) => -sign * y[i]);
        expect(coneMargin(duals, rotated)).toBeGreaterThan(-1e-5);
        expectNear(dot(duals, entries), 0, 1e-4);
      }
    });
    fc.assert(property, RUNS);
  });

  it('moves along each coefficient as it does along that name, at the rate that x and y give', () => {
    const property = fc.property(plantedModels, fc.nat(), fc.constantFrom(0.25, -0.25), (planted, choice, step) => {
      const { model, eps, sign, optimum } = planted;
      const problem = compileModel(model);
      const { variables, rows } = coefficients(problem, eps);
      const k = choice % (variables.length + rows.length);
      const isCost = k < variables.length;
      const { name, value, cBar, bBar, constantBar } = [...variables, ...rows][k];

      const [cost, rhs] = [model.variables.cost.slice(), model.rows.rhs.slice()];
      const [vector, slopes, place] = isCost
        ? [cost, model.direction.cost, k]
        : [rhs, model.direction.rhs, k - variables.length];
      expect(value).toBe(vector[place] + eps * slopes[place]);
      expect(name).toBe((isCost ? model.variables : model.rows).names[place]);
      vector[place] += step;
      const edited = { ...model, variables: { ...model.variables, cost }, rows: { ...model.rows, rhs } };
      const wanted = solveAt(compileModel(edited), eps);

      const moved = (from, { index, value }) => from.map((v, p) => v + step * (value[index.indexOf(p)] ?? 0));
      const got = solveAt({ ...problem, b: moved(problem.b, bBar), c: moved(problem.c, cBar) }, eps);
      fc.pre(wanted.status === 'optimal' && got.status === 'optimal');
      expectNear(got.objective + step * constantBar, wanted.objective, 1e-3);

      // The value is convex in a right-hand side and concave in a cost, and the reverse when maximizing.
      const { x, y } = solveAt(problem, eps);
      const aboveTangent = wanted.objective - optimum - step * (isCost ? x : y)[place];
      expect(sign * (isCost ? -1 : 1) * aboveTangent).toBeGreaterThan(-2e-3);
    });
    fc.assert(property, RUNS);
  });

  it('takes a direction by name, and keeps its cones', () => {
    const property = fc.property(plantedModels, ({ model: { direction, ...model }, eps, optimum }) => {
      const byName = (names, slopes) => Object.fromEntries(names.map((name, k) => [name, slopes[k]]));
      const still = compileModel(model);
      const problem = withDirection(still, {
        cost: byName(model.variables.names, direction.cost),
        rhs: byName(model.rows.names, direction.rhs),
      });
      expect(problem.cones).toEqual(still.cones);
      expectNear(solveAt(problem, eps).objective + eps * direction.constant, optimum);
    });
    fc.assert(property, RUNS);
  });
});

describe('results in the terms of the user', () => {
  it('give the slope of a maximum whose variable is shifted', () => {
    const m = new ModelBuilder();
    const x = m.variable('x', { lower: 2, upper: 5 });
    m.maximize(x.times(m.eps.plus(1)).plus(m.eps));
    const problem = m.build();
    expect(userSlope(problem, dot(problem.cBar, [3, 0]))).toBe(6);
    expectNear(solveAt(problem, 1).objective, 11);
  });

  it('give a ray in the variables, without their shifts', () => {
    const m = new ModelBuilder();
    const [x, y] = [m.variable('x', { upper: 7 }), m.variable('y', { lower: 3, upper: 4 })];
    m.maximize(y.minus(x));
    const problem = m.build();
    const ray = userRay(problem, solveAt(problem).x);
    expectNear(ray[0], -1);
    expectNear(ray[1], 0);
  });

  it('give weights for the rows that contradict each other', () => {
    const m = new ModelBuilder();
    const x = m.variable('x');
    m.atLeast('floor', x.times(2), 6);
    m.atMost('ceiling', x, 1);
    const problem = m.build();
    const [floor, ceiling] = userDualRay(problem, solveAt(problem).y);
    expectNear(floor, 0.25);
    expectNear(ceiling, -0.5);
  });

  it('keep their digits beside a huge bound', () => {
    const m = new ModelBuilder();
    const x = m.variable('x', { lower: -1e15 });
    m.equal('pin', x, 0.1);
    expect(m.build().b).toContain(0.1);
  });

  it.each([
    ['L', 1, -0.1],
    ['G', -1, 0.1],
  ])('give the dual of an %s row that spells a cone, which takes no direction', (kind, sign, dual) => {
    // t = √(25 − rhs) for the L row.
    const { problem } = readProblem(
      `ROWS\n N obj\n ${kind} k\nCOLUMNS\n t obj 1\n u obj 0\nBOUNDS\n FX b u 5\n` +
        `QCMATRIX k\n t t ${-sign}\n u u ${sign}\nENDATA`,
    );
    expectNear(solveAt(problem).y[0], dual, 1e-4);
    expect(coefficients(problem).rows).toEqual([]);
    expect(() => withDirection(problem, { rhs: { k: 1 } })).toThrow(/"k" spells a cone/);
  });

  it('solve a built lasso, with the dual of its norm', () => {
    const m = new ModelBuilder();
    const [beta, size, loss] = m.variables(['beta', 'size', 'loss']);
    m.normAtMost('fit', [beta.minus(3), 4], loss);
    const penalty = m.normAtMost('penalty', [beta], size);
    m.minimize(loss.plus(size.times(m.eps)));
    const { objective, x, y, s } = solveAt(m.build(), 5 / 13);
    expectNear(x[beta.index], 4 / 3, 1e-4);
    expectNear(objective, 13 / 3 + 20 / 39);
    expectNear(y[penalty.index], -5 / 13);
    expect(Array.from(s)).toEqual([0, 0, 0]);
  });

  it.each([1e-8, 1, 1e8])('solve a quadratic objective of size %d to the same relative accuracy', (size) => {
    const m = new ModelBuilder();
    const x = m.variables('x', 2, { lower: 0 });
    m.equal('budget', m.sum(x), 1);
    m.minimize(x[0].times(x[0]).plus(x[1].times(x[1]).times(3)).times(size));
    expectNear(solveAt(m.build()).objective / size, 0.75, 1e-7);
  });
});

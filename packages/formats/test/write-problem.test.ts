import { compileModel, fromJSON, hasDirection, ModelBuilder, rowNames, toModel, variableNames } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem, writeProblem } from '../src/index.js';
import { plantedModels, solveAt } from './planted-model.js';

const FORMATS = ['json', 'cbf', 'mps'];
const convert = (problem, format, at = 0) => readProblem(writeProblem(problem, { format, at }).text).problem;

function named(variables, rows, cost = 1) {
  const m = new ModelBuilder();
  const x = m.variables(variables, { lower: -1, upper: 2 });
  for (const row of rows) m.between(row, m.sum(x), { lower: 0, upper: 1 });
  m.minimize(m.sum(x).times(cost));
  return m.build();
}

describe('a round trip', () => {
  it('through any two formats keeps the optimum', () => {
    const format = fc.constantFrom(...FORMATS);
    const property = fc.property(plantedModels, format, format, ({ model, eps, optimum }, first, second) => {
      const once = convert(compileModel(model), first, eps);
      const twice = convert(once, second, first === 'json' ? eps : 0);
      expect(hasDirection(twice)).toBe(first === 'json' && second === 'json');
      expect(Math.abs(solveAt(twice, eps).objective - optimum)).toBeLessThan(1e-5 * (1 + Math.abs(optimum)));
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 200) });
  });

  it.each(FORMATS)('through %s changes nothing the second time', (format) => {
    const property = fc.property(plantedModels, ({ model }) => {
      const once = convert(compileModel(model), format);
      const { A, b, c, cones } = convert(once, format);
      expect({ A, b, c, cones }).toEqual({ A: once.A, b: once.b, c: once.c, cones: once.cones });
    });
    fc.assert(property, { numRuns: 50 });
  });

  it.each(FORMATS)('through %s keeps the values of variables and the duals of rows', (format) => {
    const m = new ModelBuilder();
    const [x, y, fixed] = [
      m.variable('x', { lower: 1 }),
      m.variable('y', { upper: 4 }),
      m.variable('z', { lower: 2, upper: 2 }),
    ];
    m.atMost('cap', x.plus(y).plus(fixed), 9);
    m.maximize(x.times(2).plus(y.times(3)));
    const problem = convert(m.build(), format);
    const solution = solveAt(problem);
    const value = (name, k) => solution.x[format === 'cbf' ? k : variableNames(problem).indexOf(name)];
    expect(['x', 'y', 'z'].map(value)).toEqual([3, 4, 2].map((v) => expect.closeTo(v, 6)));
    expect(solution.y[0]).toBeCloseTo(2, 6);
    expect(rowNames(problem)[0]).toBe(format === 'cbf' ? 'r0' : 'cap');
  });

  it.each(FORMATS)('through %s keeps every digit', (format) => {
    const property = fc.property(fc.double({ min: 1e-300, max: 1e29, noNaN: true }), (v) => {
      const { A, rows, variables } = toModel(convert(fromJSON({ cones: [1], A: [[v]], b: [v], c: [-v] }), format));
      expect([A.value[0], rows.rhs[0], -variables.cost[0]]).toEqual([v, v, v]);
    });
    fc.assert(property);
  });

  it('through MPS survives any names', () => {
    const words = fc.constantFrom(
      'RHS',
      'BND',
      'COST',
      'MARKER',
      "'MARKER'",
      '$',
      '*',
      '1',
      'a b',
      'a_b',
      'a 1 2',
      'ENDATA',
      'e0',
    );
    const names = fc.uniqueArray(
      fc.oneof(words, fc.string({ minLength: 1, unit: 'grapheme' }), fc.string({ minLength: 1 })),
      {
        minLength: 1,
        maxLength: 3,
      },
    );
    const property = fc.property(names, names, (variables, rows) => {
      const source = named(variables, rows);
      const { text, warnings } = writeProblem(source, { format: 'mps' });
      const { problem } = readProblem(text);
      expect([problem.A, problem.b, problem.c]).toEqual([source.A, source.b, source.c]);
      if (warnings.length === 0) expect([variableNames(problem), rowNames(problem)]).toEqual([variables, rows]);
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300) });
  });
});

describe('the warnings of a writer', () => {
  const warningsOf = (problem, format, at = 0) => writeProblem(problem, { format, at }).warnings.join('\n');
  const disc = fromJSON({ cones: [3], A: [[1, 0, 0]], b: [1], c: [0, 1, 0], cBar: [0, 0, 1] });

  it('name the direction and the names that are left out', () => {
    expect(warningsOf(disc, 'json')).toBe('');
    expect(warningsOf(disc, 'json', 2)).toMatch(/ε = 2 is not applied/);
    expect(warningsOf(disc, 'cbf', 2)).toMatch(/^CBF holds no direction.*ε = 2$/);
    expect(warningsOf(named(['x'], ['r']), 'cbf')).toMatch(/^CBF holds no names/);
  });

  it('say when spaces in names cannot be kept', () => {
    expect(warningsOf(named(['MY VAR'], ['ROW ONE']), 'mps')).toBe('');
    expect(warningsOf(named(['MY VAR'], ['ROW ONE'], 1 / 3), 'mps')).toMatch(/underscores: "MY VAR", "ROW ONE"/);
  });

  it('become a refusal where the optimum would change', () => {
    const huge = fromJSON({ cones: [1], A: [[1]], b: [1e31], c: [1] });
    expect(() => writeProblem(huge, { format: 'mps' })).toThrow(/1e\+31 for "r0"/);
  });
});

it('gives the sets of an MPS file names that no row or column has', () => {
  const mps = 'ROWS\n N cost\n G RHS\nCOLUMNS\n BND cost 1 RHS 1\nRHS\n b RHS 11\nBOUNDS\n UP b BND 12\nENDATA';
  const { text } = writeProblem(readProblem(mps).problem, { format: 'mps' });
  expect(text).toMatch(/^ +RHS\S+ +RHS +11$/m);
  expect(text).toMatch(/^ UP BND\S+ +BND +12$/m);
});

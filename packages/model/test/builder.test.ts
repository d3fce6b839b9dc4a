import { toDense } from '@conepath/linalg';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasDirection, ModelBuilder, rowNames, toModel } from '../src/index.js';
import { userSolution } from '../src/internal.js';

function build(describeModel) {
  const m = new ModelBuilder();
  describeModel(m);
  return m.build();
}

const shape = ({ free, cones, A }) => ({ free, cones: Array.from(cones), rows: A.rows });

describe('the standard form is small', () => {
  it.each([
    [{}, { free: 1, cones: [], rows: 0 }],
    [{ lower: 2 }, { free: 0, cones: [1], rows: 0 }],
    [{ upper: -2 }, { free: 0, cones: [1], rows: 0 }],
    [{ lower: 1e9 }, { free: 0, cones: [1], rows: 0 }],
    [
      { lower: -1, upper: 2 },
      { free: 0, cones: [1, 1], rows: 1 },
    ],
  ])('for a variable with the bounds %j', (bounds, wanted) => {
    expect(shape(build((m) => m.variable('x', bounds)))).toEqual(wanted);
  });

  it('for variables that lie directly in a cone, or a rotated one', () => {
    const norm = build((m) => m.normAtMost('k', m.variables('x', 3), m.variable('t')));
    expect(shape(norm)).toEqual({ free: 0, cones: [4], rows: 0 });
    const rotated = build((m) =>
      m.rotatedCone('k', m.variables('x', 2), m.variable('t'), m.variable('u', { lower: 0 })),
    );
    expect(shape(rotated)).toEqual({ free: 0, cones: [4], rows: 0 });
  });

  it('for a quadratic of low rank', () => {
    const problem = build((m) => {
      const total = m.sum(m.variables('x', 5));
      m.minimize(total.times(total));
    });
    expect(shape(problem)).toEqual({ free: 5, cones: [3], rows: 2 });
  });

  it('for fixed variables and free rows, which still appear in results', () => {
    const problem = build((m) => {
      const [x, fixed] = [m.variable('x'), m.variable('fixed', { lower: 2, upper: 2 })];
      m.between('idle', x, {});
      m.equal('tie', x, fixed.times(3));
      m.minimize(x.plus(fixed.times(m.eps)));
    });
    expect(shape(problem)).toEqual({ free: 1, cones: [], rows: 1 });
    const point = { x: Float64Array.of(6), y: Float64Array.of(1), s: Float64Array.of(0) };
    const { objective, x, y, s } = userSolution(problem, 5, point);
    expect([objective, [...x], [...y], [...s]]).toEqual([16, [6, 2], [0, 1], [0, 8]]);
  });
});

describe('the builder', () => {
  it('moves everything but the variables to the right-hand side', () => {
    const problem = build((m) => {
      const [x, y] = m.variables(['x', 'y']);
      m.atMost('r', x.times(2).plus(1), y.plus(m.eps.times(3)).plus(5));
    });
    const { A, rows, direction } = toModel(problem);
    expect([toDense(A), rows.rhs[0], direction.rhs[0]]).toEqual([[[2, -1]], 4, 3]);
    expect(hasDirection(problem)).toBe(true);
    expect(hasDirection(build((m) => m.variable('x')))).toBe(false);
  });

  it('expands expressions as arithmetic does, however often a part is reused', () => {
    const step = fc.tuple(fc.constantFrom('plus', 'minus'), fc.nat(), fc.nat(), fc.integer({ min: -2, max: 2 }));
    const property = fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
      const values = [3, -7, 1];
      const problem = build((m) => {
        const made = [...m.variables(['x', 'y']), m.sum([1])];
        for (const [method, first, second, factor] of steps) {
          const [a, b] = [first % made.length, second % made.length];
          made.push(made[a][method](made[b].times(factor)));
          values.push(values[a] + (method === 'plus' ? factor : -factor) * values[b]);
        }
        m.minimize(made.at(-1));
      });
      expect(3 * problem.c[0] - 7 * problem.c[1] + problem.terms.constant).toBe(values.at(-1) + 0);
    });
    fc.assert(property);
  });

  it('gives a quadratic form the same terms on variables as on expressions', () => {
    const Q = [
      [2, 1],
      [0, 3],
    ];
    const standardForm = (wrap) => {
      const { A, b, c } = build((m) => m.minimize(m.quadratic(Q, m.variables('x', 2).map(wrap)).times(m.sum([2]))));
      return { A, b, c };
    };
    expect(standardForm((x) => x)).toEqual(standardForm((x) => x.plus(0)));
  });

  it('takes long chains, and ones that use each link twice', () => {
    const problem = build((m) => {
      let total = m.variable('x');
      for (let k = 0; k < 100; k++) total = total.plus(total);
      for (let k = 0; k < 50_000; k++) total = total.plus(1);
      m.minimize(total);
    });
    expect([problem.c[0], problem.terms.constant]).toEqual([2 ** 100, 50_000]);
  });

  it.each([
    [(m) => m.variable('x'), /already a variable named "x"/],
    [(m) => m.variable('y', { lower: 2, upper: 1 }), /"y" has the lower limit 2, above/],
    [(m) => m.variable('y', { lower: Number.NaN }), /lower limit of the variable "y"/],
    [(m) => m.variable('y', { min: 0 }), /unknown key "min"/],
    [(m) => m.variables('y', 1e9), /over the limit/],
    [(m, x) => m.equal('r', x, Number.NaN), /not NaN/],
    [(m, x) => m.equal('r', 2 * x, 1), /use plus, minus and times/],
    [(m, x) => m.equal('r', x.times(m.eps), 1), /"r" multiplies a variable by ε/],
    [(m, x) => m.dot([1, 2], [x]), /2 entries, but there are 1/],
    [(m, x) => m.normAtMost('r', [x, x.times(x)], 1), /"r" has an entry that is not linear/],
    [(m) => m.equal('r', new ModelBuilder().variable('x'), 1), /"x" of another builder/],
    [(m) => m.eps.times(m.eps), /ε twice/],
    [(_, x) => x.times(x).times(x), /more than two variables/],
  ])('refuses %s, and stays as it was', (call, message) => {
    const m = new ModelBuilder();
    const x = m.variable('x');
    expect(() => call(m, x)).toThrow(message);
    expect([shape(m.build()), rowNames(m.build())]).toEqual([{ free: 1, cones: [], rows: 0 }, []]);
  });

  it.each([
    [(m, x, y) => m.minimize(x.times(y)), /objective is not convex/],
    [(m, x) => m.maximize(x.times(x)), /not concave/],
    [(m, x) => m.atLeast('r', x.times(x), 1), /"r" is not convex|needs a lower bound/],
    [(m, x) => m.equal('r', x.times(x), 1), /"r" is not convex: it is an equation/],
    [(m, x, y) => m.atMost('r', x.times(x), y.times(y)), /"y" needs a lower bound of 0/],
    [(m, x, y) => m.atMost('r', x.times(x), y.times(y).plus(1)), /does not spell a cone/],
  ])('refuses to build %s', (call, message) => {
    expect(() => build((m) => call(m, ...m.variables(['x', 'y'])))).toThrow(message);
  });
});

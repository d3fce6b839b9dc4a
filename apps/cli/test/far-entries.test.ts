import { expect, test } from 'vitest';
import { ModelBuilder, solve } from '../src/index.js';

// These test the model package. They stand here because they need the whole solver.

const optimum = (m: ModelBuilder) => solve(m.build()).objective;

test.each([1e6, 1e9, 1e20])('bounds of %d that do not bind change nothing', (far) => {
  const m = new ModelBuilder();
  const [x, y, z] = m.variables(['x', 'y', 'z'], { lower: -far, upper: far });
  m.normAtMost('disc', [x.minus(1), y.minus(2)], z);
  m.atMost('radius', z, 5);
  m.minimize(x.times(3).plus(y.times(4)));
  expect(optimum(m)).toBeCloseTo(11 - 25, 9);
});

test.each([1e6, 1e10])('penalties of %d that are not paid change nothing', (far) => {
  const m = new ModelBuilder();
  const [x, y] = m.variables(['x', 'y']);
  const misses = m.variables('miss', 6, { lower: 0 });
  m.equal('sum', x.plus(y).plus(m.dot([1, -1, 0, 0, 0, 0], misses)), 1.1);
  m.atMost('gap', x.minus(y).plus(m.dot([0, 0, 1, -1, 0, 0], misses)), 3);
  m.atLeast('floor', x.plus(y.times(3)).plus(m.dot([0, 0, 0, 0, 1, -1], misses)), -2);
  m.minimize(m.sum([x.times(x), y.times(y), x.times(0.3), y.times(0.3), m.sum(misses).times(far)]));
  expect(optimum(m)).toBeCloseTo(2 * 0.55 ** 2 + 0.33, 9);
});

test('an optimal set that stretches out to a far bound keeps the digits of its value', () => {
  const m = new ModelBuilder();
  const x = m.variable('x', { lower: -1e9, upper: 1e9 });
  const y = m.variable('y', { lower: 0, upper: 1e9 });
  m.equal('sum', x.times(2).plus(y), 1.1);
  m.minimize(x.times(4).plus(y.times(2)));
  expect(optimum(m)).toBeCloseTo(2.2, 12);
});

import { fromJSON, ModelBuilder } from '@conepath/model';
import { solve } from '@conepath/partition';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ranging, sweep } from '../../src/index.js';

/** The greatest x + εy on the unit disc, with y = 0.6 enforced by a penalty. */
function penalized(penalty) {
  const m = new ModelBuilder();
  const [x, y] = m.variables(['x', 'y']);
  const [over, under] = m.variables(['over', 'under'], { lower: 0 });
  m.normAtMost('disc', [x, y], 1);
  m.equal('level', y.minus(over).plus(under), 0.6);
  m.maximize(x.plus(y.times(m.eps)).minus(over.plus(under).times(penalty)));
  return m.build();
}

/** The least (ε − 1)x + y with x + y ≥ 1 and x ≤ limit, which is (ε − 1) · limit for ε < 1. */
const capped = (limit) =>
  fromJSON({
    cones: [1, 1, 1, 1],
    A: [
      [1, 1, -1, 0],
      [1, 0, 0, 1],
    ],
    b: [1, limit],
    c: [-1, 1, 0, 0],
    cBar: [1, 0, 0, 0],
  });

const huge = fc.integer({ min: 6, max: 19 }).map((power) => 10 ** power);

test('an idle penalty of any size changes nothing', () => {
  fc.assert(
    fc.property(huge, fc.integer({ min: -9, max: 9 }), (penalty, at) => {
      const objective = expect.closeTo(0.8 + 0.6 * at, 8);
      expect(solve(penalized(penalty), { at })).toMatchObject({ status: 'optimal', objective });
      const path = sweep(penalized(penalty), { from: -10, to: 10 });
      expect([path.status, path.pieces.length, path.at(at).objective]).toEqual(['complete', 1, objective]);
    }),
    { numRuns: 30 },
  );
});

test('a huge limit that binds gives the right value or none, and is never taken for no limit', () => {
  fc.assert(
    fc.property(huge, (limit) => {
      const path = sweep(capped(limit), { from: -1, to: 3 });
      expect(path.domain).toMatchObject({ lo: -1, hi: 3 });
      for (const result of [solve(capped(limit)), path.at(0), ranging(capped(limit))]) {
        if (result.status !== 'unresolved') expect(result.objective / limit).toBeCloseTo(-1, 6);
      }
      expect(path.at(1.5).objective).toBeCloseTo(0.5, 8);
    }),
    { numRuns: 30 },
  );
});

test('a huge penalty that has to be paid is never taken for infeasibility', () => {
  fc.assert(
    fc.property(huge, (penalty) => {
      // (1, u) lies in a cone, and u₁ + shortfall = 2 + ε.
      const A = [
        [1, 0, 0, 0],
        [0, 1, 0, 1],
      ];
      const problem = fromJSON({ cones: [3, 1], A, b: [1, 2], bBar: [0, 1], c: [0, 1, 0, penalty] });
      const path = sweep(problem, { from: -2, to: 1 });
      expect(path.domain).toMatchObject({ lo: -2, hi: 1 });
      for (const result of [solve(problem), path.at(0)]) {
        if (result.status !== 'unresolved') expect(result.objective / (penalty + 1)).toBeCloseTo(1, 6);
      }
    }),
    { numRuns: 30 },
  );
});

test.each([1e-200, 1e100])('costs of size %s are refused', (size) => {
  const problem = fromJSON({ cones: [3], A: [[1, 0, 0]], b: [1], c: [0, size, size], cBar: [0, 1, 0] });
  for (const call of [solve, sweep, ranging]) expect(() => call(problem)).toThrow(/largest cost.*1e-75 and 1e75/);
});

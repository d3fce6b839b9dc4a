import { fromJSON, InputError, ModelBuilder, type Problem, withDirection } from '@conepath/model';
import { solve } from '@conepath/partition';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type CoefficientRange, type Ranging, ranging } from '../src/index.js';
import { assignment, degenerateProgram } from './linear-programs.js';

const near = (value: number) => (Number.isFinite(value) ? expect.closeTo(value, 8) : value);
const side = (slope: number, limit: number, linear = true) => ({ slope: near(slope), limit: near(limit), linear });

/** Three constraints meet at the optimum (2, 2), in two dimensions. */
function vertex(): Problem {
  const m = new ModelBuilder();
  const [x, y] = m.variables(['x', 'y'], { lower: 0 });
  const fixed = m.variable('fixed', { lower: 3, upper: 3 });
  m.atMost('capx', x, 2);
  m.atMost('capy', y, 2);
  m.atMost('both', x.plus(y), 4);
  m.maximize(m.dot([2, 1, 5], [x, y, fixed]).plus(1));
  return m.build();
}

/** Each side, as independent solves see it: its slope, one partition up to the limit, and another beyond. */
function expectAgreementWithSolves(problem: Problem, result: Ranging): void {
  expect(result).toMatchObject({ status: 'complete', objective: near(valueAt(problem, 0)) });
  for (const range of result.variables) expectRange(withDirection(problem, { cost: { [range.name]: 1 } }), range);
  for (const range of result.rows) expectRange(withDirection(problem, { rhs: { [range.name]: 1 } }), range);
}

function expectRange(problem: Problem, { value, down, up }: CoefficientRange): void {
  const start = valueAt(problem, 0);
  for (const [heading, { slope, limit, linear }] of [
    [-1, down],
    [1, up],
  ] as const) {
    if (slope === null || limit === null) {
      expect(Math.abs(valueAt(problem, heading * 1e-3))).toBe(Infinity);
      continue;
    }
    const reach = Number.isFinite(limit) ? limit - value : 5 * heading;
    const bend = (eps: number): number => Math.abs((valueAt(problem, eps) - start) / eps - slope);
    if (linear) expect(bend(0.99 * reach)).toBeLessThan(1e-8);
    else expect(bend(1e-5 * reach)).toBeLessThan(0.02 * bend(0.99 * reach));
    const inside = partitionAt(problem, 0.01 * reach);
    expect(partitionAt(problem, 0.99 * reach)).toEqual(inside);
    if (Number.isFinite(limit)) expect(partitionAt(problem, 1.01 * reach)).not.toEqual(inside);
  }
}

function valueAt(problem: Problem, at: number): number {
  const solution = solve(problem, { at });
  return solution.status === 'unresolved' ? Number.NaN : solution.objective;
}

function partitionAt(problem: Problem, at: number): unknown {
  const solution = solve(problem, { at });
  return solution.status === 'optimal' ? solution.partition : solution.status;
}

describe('a linear program', () => {
  test('has two slopes at a degenerate vertex, in its own sense and names', () => {
    expect(ranging(vertex())).toMatchObject({
      status: 'complete',
      objective: 22,
      variables: [
        { name: 'x', value: 2, down: side(2, 0), up: side(2, Infinity) },
        { name: 'y', value: 1, down: side(2, 0), up: side(2, Infinity) },
        { name: 'fixed', value: 5, down: side(3, -Infinity), up: side(3, Infinity) },
      ],
      rows: [
        { name: 'capx', value: 2, down: side(2, 0), up: side(1, 4) },
        { name: 'capy', value: 2, down: side(1, 0), up: side(0, Infinity) },
        { name: 'both', value: 4, down: side(1, 2), up: side(0, Infinity) },
      ],
    });
  });

  test('has no slope for a dependent row', () => {
    const end = { slope: null, limit: 1, linear: null };
    expect(ranging(fromJSON(assignment(3)), { rows: ['r0'] }).rows).toEqual([
      { name: 'r0', value: 1, down: end, up: end },
    ]);
  });

  test('agrees with independent solves, and needs no interior-point solve', () => {
    fc.assert(
      fc.property(degenerateProgram, (program) => {
        const problem = fromJSON(program);
        const result = ranging(problem);
        const { status } = solve(problem);
        expect(result.counts.solves).toBe(0);
        if (status === 'optimal') expectAgreementWithSolves(problem, result);
        else expect(result).toMatchObject({ status, objective: valueAt(problem, 0), variables: [], rows: [] });
      }),
      { numRuns: 30 },
    );
  });
});

describe('a cone program', () => {
  test('says which pieces are curved, from one solve', () => {
    // The least −x on the unit disc, below y = 1/2. A cost c on y turns the optimum to (1, −c) / √(1 + c²).
    const m = new ModelBuilder();
    const [x, y] = m.variables(['x', 'y']);
    m.normAtMost('disc', [x, y], 1);
    m.atMost('roof', y, 0.5);
    m.minimize(x.times(-1));
    expect(ranging(m.build(), { variables: ['y', 'x'], rows: ['roof'] })).toMatchObject({
      variables: [
        { name: 'x', down: side(1, -Infinity), up: side(1, 0) },
        { name: 'y', down: side(0, -1 / Math.sqrt(3), false), up: side(0, Infinity, false) },
      ],
      rows: [{ name: 'roof', down: side(0, 0), up: side(0, Infinity) }],
      counts: { solves: 1 },
    });
  });

  test('is ranged from a transition point', () => {
    const A = [
      [1, 0, 0, 0, 0],
      [0, 0, 1, -1, 0],
      [0, 1, 0, 0, -1],
    ];
    const problem = fromJSON({ cones: [3, 2], A, b: [1, 0, 1], c: [0, 0, -1, 0, 0] });
    expectAgreementWithSolves(problem, ranging(problem));
  });

  test('may come from a quadratic objective', () => {
    const m = new ModelBuilder();
    const w = m.variables('w', 3, { lower: 0 });
    m.equal('budget', m.sum(w), 1);
    m.minimize(
      m
        .quadratic(
          [
            [2, 1, 0],
            [1, 3, 0],
            [0, 0, 1],
          ],
          w,
        )
        .plus(m.dot([0, 0.5, 4], w)),
    );
    const problem = m.build();
    expectAgreementWithSolves(problem, ranging(problem));
  });
});

describe('the options', () => {
  test('refuse an unknown name, with the nearest match', () => {
    expect(() => ranging(vertex(), { rows: ['capz'] })).toThrow(
      new InputError('there is no row "capz"; the nearest is "capx"'),
    );
    expect(() => ranging(vertex(), { variables: ['both'] })).toThrow(/"both" is a row/);
    expect(() => ranging(vertex(), { rows: 'both' as never })).toThrow(/rows must be a list of names/);
  });

  test('leave out what is not claimed', () => {
    const whole = ranging(vertex());
    expect(ranging(vertex(), { claim: (position) => position % 2 === 0 })).toMatchObject({
      status: 'complete',
      variables: [whole.variables[0], whole.variables[2]],
      rows: [whole.rows[1]],
    });
  });

  test('stop the work, and what is left has a reason', () => {
    const whole = ranging(vertex());
    const stopped = ranging(vertex(), { onProgress: ({ fraction }) => fraction < 0.5 });
    expect(stopped).toMatchObject({ status: 'partial', objective: 22, variables: whole.variables });
    expect(stopped.rows[0].up).toEqual({ slope: null, limit: null, linear: null, reason: 'the work was stopped' });
    expect(ranging(vertex(), { timeLimit: 0 })).toMatchObject({ status: 'unresolved', objective: null });
  });
});

import { readTable } from '@conepath/formats/table';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compress } from '../src/columns.js';
import { groupsFromTable, lasso } from '../src/index.js';
import { centred, dot, middles, mix, randomColumns, sum } from './data.js';

const norm = (values) => Math.hypot(...values);
const cuts = ({ knots }) => knots.map(({ eps }) => eps);
const near = (values) => values.map((v) => expect.closeTo(v, 9));

/** From the raw data: the fit meets the optimality conditions of the ordinary group lasso at its λ. */
function expectOptimal({ c0: y, ...data }, groups, { eps, lambda, intercept, coefficients }) {
  const names = Object.keys(data);
  const fitted = mix(
    Object.values(data),
    names.map((name) => coefficients[name]),
  );
  const residual = y.map((v, i) => v - intercept - fitted[i]);
  expect(sum(residual)).toBeCloseTo(0, 8);
  expect(lambda).toBeCloseTo(eps * norm(residual), 8);
  for (const group of new Set(names.map((name) => groups[name] ?? name))) {
    const members = names.filter((name) => (groups[name] ?? name) === group);
    const scales = members.map((name) => norm(centred(data[name])));
    const beta = members.map((name, k) => coefficients[name] * scales[k]);
    const pull = members.map((name, k) => (scales[k] > 1e-12 ? dot(centred(data[name]), residual) / scales[k] : 0));
    const limit = lambda * Math.sqrt(members.length);
    expect(norm(pull)).toBeLessThan(limit + 1e-8);
    expect(dot(pull, beta)).toBeCloseTo(limit * norm(beta), 7);
  }
}

function expectPath(data, groups = {}) {
  const result = lasso(data, { target: 'c0', groups });
  expect(result.path.status).toBe('complete');
  expect(cuts(result)).toEqual([
    0,
    ...result.path.pieces.filter(({ kind }) => kind === 'transition').map(({ lo }) => lo),
  ]);
  for (const fit of [...result.knots, ...middles(result.path).map(result.at)]) expectOptimal(data, groups, fit);
  expect(result.knots.at(-1).x.every((v) => v === 0)).toBe(true);
  return result;
}

test('orthogonal columns are soft-thresholded', () => {
  // y = 10 + 3 u + 2 v + w, for orthonormal u, v and w; a = 5 + 2 u and b = 20 v.
  const { knots } = lasso({ a: [6, 6, 4, 4], b: [10, -10, 10, -10], y: [13, 10, 9, 8] }, { target: 'Y' });
  expect(knots).toMatchObject([
    { eps: 0, lambda: 0, enters: ['a', 'b'], leaves: [] },
    { eps: expect.closeTo(2 / 3, 10), lambda: expect.closeTo(2, 9), alpha: expect.closeTo(1, 9), leaves: ['b'] },
    {
      eps: expect.closeTo(3 / Math.sqrt(14), 10),
      lambda: expect.closeTo(3, 9),
      leaves: ['a'],
      rSquared: expect.closeTo(0, 12),
    },
  ]);
  expect(knots.map(({ intercept, x }) => [intercept, ...x])).toEqual(
    [
      [2.5, 1.5, 0.1],
      [7.5, 0.5, 0],
      [10, 0, 0],
    ].map(near),
  );
});

describe('every fit is optimal', () => {
  const GROUPS = { c1: 'g', c2: 'g', c3: 'g', c5: 'h', c6: 'h' };
  test.each([
    ['the lasso', 25, 8, {}],
    ['the group lasso', 25, 8, GROUPS],
    ['more columns than rows', 6, 12, {}],
    ['groups and more columns than rows', 6, 9, GROUPS],
  ])('%s', (_, rows, columns, groups) => {
    fc.assert(
      fc.property(fc.nat(), (seed) => void expectPath(randomColumns(seed, rows, columns), groups)),
      { numRuns: 10 },
    );
  });

  test('a knot before a piece that is only 1e-8 wide is exact too', () => {
    const found = cuts(expectPath(randomColumns(197975, 6, 9), GROUPS));
    expect(Math.min(...found.slice(1).map((eps, k) => eps - found[k]))).toBeLessThan(1e-8);
  });

  test('an exact fit ends in a jump', () => {
    const jump = expectPath(randomColumns(1, 6, 12)).knots.find(({ before }) => before);
    expect(jump.before.residualNorm).toBe(0);
    expect(jump.residualNorm).toBeGreaterThan(0);
  });

  test('constant and duplicate columns change no knot', () => {
    const data = randomColumns(2, 20, 5);
    const result = expectPath({ ...data, flat: data.c1.map(() => 0.1), copy: data.c1.map((v) => 32 - 1.8 * v) });
    expect(cuts(result)).toEqual(near(cuts(lasso(data, { target: 'c0' }))));
    const { flat, copy, c1 } = result.knots[0].coefficients;
    expect([flat, -1.8 * copy]).toEqual([0, expect.closeTo(c1, 12)]);
    expect(result.warnings).toEqual([expect.stringMatching(/constant.*"flat"/), expect.stringMatching(/"c1", "copy"/)]);
  });

  test('a group may hold every level of a factor, and a constant', () => {
    const data = randomColumns(3, 21, 3);
    const level = (k) => data.c0.map((_, i) => Number(i % 3 === k));
    expectPath(
      { ...data, l0: level(0), l1: level(1), l2: level(2), l3: level(3) },
      { l0: 'l', l1: 'l', l2: 'l', l3: 'l' },
    );
  });
});

describe('from a table', () => {
  const table = readTable(',x,town,z,Y\n0,1,Oslo,4,2\n1,2,Bern,NA,3\n2,4,Rome,1,9\n3,3,Kyiv,5,4\n4,7,Riga,2,8');

  test('an index and text are left out, and a row with a gap is dropped', () => {
    const { predictors, rows, warnings } = lasso(table, { target: ' y ' });
    expect(predictors.map(({ name }) => name)).toEqual(['x', 'z']);
    expect(rows).toEqual({ used: 4, dropped: 1 });
    expect(warnings).toHaveLength(3);
  });

  test('groups may be words or numbers', () => {
    expect(groupsFromTable(readTable('Column;Group\nx;1\nz;1\nw;'))).toEqual({ x: '1', z: '1' });
    expect(groupsFromTable(readTable('group,column\n1,x\nb,z\nb,w'))).toEqual({ x: '1', z: 'b', w: 'b' });
    expect(groupsFromTable(readTable('column,group\nx,1.1\nz,1.10'))).toEqual({ x: '1.1', z: '1.10' });
    expect(() => groupsFromTable(readTable('column,group\nx,a\nx,b'))).toThrow(/line 3: "x" is in two groups/);
    expect(() => groupsFromTable(readTable('x,a\nz,a'))).toThrow(/column,group/);
  });

  test.each([
    [table, { target: 'price' }, /no column "price"/],
    [table, { target: 'town' }, /text such as "Oslo"/],
    [table, { target: 'Y', groups: { q: 'g' } }, /no column "q".*group "g"/],
    [table, { target: 'Y', exclude: ['x', 'z'] }, /no column of numbers/],
    [{ x: [1, 2, 3], y: [5, 5, 5] }, { target: 'y' }, /constant/],
    [{ x: [1, 2], y: [5, 6, 7] }, { target: 'y' }, /not a list of 2/],
    [{ x: [1, null], y: [5, 6] }, { target: 'y' }, /entry 1 is null/],
  ])('refusal %#', (data, options, message) => expect(() => lasso(data, options)).toThrow(message));
});

test('compressing columns keeps their inner products, and leaves as many rows as their rank', () => {
  const check = (seed, rows, count) => {
    const columns = Object.values(randomColumns(seed, rows, count));
    const all = [
      ...columns,
      mix(
        columns,
        columns.map(() => 1),
      ),
      columns[0].map(() => 0),
    ];
    const short = compress(all.map((column) => Float64Array.from(column))).map((column) => [...column]);
    expect(short[0]).toHaveLength(Math.min(rows, count));
    expect(short.flatMap((a) => short.map((b) => dot(a, b)))).toEqual(
      near(all.flatMap((a) => all.map((b) => dot(a, b)))),
    );
  };
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 8 }), check));
});

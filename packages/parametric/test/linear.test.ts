import { dot, maxNorm, multiplyTransposed, toDense } from '@conepath/linalg';
import { applyScaling, fromJSON, type Problem, programAt } from '@conepath/model';
import { solve } from '@conepath/partition';
import { Effort, toBlock } from '@conepath/partition/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Path, sweep } from '../src/index.js';
import { traceLinear } from '../src/linear/trace-linear.js';
import { Survey } from '../src/survey/survey.js';
import { sweepWith } from '../src/sweep.js';
import { assignment, degenerateProgram } from './linear-programs.js';

const range = fc.constantFrom({}, {}, { from: 0 }, { to: 1 }, { from: -1, to: 0.5 }, { from: 0, to: 0 });

const near = (value: number) => (Number.isFinite(value) ? expect.closeTo(value, 8) : value);
const transitions = (path: Path): number[] => path.pieces.flatMap(({ kind, lo }) => (kind === 'transition' ? lo : []));

function outline({ status, domain, pieces }: Path, number: (value: number) => unknown = (value) => value) {
  return {
    status,
    domain: domain && { ...domain, lo: number(domain.lo), hi: number(domain.hi) },
    pieces: pieces.map((piece) => [piece.kind, number(piece.lo), piece.kind !== 'unresolved' && piece.partition]),
  };
}

function expectAgreementWithSolves(problem: Problem, path: Path, every = 1): void {
  for (const piece of path.pieces.filter((_, k) => k % every === 0)) {
    if (piece.kind === 'unresolved') expect.unreachable(piece.reason);
    const lo = Number.isFinite(piece.lo) ? piece.lo : Math.min(0, piece.hi) - 2;
    const eps = lo + 0.4 * (Number.isFinite(piece.hi) ? piece.hi - lo : 2);
    const { objective } = path.at(eps);
    expect(solve(problem, { at: eps })).toMatchObject({ objective: near(objective), partition: piece.partition });
  }
}

describe('on degenerate integer programs', () => {
  test('the simplex method needs no help, and agrees with the general tracer', () => {
    fc.assert(
      fc.property(degenerateProgram, range, (program, options) => {
        const problem = fromJSON(program);
        const [fast, general] = [sweep(problem, options), sweepWith(problem, options, [])];
        expect(fast.counts.solves).toBe(0);
        fc.pre(general.status !== 'partial');
        expect(outline(fast)).toEqual(outline(general, near));
      }),
      { numRuns: 200 },
    );
  });

  test('each piece has the value and the labels of an independent solve', () => {
    fc.assert(
      fc.property(degenerateProgram, (program) => {
        const problem = fromJSON(program);
        expectAgreementWithSolves(problem, sweep(problem));
      }),
    );
  });

  test('a block that keeps its free variables and dependent rows is surveyed whole, with optimal pairs', () => {
    fc.assert(
      fc.property(degenerateProgram, (program) => {
        const block = toBlock(fromJSON(program));
        const survey = new Survey(block, -4.3, 4.3, new Effort());
        traceLinear(survey);
        expect(survey.gaps()).toEqual([]);
        const rows = toDense(block.A);
        for (const { to, at } of survey.trails.flatMap(({ down, up }) => [...down.segments, ...up.segments])) {
          const { x, y, s } = at(to);
          const { b, c } = programAt(block, to);
          const primal = rows.map((row, i) => dot(row, x) - b[i]);
          const dual = multiplyTransposed(block.A, y).map((entry, j) => entry + s[j] - c[j]);
          expect(maxNorm([...primal, ...dual, dot(x, s)])).toBeLessThan(1e-11);
          expect(Math.min(...x.subarray(block.free), ...s)).toBeGreaterThanOrEqual(0);
        }
      }),
      { numRuns: 300 },
    );
  });
});

test('a change of basis that leaves the partition alone is no transition point', () => {
  const problem = fromJSON(assignment(12));
  const path = sweep(problem);
  expect(path.counts.expansions).toBeGreaterThan(transitions(path).length + 2);
  expectAgreementWithSolves(problem, path);
});

test('a large program starts from one interior-point solve', () => {
  // Each of 400 goods is made for a demand of 1, or bought at the price ε + 400 − its number. All share one budget.
  const goods = Array.from({ length: 400 }, (_, k) => k);
  const i = [...goods, ...goods, ...goods.map(() => 400), 400];
  const j = [...goods, ...goods.map((k) => 400 + k), ...goods, 800];
  const problem = fromJSON({
    cones: new Array(801).fill(1),
    A: { rows: 401, cols: 801, i, j, v: i.map(() => 1) },
    b: [...goods.map(() => 1), 300],
    c: [...goods.map(() => 0), ...goods.map((k) => 400 - k), 0],
    cBar: [...goods.map(() => 0), ...goods.map(() => 1), 0],
  });
  const path = sweep(problem, { from: -110.5, to: 0 });
  expect(path.counts.solves).toBe(1);
  expect(transitions(path)).toEqual(goods.slice(0, 10).map((k) => near(k - 110)));
});

test('transition points 2⁻³⁰ apart are told apart, and a tie of rounded decimals is one', () => {
  const cheapest = (c: number[], cBar: number[]) =>
    transitions(sweep(fromJSON({ cones: [1, 1, 1], A: [[1, 1, 1]], b: [1], c, cBar })));
  expect(cheapest([0, 1, 2 + 2 ** -30], [0, -1, -2])).toEqual([
    expect.closeTo(1, 13),
    expect.closeTo(1 + 2 ** -30, 13),
  ]);
  expect(cheapest([0, 0.1, 0.1 + 0.2], [0, -0.7, -2.1])).toEqual([expect.closeTo(1 / 7, 13)]);
});

test('a domain far from ε = 0 is found, with what lies beyond each end', () => {
  const problem = fromJSON({ cones: [1, 1], A: [[1, 0]], b: [-1e6], bBar: [1], c: [1, 1e6 + 2], cBar: [0, -1] });
  expect(sweep(problem)).toMatchObject({
    domain: { lo: 1e6, hi: 1e6 + 2, loEnd: { beyond: 'infeasible' }, hiEnd: { beyond: 'unbounded' } },
    counts: { solves: 0 },
  });
});

test('a sweep that is stopped keeps the pieces that it has, and they are right', () => {
  const problem = fromJSON(assignment(12));
  const whole = transitions(sweep(problem));
  const path = sweep(problem, { onProgress: (progress) => progress.transitions < 3 });
  expect(path.status).toBe('partial');
  expect(transitions(path)).toHaveLength(3);
  expect(whole).toEqual(expect.arrayContaining(transitions(path)));
});

test('a tie that rounding leaves open is a gap, and the simplex method goes on past it', () => {
  // The cheapest of four costs changes at 1, again a hair later, and at 3.
  const c = [0, 1, 2 + 2 ** -39, 5];
  const block = toBlock(fromJSON({ cones: [1, 1, 1, 1], A: [[1, 1, 1, 1]], b: [1], c, cBar: [0, -1, -2, -3] }));
  const survey = new Survey(block, -Infinity, Infinity, new Effort());
  traceLinear(survey);
  const eps = (eta: number): number => block.origin + block.unit * eta;
  expect(survey.gaps().map(({ lo, hi }) => eps(lo) < 1 && 1 < eps(hi))).toEqual([true]);
  const crossings = survey.trails.flatMap(({ down, up }) => [...down.crossings, ...up.crossings]);
  expect(crossings.map(({ eta }) => eps(eta))).toEqual([near(3)]);
});

test('the units of rows and variables change nothing', () => {
  const units = fc.array(fc.integer({ min: -80, max: 80 }), { minLength: 18, maxLength: 18 });
  fc.assert(
    fc.property(degenerateProgram, units, (program, exponents) => {
      const problem = fromJSON(program);
      const factors = Float64Array.from(exponents, (exponent) => 10 ** (exponent / 10));
      const scaled = applyScaling(problem, { row: factors.subarray(12), column: factors });
      expect(outline(sweep(scaled))).toEqual(outline(sweep(problem), near));
    }),
  );
});

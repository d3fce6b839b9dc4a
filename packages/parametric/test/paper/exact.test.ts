import { fromJSON, InputError, ModelBuilder, withDirection } from '@conepath/model';
import { solve } from '@conepath/partition';
import { AlgebraicNumber } from '@conepath/semialgebraic';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { occursNear } from '../../src/exact/near-solution.js';
import { toRationalProblem } from '../../src/exact/rational-problem.js';
import { exact, provePartition } from '../../src/index.js';
import { dualOf, integerProblems, paperProblem, pointOf } from './problems.js';

/** Such as "1 − √2 | ~R R | 0: R T3 | …", where ~ marks a nonlinearity interval. */
function spell({ domain, pieces }) {
  const parts = pieces.map((piece) => {
    if (piece.kind === 'unresolved') return '?';
    const mark = { transition: `${piece.exact?.description}: `, nonlinearity: '~', invariancy: '' }[piece.kind];
    return mark + piece.partition.join(' ');
  });
  return [domain.exactLo?.description ?? '−∞', ...parts, domain.exactHi?.description ?? '∞'].join(' | ');
}

const ANSWERS = {
  9: '−∞ | R R | 0: R T2 | ~R B | 1: R T1 | R N | ∞',
  10: '−∞ | ~R B | 1/2: R R | ~R B | ∞',
  13: '−∞ | N R | −1/2: T3 R | ~R R | 3/2: R T3 | R N | ∞',
  31: '−∞ | ~R B B | 0: R N R | ~R B B | ∞',
  32: '1 − √2 | ~R R | 0: R T3 | R N | 2: R T3 | ~R R | 1 + √2',
  '32b': '−∞ | R T3 | 1',
};
const SWAPPED = { B: 'N', N: 'B', T2: 'T3', T3: 'T2' };
const partitions = (...lines) => lines.map((line) => line.split(' '));

describe.each(Object.entries(ANSWERS))('problem (%s)', (name, answer) => {
  it('is proved, in agreement with the sweep', () => {
    const path = exact(paperProblem(name));
    expect(spell(path)).toBe(answer);
    expect(path).toMatchObject({ status: 'complete', agreesWithSweep: true, proposal: { refuted: [], missed: [] } });
  });

  it('has a dual with the labels swapped', () =>
    expect(spell(exact(dualOf(paperProblem(name))))).toBe(answer.replace(/B|N|T2|T3/g, (label) => SWAPPED[label])));

  it('is proved without a proposal', () => expect(spell(provePartition(paperProblem(name), []))).toBe(answer));
});

describe('a spoiled proposal', () => {
  it.each([
    ['omits a transition point', '10', ['R B'], [], ['R R']],
    ['has labels that occur but are not the greatest', '10', ['R B', 'R T2'], ['R T2'], ['R R']],
    ['omits an interval', '9', ['R R', 'R N', 'R T2', 'R T1'], [], ['R B']],
    ['omits an unbounded interval', '9', ['R B', 'R N', 'R T2', 'R T1'], [], ['R R']],
    ['invents a piece', '32b', ['R T3', 'B N'], ['B N'], []],
    ['has a label that its cone cannot take', '31', ['R R B', 'R N R'], ['R R B'], ['R B B']],
  ])('that %s is caught', (_, name, proposal, refuted, missed) => {
    const proof = provePartition(paperProblem(name), partitions(...proposal));
    expect(spell(proof)).toBe(ANSWERS[name]);
    expect(proof.proposal).toEqual({ refuted: partitions(...refuted), missed: partitions(...missed) });
  });

  it('never changes the answer', () => {
    const label = fc.constantFrom('B', 'N', 'R', 'T1', 'T2', 'T3');
    const property = fc.property(
      fc.constantFrom('9', '10', '13', '32'),
      fc.array(fc.tuple(label, label), { maxLength: 4 }),
      (name, proposal) => {
        expect(spell(provePartition(paperProblem(name), proposal))).toBe(ANSWERS[name]);
      },
    );
    fc.assert(property, { numRuns: 12 });
  });

  it('of the wrong shape is refused', () =>
    expect(() => provePartition(paperProblem('9'), [['R']])).toThrow(/proposal\[0\].*2 cones/));
});

describe('exact', () => {
  it('has the labels of an independent solve in each piece, and no optimum beyond the domain', () => {
    const property = fc.property(integerProblems, (problem) => {
      const { status, domain, pieces } = provePartition(problem, []);
      expect(status).toBe('complete');
      for (const piece of pieces) expect(solve(problem, { at: pointOf(piece) }).partition).toEqual(piece.partition);
      for (const [at, { beyond }] of [
        [domain.lo - 0.01, domain.loEnd],
        [domain.hi + 0.01, domain.hiEnd],
      ]) {
        if (Number.isFinite(at)) expect(solve(problem, { at }).status).toBe(beyond);
      }
    });
    fc.assert(property, { numRuns: 60 });
  });

  it('gives minimal polynomials, and says what happens at the ends', () => {
    const { domain } = exact(paperProblem('32'));
    expect(domain).toMatchObject({
      exactLo: { polynomial: ['-1', '-2', '1'] },
      loEnd: { attained: false, beyond: 'unbounded' },
    });
    expect(exact(dualOf(paperProblem('32b'))).domain.hiEnd).toMatchObject({ attained: true, beyond: 'infeasible' });
  });

  it('keeps to a range, whose ends are no pieces', () =>
    expect(spell(exact(paperProblem('9'), { from: 0, to: 1.1 }))).toBe('0 | ~R B | 1: R T1 | R N | 11/10'));

  it('proves a dense problem with two cones', () => {
    const A = [
      [1, 0, 1, 2, -1, 0],
      [0, 1, -1, 1, 1, 2],
      [2, -1, 0, 0, 1, 1],
    ];
    const path = exact(fromJSON({ cones: [3, 3], A, b: [3, 1, 2], c: [2, 1, 0, 2, 0, -1], cBar: [0, 1, 1, 0, -1, 1] }));
    expect(path).toMatchObject({ status: 'complete', agreesWithSweep: true });
  });

  it('proves an empty domain, and one of a single point', () => {
    expect(exact(fromJSON({ cones: [1], A: [[1]], b: [-1], c: [0], cBar: [1] }))).toMatchObject({
      status: 'empty',
      domain: null,
    });
    expect(spell(exact(fromJSON({ free: 1, cones: [1], A: [], b: [], c: [-1, 1], cBar: [3, 0] })))).toBe('1/3 | 1/3');
  });

  it('reads a decimal as the number that it spells', () => {
    const problem = fromJSON({ cones: [1], A: [], b: [], c: [-0.1], cBar: [1] });
    const end = (spellings) => exact(problem, { spellings }).domain.exactLo.closedForm;
    expect(end([])).toBe('1/10');
    expect(end(['-0.10000000000000000001'])).toBe('10000000000000000001/100000000000000000000');
    expect(() => end(['0.1', '0.10000000000000000001'])).toThrow(/same double/);
  });

  it('leaves open a stretch with no optimal pair', () => {
    const unattained = fromJSON({ cones: [3], A: [[0, 0, 1]], b: [1], c: [1, -1, 0], cBar: [0, 0, 1] });
    expect(exact(unattained)).toMatchObject({
      status: 'partial',
      pieces: [{ reason: expect.stringMatching(/not attained/) }],
    });
  });

  it('claims nothing when it is stopped at once', () =>
    expect(exact(paperProblem('9'), { onProgress: () => false })).toMatchObject({
      status: 'partial',
      pieces: [{ kind: 'unresolved', lo: -Infinity, hi: Infinity, reason: expect.stringMatching(/budget/) }],
    }));

  it('refuses a large problem, and a model whose standard form is rounded', () => {
    const ones = new Array(33).fill(1);
    expect(() => exact(fromJSON({ cones: ones, A: [], b: [], c: ones, cBar: ones }))).toThrow(
      /too large.*33 variables/,
    );
    const bounded = (lower) => {
      const m = new ModelBuilder();
      m.minimize(m.variable('x', { lower, upper: 0.3 }));
      return withDirection(m.build(), { cost: { x: 3 } });
    };
    expect(exact(bounded(0)).pieces[1].exact.closedForm).toBe('−1/3');
    expect(() => exact(bounded(0.1))).toThrow(/rounded number 0.1999/);
  });

  it.each([{ from: 1, to: 0 }, { from: Number.NaN }, { timeLimit: -1 }])('refuses the options %o', (options) =>
    expect(() => exact(paperProblem('9'), options)).toThrow(InputError),
  );
});

describe('a floating-point solution', () => {
  const problem = paperProblem('9');
  const proves = (labelling, eps, solvedAt) =>
    occursNear(
      toRationalProblem(problem),
      labelling.split(' '),
      AlgebraicNumber.from(eps),
      solve(problem, { at: solvedAt }),
    );

  it('proves its own labels at its own ε', () => expect(proves('R B B', 0.3, 0.3)).toBe(true));
  it('proves nothing at another ε', () => expect(proves('R B B', 0.3 + 1e-8, 0.3)).toBe(false));
  it('proves no other labels', () => expect(proves('R B N', 0.3, 0.3)).toBe(false));
  it('proves no inequality that is tight', () => expect(proves('R B B', 0, 0)).toBe(false));
});

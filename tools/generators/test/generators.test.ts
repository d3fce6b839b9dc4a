import { fromJSON } from '@conepath/model';
import { sweep } from '@conepath/parametric';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultsAgainstAnswer } from '../src/against-answer.js';
import { faultsAgainstSolves } from '../src/against-solves.js';
import { families, knownProblem, runTrial } from '../src/index.js';
import { paperSeeds } from '../src/paper-seeds.js';

test('no disguise rounds an entry', () => {
  // A rounded number fills the mantissa, so one that leaves its last 13 bits empty was not rounded.
  const isShort = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0] % 2n ** 13n === 0n;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { A, b, c, bBar, cBar } = knownProblem(seed).problem;
      return [...A, b, c, bBar, cBar].flat().every(isShort);
    }),
    { numRuns: 1000 },
  );
});

test.each(Object.keys(families))('a sample of the %s family has no wrong path, and few unresolved', (family) => {
  const outcomes = Array.from({ length: 100 }, (_, k) => ({ seed: k + 1, ...runTrial(families[family](k + 1)) }));
  expect(outcomes.filter(({ verdict }) => verdict === 'wrong')).toEqual([]);
  expect(outcomes.filter(({ verdict }) => verdict === 'unresolved').length).toBeLessThanOrEqual(2);
});

describe('both judges catch a spoiled path', () => {
  const { problem, answer } = paperSeeds.find(({ recipe }) => recipe === 'problem-32');
  const path = sweep(fromJSON(problem));
  const copy = () => ({
    status: path.status,
    domain: structuredClone(path.domain),
    pieces: path.pieces.map(({ kind, lo, hi, partition }) => ({ kind, lo, hi, partition })),
    at: (eps) => path.at(eps),
  });
  const judge = (claimed) => [
    [...faultsAgainstAnswer(claimed, answer)].length > 0,
    [...faultsAgainstSolves(claimed, problem)].length > 0,
  ];

  test('and pass the true one', () => expect(judge(copy())).toEqual([false, false]));

  test.each(
    Object.entries({
      'a wrong label': ({ pieces }) => Object.assign(pieces[1], { partition: ['R', 'T1'] }),
      'a wrong kind': ({ pieces }) => Object.assign(pieces[0], { kind: 'invariancy' }),
      'a missed transition point': ({ pieces }) => pieces.splice(2, 3, { ...pieces[2], hi: pieces[4].hi }),
      'a moved transition point': ({ pieces }) => {
        pieces[0].hi = pieces[1].lo = pieces[1].hi = pieces[2].lo = 1e-4;
      },
      'a wrong reason for an end': ({ domain }) => Object.assign(domain.hiEnd, { beyond: 'infeasible' }),
      'an empty domain': (claimed) =>
        Object.assign(claimed, {
          status: 'empty',
          domain: null,
          pieces: [],
          at: (eps) => ({ status: 'infeasible', eps, objective: Infinity }),
        }),
      'a wrong value': (claimed) =>
        Object.assign(claimed, { at: (eps) => ({ ...path.at(eps), objective: path.at(eps).objective + 1e-5 }) }),
    }),
  )('with %s', (_, spoil) => {
    const claimed = copy();
    spoil(claimed);
    expect(judge(claimed)).toEqual([true, true]);
  });
});

test('a problem that its tableau leaves unresolved is settled without it', () => {
  expect(runTrial(families.integer(773)).verdict).toBe('right');
});

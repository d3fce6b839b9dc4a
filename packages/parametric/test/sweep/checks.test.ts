import { fromJSON } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { invariancyInterval, sweep, verify } from '../../src/index.js';
import { cutDisc, hyperbola, wellPosed } from './problems.js';

describe('verify', () => {
  const problem = cutDisc(0.6);
  const path = sweep(problem);

  test('checks each piece of a true path', () => {
    expect(verify(problem, path)).toEqual({ checked: 7, inconclusive: 0, disagreements: [] });
  });

  test('catches a wrong label and a wrong value', () => {
    const pieces = path.pieces.with(2, { ...path.pieces[2], partition: ['R', 'B'] });
    expect(verify(problem, { ...path, pieces }).disagreements).toMatchObject([
      { message: expect.stringContaining('cone 1 B') },
    ]);
    expect(
      verify(problem, { ...path, at: (eps) => ({ objective: path.at(eps).objective + 1e-6 }) }).disagreements,
    ).toHaveLength(7);
  });

  test('counts what it had no time for', () => {
    expect(verify(problem, path, { onProgress: () => false })).toEqual({
      checked: 0,
      inconclusive: 7,
      disagreements: [],
    });
  });
});

describe('invariancyInterval', () => {
  test('is an interval in a corner, and a point on an arc or at a jump', () => {
    const at = (eps) => invariancyInterval(cutDisc(0.6), { at: eps });
    expect(at(1)).toEqual({
      status: 'interval',
      lo: expect.closeTo(0, 12),
      hi: expect.closeTo(4 / 3, 12),
      partition: ['R', 'N'],
    });
    expect(at(2)).toEqual({ status: 'point', lo: 2, hi: 2, partition: ['R', 'B'] });
    expect(at(0)).toEqual({ status: 'point', lo: 0, hi: 0, partition: ['B', 'N'] });
    expect(invariancyInterval(hyperbola, { at: 2 })).toEqual({ status: 'unbounded' });
  });

  test('agrees with the sweep', () => {
    const near = (eps) => (Number.isFinite(eps) ? expect.closeTo(eps, 6) : eps);
    fc.assert(
      fc.property(wellPosed, (json) => {
        const at = Math.PI / 1000;
        const piece = sweep(fromJSON(json)).pieces.find(({ lo, hi }) => lo < at && at < hi);
        fc.pre(piece !== undefined);
        const { kind, lo, hi, partition } = piece;
        expect(invariancyInterval(fromJSON(json), { at })).toEqual(
          kind === 'invariancy'
            ? { status: 'interval', lo: near(lo), hi: near(hi), partition }
            : { status: 'point', lo: at, hi: at, partition },
        );
      }),
    );
  });
});

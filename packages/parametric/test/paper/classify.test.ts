import { fromJSON } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify, provePartition, reproducePaper } from '../../src/index.js';
import { dualOf, integerProblems, paperProblem, pointOf } from './problems.js';

describe('classify', () => {
  it.each([
    ['9', 0.5, 'nonlinearity', 'continuity', null],
    ['9', -1, 'invariancy', 'continuity', null],
    ['9', 0, 'transition', 'derivatives', 1],
    ['9', 1, 'transition', 'sweep', null],
    ['10', 0.5, 'transition', 'sweep', null],
    ['13', 0.5, 'nonlinearity', 'sweep', null],
    ['32', 0, 'transition', 'derivatives', 1],
    ['32b', 0, 'invariancy', 'derivatives', null],
  ])('finds (%s) and its dual at %d to be %s, by %s', (name, at, verdict, method, order) => {
    expect(classify(paperProblem(name), { at })).toMatchObject({ verdict, method, order });
    expect(classify(dualOf(paperProblem(name)), { at })).toMatchObject({ verdict, method, order });
  });

  it('has the derivatives of a closed form, to any order', () => {
    // min 13t + εu + 5w with t ≥ ‖(u, w, 12)‖ and w + z = −5. While z has no dual, −z = 5 − 5/√(1 − ε²/144).
    const A = [
      [0, 0, 0, 1, 0],
      [0, 0, 1, 0, 1],
    ];
    const problem = fromJSON({ cones: [4, 1], A, b: [12, -5], c: [13, 0, 5, 0, 0], cBar: [0, 1, 0, 0, 0] });
    const { tests, order } = classify(problem, { at: 0, orders: 24 });
    expect([order, tests[0].cone, tests[0].quantity]).toEqual([2, 1, 'u1']);
    for (let k = 2, derivative = -5; k <= 24; k += 2) {
      derivative *= (k - 1) ** 2 / 144;
      expect(tests[0].derivatives[k - 1] / derivative).toBeCloseTo(1, 12);
      expect(tests[0].derivatives[k - 2]).toBeCloseTo(0, 12);
    }
  });

  it('says that ten vanishing derivatives are no proof', () =>
    expect(classify(paperProblem('32b'), { at: 0 }).reason).toMatch(/evidence, not proof/));

  it('agrees with the proved pieces', () => {
    const property = fc.property(integerProblems, (problem) => {
      for (const piece of provePartition(problem, []).pieces) {
        expect(classify(problem, { at: pointOf(piece) })).toMatchObject({
          verdict: piece.kind,
          partition: piece.partition,
        });
      }
    });
    fc.assert(property, { numRuns: 60 });
  });

  it.each([
    [{ at: 2 }, /outside the domain/],
    [{ at: 1 }, /end of the domain/],
    [{ at: 0, orders: 1 }, /orders/],
  ])('refuses %o', (options, message) => expect(() => classify(paperProblem('32b'), options)).toThrow(message));
});

describe('the tables of the paper', () => {
  it('are reproduced, but for what the notes explain', () => {
    const { status, tables, derivatives, partitions } = reproducePaper();
    expect(status).toBe('complete');
    const sure = tables.slice(0, 3).flatMap(({ rows }) => rows.filter(({ k }) => k < 35 || k > 39));
    expect(sure).toHaveLength(23);
    for (const { computed, published } of sure) {
      expect(computed.eps.toFixed(6)).toBe(published.eps.toFixed(6));
      for (const column of ['delta', 'sigmaMin']) expect(computed[column] / published[column]).toBeCloseTo(1, 2);
    }
    expect(tables[3].rows.at(-1).computed.eps).toBeCloseTo(0.09, 1);
    for (const { computed, published } of derivatives.rows)
      expect(Math.abs(computed)).toBeLessThan(Math.abs(published));
    expect(partitions.map(({ computed }) => computed.pieces.length)).toEqual([5, 3, 5, 3, 5, 1]);
  });

  it('are partial if the work is stopped', () => expect(reproducePaper({ timeLimit: 0 }).status).toBe('partial'));
});

import { fromJSON, ModelBuilder, type Problem } from '@conepath/model';
import { describe, expect, it } from 'vitest';
import { suitsOneRay } from '../../src/one-ray/structure.js';
import type { Path } from '../../src/path.js';
import { sweep } from '../../src/sweep.js';
import { closedFormFamilies, Draws, lasso } from './problems.js';

const transitions = ({ pieces }: Path): number[] =>
  pieces.filter(({ kind }) => kind === 'transition').map(({ lo }) => lo);
const partitions = ({ pieces }: Path): string[] =>
  pieces.map((piece) => ('partition' in piece ? piece.partition.join(' ') : ''));
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 12));

/** With orthonormal columns, βⱼ enters where ε = |yⱼ| / ‖residual‖. The last entry of y is out of their reach. */
function orthogonalLasso(y: number[]): Problem {
  return lasso(
    y.map((_, i) => y.slice(1).map((_, j) => Number(i === j))),
    y,
  );
}

/** min ‖w‖ − ε · meansᵀw over weights that sum to 1. */
function independentAssets(means: number[], upper?: number): Problem {
  const m = new ModelBuilder();
  const weights = m.variables('w', means.length, { lower: 0, upper });
  const risk = m.variable('risk');
  m.equal('budget', m.sum(weights), 1);
  m.normAtMost('cone', weights, risk);
  m.minimize(risk.minus(m.dot(means, weights).times(m.eps)));
  return m.build();
}

describe('paths in closed form', () => {
  it('ends a lasso path at 0, past which it is unbounded', () => {
    const path = sweep(orthogonalLasso([3, -2, 1]));
    expect(transitions(path)).toEqual(near([2 / 3, 3 / Math.sqrt(14)]));
    expect(path.domain).toMatchObject({ lo: 0, hi: Infinity, loEnd: { beyond: 'unbounded', attained: true } });
    expect(path.counts.solves).toBe(0);
  });

  it('makes one transition point of a tie', () => {
    const path = sweep(orthogonalLasso([2, -2, 1]));
    expect(transitions(path)).toEqual(near([2 / 3]));
    expect(partitions(path)).toEqual(['R B N N B', 'R T1 N N T1', 'R N N N N']);
    expect(path.counts.solves).toBe(0);
  });

  it('keeps apart two events that are near', () => {
    const gap = 2 ** -20;
    const path = sweep(orthogonalLasso([2 + gap, -2, 1]));
    expect(transitions(path)).toEqual(near([2 / 3, (2 + gap) / Math.hypot(2 + gap, 2, 1)]));
  });

  it('jumps to an exact fit', () => {
    const path = sweep(orthogonalLasso([3, -2, 0]));
    expect(transitions(path)).toEqual(near([Math.SQRT1_2, 3 / Math.sqrt(13)]));
    expect(partitions(path).slice(0, 3)).toEqual(['N B N N B', 'R B N N B', 'R B N N N']);
    expect(path.at(0.5).objective).toBeCloseTo(2.5, 13);
    expect(path.counts.solves).toBe(0);
  });

  it('finds a transition point far out', () => {
    // The last asset to leave does so where ε times the gap in the means is 1.
    const path = sweep(independentAssets([1, 1 - 2 ** -16, 0]), { from: 0 });
    expect(transitions(path).map((eps) => eps / 2 ** 16)[1]).toBeCloseTo(1, 9);
  });

  it('finds none at infinity when the best means are equal', () => {
    const path = sweep(independentAssets([1, 1, 0]), { from: 0 });
    expect(transitions(path)).toEqual(near([Math.SQRT1_2]));
    expect(path.pieces.at(-1)).toMatchObject({ kind: 'invariancy', hi: Infinity });
    expect(path.counts.solves).toBe(0);
  });

  it('gives a degenerate vertex the labels of its whole dual set', () => {
    const path = sweep(independentAssets([3, 2, 1, 0], 0.5), { from: 0 });
    expect(partitions(path).at(-1)).toBe('B N B N N B N B R');
    expect(transitions(path).at(-1)).toBeCloseTo(Math.SQRT1_2, 12);
    expect(path.counts.solves).toBe(0);
  });

  it('lists no transition point at an end of the range', () => {
    const path = sweep(orthogonalLasso([3, -2, 1]), { from: 2 / 3, to: 0.7 });
    expect(partitions(path)).toEqual(['R B N N N']);
  });

  it('keeps what it has traced when it is stopped', () => {
    const problem = closedFormFamilies.frontier(new Draws(1), 40);
    const path = sweep(problem, { onProgress: (done) => done.transitions < 5 });
    expect(path.status).toBe('partial');
    // The fifth borders on what is unresolved, and is part of it.
    expect(transitions(path)).toHaveLength(4);
    expect(transitions(sweep(problem))).toEqual(expect.arrayContaining(transitions(path)));
  });
});

describe('suitsOneRay', () => {
  const suits = (cones: number[], moves: { cBar?: number[]; bBar?: number[] }): boolean =>
    suitsOneRay(fromJSON({ cones, A: [[1, 1, 1, 1, 1, 1]], b: [1], c: [1, 0, 0, 1, 1, 1], ...moves }));
  const cBar = [0, 1, 0, 0, 0, 0];

  it('takes one large cone with one side that moves', () => {
    expect([suits([3, 1, 1, 1], { cBar }), suits([1, 5], { bBar: [1] })]).toEqual([true, true]);
  });

  it('leaves two large cones, none, and two sides that move', () => {
    expect(suits([3, 3], { cBar })).toBe(false);
    expect(suits([1, 1, 1, 1, 1, 1], { cBar })).toBe(false);
    expect(suits([3, 1, 1, 1], { cBar, bBar: [1] })).toBe(false);
  });
});

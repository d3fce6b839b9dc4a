import type { PrimalDual } from '@conepath/model';
import { addMultiple, addRows, coneBlocks, type DenseProblem, dot, scaled, times } from './dense.js';

const largest = (...vectors: ArrayLike<number>[]): number =>
  Math.max(0, ...vectors.flatMap((vector) => Array.from(vector, Math.abs)));

/** The worst relative violation of the optimality conditions, in dense arithmetic that shares no code with the solver. */
export function optimalityError(problem: DenseProblem, eps: number, { x, y, s }: PrimalDual): number {
  const b = addMultiple(problem.b, eps, problem.bBar);
  const c = addMultiple(problem.c, eps, problem.cBar);
  const outside = (vector: Float64Array): number[] =>
    coneBlocks(problem, vector).map(([head, ...tail]) => Math.max(0, Math.hypot(...tail) - head));
  const [primalSize, dualSize] = [largest([1], x, b), largest([1], y, s, c)];
  return Math.max(
    largest(addMultiple(times(problem.A, x), -1, b), outside(x)) / primalSize,
    largest(addRows(addMultiple(scaled(-1, c), 1, s), problem.A, y), outside(s), s.subarray(0, problem.free)) /
      dualSize,
    Math.abs(dot(c, x) - dot(b, y)) / (primalSize * dualSize),
  );
}

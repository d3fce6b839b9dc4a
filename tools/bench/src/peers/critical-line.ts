import { createRequire } from 'node:module';
import { dot, toDense } from '@conepath/linalg';
import type { Problem } from '@conepath/model';

type Portfolio = [weights: number[], expectedReturn: number, risk: number];

interface PortfolioAllocation {
  meanVarianceEfficientFrontierPortfolios(returns: number[], covariance: number[][], options: object): Portfolio[];
}

/** The number of assets if the problem is min ‖Mx‖ − ε returnsᵀx over weights x ≥ 0 that sum to 1, and otherwise 0. */
export function frontierAssets({ free, cones, A, b, c }: Problem): number {
  const size = cones[0];
  const defines = (j: number): boolean =>
    A.start[j + 1] === j && A.index[j - 1] === j - 1 && Math.abs(A.value[j - 1]) === 1;
  const isWeight = (j: number): boolean =>
    A.index[A.start[j + 1] - 1] === size - 1 && A.value[A.start[j + 1] - 1] === 1;
  const isFrontier =
    free === 0 &&
    A.rows === size &&
    A.cols === size + cones.length - 1 &&
    b.every((value, i) => value === Number(i === size - 1)) &&
    c.every((value, j) => value === Number(j === 0) && (j === 0 || (j < size ? defines(j) : isWeight(j))));
  return isFrontier ? cones.length - 1 : 0;
}

/**
 * Prepares the critical line method of portfolio-allocation for a frontier. A run finds every corner, and returns the
 * least risk. Forming the covariance is not part of it.
 */
export function criticalLine({ cones, A, cBar }: Problem): () => number {
  const library: PortfolioAllocation = createRequire(import.meta.url)('portfolio-allocation');
  const returns = Array.from(cBar.subarray(cones[0]), (value) => -value);
  const loadings = toDense(A).slice(0, -1);
  const columns = returns.map((_, asset) => loadings.map((row) => row[cones[0] + asset]));
  const covariance = columns.map((one) => columns.map((other) => dot(one, other)));
  const options = { optimizationMethod: 'critical-line', nbPortfolios: 2 };
  return () => library.meanVarianceEfficientFrontierPortfolios(returns, covariance, options)[0][2];
}

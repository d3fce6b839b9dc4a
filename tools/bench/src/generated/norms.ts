import { Random } from '@conepath/generators';
import { fromJSON, type Problem } from '@conepath/model';
import { normal, normals } from './draws.js';
import { Entries } from './entries.js';

/** min ‖Mx‖ − ε returnsᵀx over weights x ≥ 0 that sum to 1, where `fill` writes the `size` rows of M. */
function frontier(returns: number[], size: number, fill: (put: Entries['put']) => void): Problem {
  const A = new Entries(size + 1, 1 + size + returns.length);
  for (let i = 0; i < size; i++) A.put(i, 1 + i, 1);
  fill((i, asset, value) => A.put(i, 1 + size + asset, -value));
  for (let asset = 0; asset < returns.length; asset++) A.put(size, 1 + size + asset, 1);
  const zeros = new Array<number>(size).fill(0);
  return fromJSON({
    cones: [1 + size, ...returns.map(() => 1)],
    A: A.toJSON(),
    b: [...zeros, 1],
    c: [1, ...zeros, ...returns.map(() => 0)],
    cBar: [0, ...zeros, ...returns.map((value) => -value)],
  });
}

/** A frontier whose covariance is dense, and is given by its triangular factor. */
export function denseFrontier(assets: number, seed: number): Problem {
  const random = new Random(seed);
  const returns = normals(random, assets, 0.002, 0.003);
  return frontier(returns, assets, (put) => {
    for (let j = 0; j < assets; j++) {
      for (let i = 0; i <= j; i++) {
        if (i === 0 || i === j) put(i, j, 0.01 + 0.03 * random.uniform());
        else put(i, j, (0.015 * normal(random)) / Math.sqrt(i + 1));
      }
    }
  });
}

/** A frontier with 20 common factors, and a risk of its own for each asset. */
export function factorFrontier(assets: number, seed: number): Problem {
  const factors = 20;
  const random = new Random(seed);
  const returns = normals(random, assets, 0.07, 0.04);
  return frontier(returns, factors + assets, (put) => {
    for (let j = 0; j < assets; j++) {
      for (let i = 0; i < factors; i++) put(i, j, i === 0 ? 0.14 + 0.03 * normal(random) : 0.05 * normal(random));
      put(factors + j, j, 0.1 + 0.2 * random.uniform());
    }
  });
}

/** min ‖y − Xβ‖ + ε √width Σ ‖β_g‖, on correlated columns. One group in five has an effect. */
export function groupLasso(rows: number, groups: number, width: number, seed: number): Problem {
  const random = new Random(seed);
  const A = new Entries(rows, 1 + rows + groups * (1 + width));
  const response = normals(random, rows, 0, 1);
  const common = normals(random, rows, 0, 0.5);
  const cBar = new Array<number>(A.cols).fill(0);
  for (let i = 0; i < rows; i++) A.put(i, 1 + i, 1);
  for (let group = 0; group < groups; group++) {
    const head = 1 + rows + group * (1 + width);
    cBar[head] = Math.sqrt(width);
    for (let j = head + 1; j <= head + width; j++) {
      const effect = group % 5 === 0 ? normal(random) : 0;
      for (let i = 0; i < rows; i++) {
        const value = common[i] + normal(random);
        A.put(i, j, value / Math.sqrt(rows));
        response[i] += effect * value;
      }
    }
  }
  const cones = [1 + rows, ...new Array<number>(groups).fill(1 + width)];
  return fromJSON({ cones, A: A.toJSON(), b: response, c: cBar.map((_, j) => Number(j === 0)), cBar });
}

/** min ‖y − Xβ‖ + ε ‖β‖₁, with each coefficient split into its positive and negative parts. */
export function lasso(rows: number, columns: number, seed: number): Problem {
  const random = new Random(seed);
  const A = new Entries(rows, 1 + rows + 2 * columns);
  const response = normals(random, rows, 0, 1);
  const common = normals(random, rows, 0, 1);
  for (let i = 0; i < rows; i++) A.put(i, 1 + i, 1);
  for (let j = 1 + rows; j < 1 + rows + columns; j++) {
    const effect = normal(random);
    for (let i = 0; i < rows; i++) {
      const value = common[i] + normal(random);
      A.put(i, j, value / Math.sqrt(rows));
      A.put(i, j + columns, -value / Math.sqrt(rows));
      response[i] += effect * value;
    }
  }
  const cBar = Array.from({ length: A.cols }, (_, j) => Number(j > rows));
  const cones = [1 + rows, ...new Array<number>(2 * columns).fill(1)];
  return fromJSON({ cones, A: A.toJSON(), b: response, c: cBar.map((_, j) => Number(j === 0)), cBar });
}

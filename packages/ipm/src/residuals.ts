import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import type { Iterate } from './iterate.js';

/** How far a point is from the linear equations of the embedding. */
export class Residuals {
  /** bτ − Ax. */
  readonly primal: Float64Array;
  /** cτ − Aᵀy − s. */
  readonly dual: Float64Array;
  /** The largest residuals, each relative to 1 + the size of its entry of b or c. */
  primalError = 0;
  dualError = 0;
  /** cᵀx and bᵀy. */
  cost = 0;
  value = 0;
  private readonly program: ConeProgram;

  constructor(program: ConeProgram) {
    this.program = program;
    this.primal = workReals(program.A.rows);
    this.dual = workReals(program.A.cols);
  }

  /** Evaluates them at a point, in one pass over A, and adds `share` times those of `base`. */
  evaluate(point: Iterate, base: Residuals = this, share = 0): void {
    const { primal, dual } = this;
    const { A, b, c } = this.program;
    const { rows, cols, start, index, value } = A;
    const { x, y, s, tau } = point;
    let dualValue = 0;
    for (let i = 0; i < rows; i++) {
      primal[i] = b[i] * tau + share * base.primal[i];
      dualValue += b[i] * y[i];
    }
    let cost = 0;
    let dualError = 0;
    for (let j = 0, p = 0; j < cols; j++) {
      const xj = x[j];
      let sum = 0;
      for (const end = start[j + 1]; p < end; p++) {
        const i = index[p];
        sum += value[p] * y[i];
        primal[i] -= value[p] * xj;
      }
      const residual = c[j] * tau - sum - s[j] + share * base.dual[j];
      dual[j] = residual;
      cost += c[j] * xj;
      if (Math.abs(residual) > dualError * (1 + Math.abs(c[j]))) dualError = Math.abs(residual) / (1 + Math.abs(c[j]));
    }
    let primalError = 0;
    for (let i = 0; i < rows; i++) {
      const size = Math.abs(primal[i]);
      if (size > primalError * (1 + Math.abs(b[i]))) primalError = size / (1 + Math.abs(b[i]));
    }
    this.primalError = primalError;
    this.dualError = dualError;
    this.cost = cost;
    this.value = dualValue;
  }
}

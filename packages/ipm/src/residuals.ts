import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import type { Iterate } from './iterate.js';
import { LARGEST_TERMS } from './tolerances.js';

/** How far a point is from the linear equations of the embedding. */
export class Residuals {
  /** bτ − Ax. */
  readonly primal: Float64Array;
  /** cτ − Aᵀy − s. */
  readonly dual: Float64Array;
  /** The inverse of the size that each residual is compared with. */
  readonly primalWeight: Float64Array;
  readonly dualWeight: Float64Array;
  /** The largest weighted residuals. */
  primalError = 0;
  dualError = 0;
  /** cᵀx and bᵀy. */
  cost = 0;
  value = 0;
  private readonly program: ConeProgram;

  /** Shares the weights of `like`, if that is given. */
  constructor(program: ConeProgram, like?: Residuals) {
    this.program = program;
    this.primal = workReals(program.A.rows);
    this.dual = workReals(program.A.cols);
    this.primalWeight = like?.primalWeight ?? program.b.map((v) => 1 / (1 + Math.abs(v)));
    this.dualWeight = like?.dualWeight ?? program.c.map((v) => 1 / (1 + Math.abs(v)));
  }

  /** Compares each residual from now on with the terms that make it up at this point, as a backward error does. */
  weighBy({ x, y, tau }: Iterate): void {
    const { primalWeight, dualWeight } = this;
    const { A, b, c } = this.program;
    const { rows, cols, start, index, value } = A;
    const weight = (datum: number, terms: number): number =>
      1 / (1 + Math.max(Math.abs(datum), Math.min(terms / tau, LARGEST_TERMS)));
    primalWeight.fill(0);
    for (let j = 0; j < cols; j++) {
      let terms = 0;
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        terms += Math.abs(value[p] * y[index[p]]);
        primalWeight[index[p]] += Math.abs(value[p] * x[j]);
      }
      dualWeight[j] = weight(c[j], terms);
    }
    for (let i = 0; i < rows; i++) primalWeight[i] = weight(b[i], primalWeight[i]);
  }

  /** Evaluates them at a point, in one pass over A, and adds `share` times those of `base`. */
  evaluate(point: Iterate, base: Residuals = this, share = 0): void {
    const { primal, dual, primalWeight, dualWeight } = this;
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
      const size = Math.abs(residual) * dualWeight[j];
      if (size > dualError) dualError = size;
    }
    let primalError = 0;
    for (let i = 0; i < rows; i++) {
      const size = Math.abs(primal[i]) * primalWeight[i];
      if (size > primalError) primalError = size;
    }
    this.primalError = primalError;
    this.dualError = dualError;
    this.cost = cost;
    this.value = dualValue;
  }
}

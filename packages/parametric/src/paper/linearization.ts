import { norm } from '@conepath/linalg';
import { LeastNormSolver } from './least-norm.js';
import type { QuadraticSystem } from './quadratic-system.js';

/** A system's Jacobian at one point, factored with the unknowns in the given units and each row of length 1. */
export class Linearization {
  private readonly solver: LeastNormSolver;
  private readonly rowLengths: Float64Array;
  private readonly byEps: Float64Array;

  constructor(
    system: QuadraticSystem,
    w: Float64Array,
    private readonly units: Float64Array,
    rankTolerance: number,
  ) {
    const { jacobian, byEps } = system.derivatives(w);
    const { i, j } = jacobian;
    const inUnits = jacobian.v.map((entry, p) => entry * units[j[p]]);
    const squares = new Float64Array(system.size);
    for (let p = 0; p < i.length; p++) squares[i[p]] += inUnits[p] ** 2;
    this.rowLengths = squares.map((sum) => Math.sqrt(sum) || 1);
    this.solver = new LeastNormSolver(
      { ...jacobian, v: inUnits.map((entry, p) => entry / this.rowLengths[i[p]]) },
      rankTolerance,
    );
    this.byEps = byEps;
  }

  get isSingular(): boolean {
    return this.solver.isSingular;
  }

  /** The size of a residual, relative to the units. */
  measure(residual: Float64Array): number {
    return norm(residual.map((entry, i) => entry / this.rowLengths[i]));
  }

  /** The shortest change of the unknowns that cancels this residual. */
  correction(residual: Float64Array): Float64Array {
    return this.solver
      .solve(residual.map((entry, i) => -entry / this.rowLengths[i]))
      .map((entry, j) => entry * this.units[j]);
  }

  /** The derivative of the unknowns by ε. */
  tangent(): Float64Array {
    return this.correction(this.byEps);
  }

  nullPart(v: Float64Array): Float64Array {
    return this.solver.nullPart(v.map((entry, j) => entry / this.units[j])).map((entry, j) => entry * this.units[j]);
  }
}

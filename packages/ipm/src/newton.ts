import type { NtScaling } from '@conepath/cones';
import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import { type Iterate, inner } from './iterate.js';
import type { KktSystem } from './kkt-system.js';
import type { Residuals } from './residuals.js';

/** What a direction is to do: remove `share` of the residuals, with W⁻¹dx + W ds = `cones` and τ dκ + κ dτ = `pair`. */
export interface Target {
  share: number;
  readonly cones: Float64Array;
  pair: number;
}

/**
 * The Newton equations of the embedding at one point. Directions are scaled: their x is W⁻¹dx and their s is W ds.
 * Each is a solution of the KKT system, plus dτ/τ times the solution for a change of τ.
 */
export class Newton {
  readonly point: Iterate;
  readonly residuals: Residuals;
  readonly scaling: NtScaling;
  readonly program: ConeProgram;
  private readonly kkt: KktSystem;
  /** Wc, and W times the dual residual. */
  private readonly scaledCost: Float64Array;
  private readonly scaledDual: Float64Array;
  private readonly solution: Float64Array;
  /** The solution for dτ = τ, and how far it moves the gap equation. */
  private readonly perTau: Float64Array;
  private gapPerTau = 0;
  private readonly zeros: Float64Array;

  constructor(program: ConeProgram, point: Iterate, residuals: Residuals, scaling: NtScaling, kkt: KktSystem) {
    const { cols } = program.A;
    this.program = program;
    this.point = point;
    this.residuals = residuals;
    this.scaling = scaling;
    this.kkt = kkt;
    this.scaledCost = workReals(cols);
    this.scaledDual = workReals(cols);
    this.zeros = workReals(cols);
    this.solution = workReals(kkt.size);
    this.perTau = workReals(kkt.size);
  }

  /** Factors at the current point, and solves for a first target. Returns false if that overflows. */
  begin(target: Target, out: Iterate): boolean {
    if (!this.kkt.factor()) return false;
    const { point, residuals, scaling, scaledCost, scaledDual, solution, perTau } = this;
    const { lambda, cones } = scaling;
    const { b, c } = this.program;
    const { tau, kappa, x, y } = point;
    const { primal } = residuals;
    const cols = c.length;
    scaling.apply(c, scaledCost);
    scaling.apply(residuals.dual, scaledDual);
    this.loadRightSide(target);
    // Near an optimum the solution for τ is nearly the point itself. Solving for the difference keeps its digits.
    const nearOptimum = tau > kappa;
    for (let j = 0; j < cols; j++) perTau[j] = nearOptimum ? scaledDual[j] + 2 * lambda[j] : tau * scaledCost[j];
    for (let i = 0; i < b.length; i++) perTau[cols + i] = nearOptimum ? primal[i] : tau * b[i];
    this.kkt.solvePair(solution, perTau);
    this.gapPerTau = this.gapOf(perTau) - kappa;
    if (nearOptimum) {
      this.gapPerTau += residuals.cost - residuals.value;
      for (let j = 0; j < cones.free; j++) perTau[j] += x[j];
      for (let j = cones.free; j < cols; j++) perTau[j] += lambda[j];
      for (let i = 0; i < b.length; i++) perTau[cols + i] += y[i];
    }
    this.assemble(target, out);
    return true;
  }

  solve(target: Target, out: Iterate): void {
    this.loadRightSide(target);
    this.kkt.solve(this.solution);
    this.assemble(target, out);
  }

  /** The direction that removes the given errors in the linear equations, and changes nothing else. */
  solveForErrors(errors: Residuals, out: Iterate): void {
    this.scaling.apply(errors.dual, this.solution);
    this.solution.set(errors.primal, errors.dual.length);
    this.kkt.solve(this.solution);
    this.assemble({ share: 0, cones: this.zeros, pair: 0 }, out);
  }

  /** The largest step along a scaled direction that stays in the cones. */
  stepToBoundary(direction: Iterate): number {
    const { point } = this;
    const rate = Math.max(0, -direction.tau / point.tau, -direction.kappa / point.kappa);
    return Math.min(1 / rate, this.scaling.stepToBoundary(direction.x, direction.s));
  }

  private loadRightSide({ share, cones }: Target): void {
    const { solution, scaledDual } = this;
    const { primal } = this.residuals;
    const cols = cones.length;
    for (let j = 0; j < cols; j++) solution[j] = share * scaledDual[j] - cones[j];
    for (let i = 0; i < primal.length; i++) solution[cols + i] = share * primal[i];
  }

  /** cᵀdx − bᵀdy. */
  private gapOf(solution: Float64Array): number {
    const { b, c } = this.program;
    const cols = c.length;
    let gap = inner(this.scaledCost, solution);
    for (let i = 0; i < b.length; i++) gap -= b[i] * solution[cols + i];
    return gap;
  }

  /** Finds dτ from the gap equation. */
  private assemble({ share, cones, pair }: Target, out: Iterate): void {
    const { point, residuals, solution, perTau } = this;
    const { x, y, s } = out;
    const { free } = this.scaling.cones;
    const cols = x.length;
    const gap = point.kappa + residuals.cost - residuals.value;
    const t = -(share * gap + pair / point.tau + this.gapOf(solution)) / this.gapPerTau;
    out.tau = t * point.tau;
    out.kappa = pair / point.tau - t * point.kappa;
    for (let j = 0; j < free; j++) x[j] = solution[j] + t * perTau[j];
    for (let j = free; j < cols; j++) {
      const dx = solution[j] + t * perTau[j];
      x[j] = dx;
      s[j] = cones[j] - dx;
    }
    for (let i = 0; i < y.length; i++) y[i] = solution[cols + i] + t * perTau[cols + i];
  }
}

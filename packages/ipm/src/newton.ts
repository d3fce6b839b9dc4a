import type { NtScaling } from '@conepath/cones';
import { workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import { addMultiple, Iterate, inner } from './iterate.js';
import type { KktSystem } from './kkt-system.js';
import { Residuals } from './residuals.js';
import { DIRECTION_ERROR, MAX_REFINEMENTS } from './tolerances.js';

/**
 * Newton directions at one point. Each removes a share of the residuals and meets W⁻¹dx + W ds = target, the linearized
 * complementarity. It is a solution of the KKT system, plus dτ/τ times the solution for a change of τ.
 */
export class Newton {
  /** The direction. Its x and s are set by `correct` only. */
  readonly direction: Iterate;
  /** W⁻¹dx and W ds. */
  readonly scaledX: Float64Array;
  readonly scaledS: Float64Array;
  private readonly program: ConeProgram;
  private readonly point: Iterate;
  private readonly residuals: Residuals;
  private readonly scaling: NtScaling;
  private readonly kkt: KktSystem;
  private readonly target: Float64Array;
  /** Wc, and W times the dual residual. */
  private readonly scaledCost: Float64Array;
  private readonly scaledDual: Float64Array;
  private readonly solution: Float64Array;
  /** The solution for dτ = τ, and how far it moves the gap equation. */
  private readonly perTau: Float64Array;
  private gapPerTau = 0;
  private readonly errors: Residuals;
  private readonly fix: Iterate;

  constructor(program: ConeProgram, point: Iterate, residuals: Residuals, scaling: NtScaling, kkt: KktSystem) {
    const { rows, cols } = program.A;
    this.program = program;
    this.point = point;
    this.residuals = residuals;
    this.scaling = scaling;
    this.kkt = kkt;
    this.direction = new Iterate(rows, cols);
    this.fix = new Iterate(rows, cols);
    this.errors = new Residuals(program);
    this.scaledX = workReals(cols);
    this.scaledS = workReals(cols);
    this.target = workReals(cols);
    this.scaledCost = workReals(cols);
    this.scaledDual = workReals(cols);
    this.solution = workReals(kkt.size);
    this.perTau = workReals(kkt.size);
  }

  /** The affine direction, which aims at zero residuals and zero complementarity. */
  predict(): void {
    const { point, residuals, scaling, scaledCost, scaledDual, solution, perTau, target } = this;
    const { lambda, cones } = scaling;
    const { b, c } = this.program;
    const { tau, kappa, x, y } = point;
    const cols = c.length;
    scaling.apply(c, scaledCost);
    scaling.apply(residuals.dual, scaledDual);
    for (let j = 0; j < cols; j++) target[j] = -lambda[j];
    this.loadRightSide(1);
    // Near an optimum the solution for τ is nearly the point itself. Solving for the difference keeps its digits.
    const nearOptimum = tau > kappa;
    for (let j = 0; j < cols; j++) perTau[j] = nearOptimum ? scaledDual[j] + 2 * lambda[j] : tau * scaledCost[j];
    for (let i = 0; i < b.length; i++) perTau[cols + i] = nearOptimum ? residuals.primal[i] : tau * b[i];
    this.kkt.solvePair(solution, perTau);
    this.gapPerTau = this.gapOf(perTau) - kappa;
    if (nearOptimum) {
      this.gapPerTau += residuals.cost - residuals.value;
      for (let j = 0; j < cols; j++) perTau[j] += j < cones.free ? x[j] : lambda[j];
      for (let i = 0; i < b.length; i++) perTau[cols + i] += y[i];
    }
    this.assemble(1, -tau * kappa);
  }

  /**
   * Mehrotra's direction, from the affine one: it aims at the central point with σμ. Errors under `noise` are left.
   * Returns the error that remains, as a multiple of what would be acceptable.
   */
  correct(sigma: number, mu: number, noise: number): number {
    const { point, direction, scaling, target, residuals } = this;
    const { lambda, cones } = scaling;
    cones.multiply(this.scaledX, this.scaledS, target);
    cones.shift(target, -sigma * mu);
    scaling.divide(target, target);
    for (let j = cones.free; j < target.length; j++) target[j] = -lambda[j] - target[j];
    const product = sigma * mu - point.tau * point.kappa - direction.tau * direction.kappa;
    this.loadRightSide(1 - sigma);
    this.kkt.solve(this.solution);
    this.assemble(1 - sigma, product);
    scaling.apply(this.scaledX, direction.x);
    scaling.applyInverse(this.scaledS, direction.s);
    const primalGoal = Math.max(DIRECTION_ERROR * residuals.primalError, noise);
    const dualGoal = Math.max(DIRECTION_ERROR * residuals.dualError, noise);
    return this.refine(1 - sigma, primalGoal, dualGoal);
  }

  /** The largest step that stays in the cones. */
  stepToBoundary(): number {
    const { point, direction } = this;
    const rate = Math.max(0, -direction.tau / point.tau, -direction.kappa / point.kappa);
    return Math.min(1 / rate, this.scaling.stepToBoundary(this.scaledX, this.scaledS));
  }

  private loadRightSide(share: number): void {
    const { solution, scaledDual, target } = this;
    const { primal } = this.residuals;
    const cols = target.length;
    for (let j = 0; j < cols; j++) solution[j] = share * scaledDual[j] - target[j];
    for (let i = 0; i < primal.length; i++) solution[cols + i] = share * primal[i];
  }

  /** cᵀdx − bᵀdy. */
  private gapOf(solution: Float64Array): number {
    const { b, c } = this.program;
    let gap = inner(this.scaledCost, solution);
    for (let i = 0; i < b.length; i++) gap -= b[i] * solution[c.length + i];
    return gap;
  }

  /** Finds dτ from the gap equation and τ dκ + κ dτ = product. */
  private assemble(share: number, product: number): void {
    const { point, direction, residuals, solution, perTau, scaledX, scaledS, target } = this;
    const { y } = direction;
    const cols = target.length;
    const gap = point.kappa + residuals.cost - residuals.value;
    const t = -(share * gap + product / point.tau + this.gapOf(solution)) / this.gapPerTau;
    direction.tau = t * point.tau;
    direction.kappa = product / point.tau - t * point.kappa;
    for (let j = 0; j < cols; j++) scaledX[j] = solution[j] + t * perTau[j];
    for (let j = this.scaling.cones.free; j < cols; j++) scaledS[j] = target[j] - scaledX[j];
    for (let i = 0; i < y.length; i++) y[i] = solution[cols + i] + t * perTau[cols + i];
  }

  /** Iterative refinement against the equations of the embedding themselves. A pass that does harm is undone. */
  private refine(share: number, primalGoal: number, dualGoal: number): number {
    const { errors, direction } = this;
    let previous = Number.POSITIVE_INFINITY;
    for (let pass = 0; ; pass++) {
      errors.evaluate(direction, this.residuals, share);
      const excess = Math.max(errors.primalError / primalGoal, errors.dualError / dualGoal);
      if (pass > 0 && !(excess < previous)) {
        this.addFix(-1);
        return previous;
      }
      if (excess <= 1 || !(excess < previous / 2) || pass === MAX_REFINEMENTS) return excess;
      previous = excess;
      this.solveForErrors();
      this.addFix(1);
    }
  }

  /** Leaves the correction in `fix`, and its W⁻¹dx in `solution`. */
  private solveForErrors(): void {
    const { errors, fix, solution, perTau, scaling, point } = this;
    const cols = fix.x.length;
    scaling.apply(errors.dual, solution);
    solution.set(errors.primal, cols);
    this.kkt.solve(solution);
    const t = -this.gapOf(solution) / this.gapPerTau;
    addMultiple(solution, t, perTau);
    fix.tau = t * point.tau;
    fix.kappa = -t * point.kappa;
    scaling.apply(solution, fix.x);
    scaling.applyInverse(solution, fix.s);
    for (let j = 0; j < cols; j++) fix.s[j] = j < scaling.cones.free ? 0 : -fix.s[j];
    for (let i = 0; i < fix.y.length; i++) fix.y[i] = solution[cols + i];
  }

  private addFix(sign: number): void {
    const { scaledS, solution } = this;
    this.direction.advance(sign, this.fix);
    addMultiple(this.scaledX, sign, solution);
    for (let j = this.scaling.cones.free; j < scaledS.length; j++) scaledS[j] -= sign * solution[j];
  }
}

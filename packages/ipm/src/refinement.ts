import { workReals } from '@conepath/linalg';
import { Iterate } from './iterate.js';
import type { Newton } from './newton.js';
import { Residuals } from './residuals.js';
import { ABSORBED_SHARE, DIRECTION_ERROR, MAX_REFINEMENTS } from './tolerances.js';

/** Turns a scaled direction into a real one, by iterative refinement against the equations of the embedding. */
export class Refinement {
  readonly direction: Iterate;
  private readonly newton: Newton;
  private readonly errors: Residuals;
  private readonly scaledFix: Iterate;
  private readonly fix: Iterate;
  private readonly scaledError: Float64Array;
  /** The part of the dual error that ds can take up. */
  private readonly absorbed: Float64Array;

  constructor(newton: Newton) {
    const { rows, cols } = newton.program.A;
    this.newton = newton;
    this.direction = new Iterate(rows, cols);
    this.scaledFix = new Iterate(rows, cols);
    this.fix = new Iterate(rows, cols);
    this.errors = new Residuals(newton.program, newton.residuals);
    this.scaledError = workReals(cols);
    this.absorbed = workReals(cols);
  }

  /**
   * Sets `direction` from `scaled`, which removes `share` of the residuals, and corrects both. Errors under `noise` are
   * left. Returns the error that remains, as a multiple of what was wanted.
   */
  run(scaled: Iterate, share: number, noise: number): number {
    const { newton, direction, fix, scaledFix } = this;
    const primalGoal = Math.max(DIRECTION_ERROR * newton.residuals.primalError, noise);
    const dualGoal = Math.max(DIRECTION_ERROR * newton.residuals.dualError, noise);
    const add = (sign: number): void => {
      scaled.advance(sign, scaledFix);
      direction.advance(sign, fix);
    };
    this.unscale(scaled, direction);
    let excess = this.measure(share, primalGoal, dualGoal);
    for (let pass = 0; pass < MAX_REFINEMENTS && excess > 1; pass++) {
      newton.solveForErrors(this.errors, scaledFix);
      this.unscale(scaledFix, fix);
      add(1);
      const previous = excess;
      excess = this.measure(share, primalGoal, dualGoal);
      if (excess < previous / 2) continue;
      if (excess > previous) {
        add(-1);
        excess = this.measure(share, primalGoal, dualGoal);
      }
      break;
    }
    if (this.errors.dualError > dualGoal) this.absorb(scaled);
    return excess;
  }

  private unscale(scaled: Iterate, out: Iterate): void {
    const { scaling } = this.newton;
    scaling.apply(scaled.x, out.x);
    scaling.applyInverse(scaled.s, out.s);
    out.y.set(scaled.y);
    out.tau = scaled.tau;
    out.kappa = scaled.kappa;
  }

  private measure(share: number, primalGoal: number, dualGoal: number): number {
    const { errors } = this;
    errors.evaluate(this.direction, this.newton.residuals, share);
    const dualError = errors.dualError > dualGoal ? this.findAbsorbed() : errors.dualError;
    return Math.max(errors.primalError / primalGoal, dualError / dualGoal);
  }

  /**
   * W⁻¹ magnifies the rounding errors of W ds along the direction in which s is large, where they matter least. In a cone
   * where the dual error is small beside s, ds can simply take it up. Returns the dual error of the other variables.
   */
  private findAbsorbed(): number {
    const { scaledError, absorbed } = this;
    const { dual, dualWeight } = this.errors;
    const { scaling } = this.newton;
    const { lambda } = scaling;
    const { free, rays, blocks } = scaling.cones;
    scaling.apply(dual, scaledError);
    for (let k = 0; k < rays.length; k += 2) {
      for (let j = rays[k], end = rays[k + 1]; j < end; j++) {
        absorbed[j] = Math.abs(scaledError[j]) < ABSORBED_SHARE * lambda[j] ? dual[j] : 0;
      }
    }
    for (let k = 0; k < blocks.length; k += 2) {
      const head = blocks[k];
      const end = blocks[k + 1];
      let errorSquares = scaledError[head] * scaledError[head];
      let tailSquares = 0;
      for (let j = head + 1; j < end; j++) {
        errorSquares += scaledError[j] * scaledError[j];
        tailSquares += lambda[j] * lambda[j];
      }
      const small = Math.sqrt(errorSquares) < ABSORBED_SHARE * (lambda[head] - Math.sqrt(tailSquares));
      for (let j = head; j < end; j++) absorbed[j] = small ? dual[j] : 0;
    }
    let rest = 0;
    for (let j = 0; j < dual.length; j++) {
      if (j < free || absorbed[j] === 0) rest = Math.max(rest, Math.abs(dual[j]) * dualWeight[j]);
    }
    return rest;
  }

  private absorb(scaled: Iterate): void {
    const { absorbed, scaledError } = this;
    const { s } = this.direction;
    this.newton.scaling.apply(absorbed, scaledError);
    for (let j = 0; j < s.length; j++) {
      s[j] += absorbed[j];
      scaled.s[j] += scaledError[j];
    }
  }
}

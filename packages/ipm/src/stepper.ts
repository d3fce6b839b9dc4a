import { addMultiple, workReals } from '@conepath/linalg';
import { pull, pullAfterStep } from './centrality.js';
import { Iterate } from './iterate.js';
import type { Newton, Target } from './newton.js';
import { Refinement } from './refinement.js';
import { CORRECTOR, STEP_SHARE } from './tolerances.js';

/** Chooses each step: Mehrotra's predictor and corrector, then Gondzio's correctors of centrality. */
export class Stepper {
  private readonly newton: Newton;
  private readonly refinement: Refinement;
  private readonly target: Target;
  private scaled: Iterate;
  private trial: Iterate;
  private readonly products: Float64Array;

  constructor(newton: Newton) {
    const { rows, cols } = newton.program.A;
    this.newton = newton;
    this.refinement = new Refinement(newton);
    this.target = { share: 1, cones: workReals(cols), pair: 0 };
    this.scaled = new Iterate(rows, cols);
    this.trial = new Iterate(rows, cols);
    this.products = workReals(cols);
  }

  /** Finds a direction. Returns its error as a multiple of what was wanted, or NaN if the factorization overflows. */
  findDirection(mu: number, noise: number, correctors: number): number {
    const { newton, target } = this;
    const { point, scaling } = newton;
    const { lambda } = scaling;
    target.share = 1;
    target.pair = -point.tau * point.kappa;
    for (let j = 0; j < lambda.length; j++) target.cones[j] = -lambda[j];
    if (!newton.begin(target, this.scaled)) return Number.NaN;
    const affine = Math.min(1, newton.stepToBoundary(this.scaled));
    const sigma = (1 - affine) ** 3;
    this.correctCurvature(sigma, mu);
    let step = newton.stepToBoundary(this.scaled);
    for (let k = 0; k < correctors && step < CORRECTOR.enough; k++) {
      const longer = this.correctCentrality(mu, step);
      if (longer < step + CORRECTOR.gain) break;
      step = longer;
    }
    return this.refinement.run(this.scaled, target.share, noise);
  }

  /** Moves the point along that direction. Returns false if it cannot move. */
  advance(): boolean {
    const most = this.newton.stepToBoundary(this.scaled);
    // A short step says that the point is off centre, so it stays further from the boundary.
    const share = STEP_SHARE.short + (STEP_SHARE.full - STEP_SHARE.short) * Math.min(1, most) ** 4;
    const step = Math.min(1, share * most);
    if (!(step > 0)) return false;
    this.newton.point.advance(step, this.refinement.direction);
    return true;
  }

  /** Aims at the central point with σμ, allowing for the second-order term of the affine direction. */
  private correctCurvature(sigma: number, mu: number): void {
    const { newton, target, scaled, products } = this;
    const { scaling } = newton;
    scaling.cones.multiply(scaled.x, scaled.s, products);
    scaling.cones.shift(products, -sigma * mu);
    scaling.divide(products, products);
    addMultiple(target.cones, -1, products);
    target.pair += sigma * mu - scaled.tau * scaled.kappa;
    target.share = 1 - sigma;
    newton.solve(target, scaled);
  }

  /** Pulls the products that a longer step would leave far from their mean towards it. Returns the step now possible. */
  private correctCentrality(mu: number, step: number): number {
    const { newton, target, scaled, trial, products } = this;
    const { point, scaling } = newton;
    const reach = Math.min(1, step + CORRECTOR.reach);
    const centre = mu * (1 - reach * target.share);
    pullAfterStep(scaling, scaled, reach, centre, products);
    scaling.divide(products, products);
    addMultiple(target.cones, 1 / reach, products);
    target.pair += pull((point.tau + reach * scaled.tau) * (point.kappa + reach * scaled.kappa), centre) / reach;
    newton.solve(target, trial);
    const longer = newton.stepToBoundary(trial);
    if (longer > step) [this.scaled, this.trial] = [trial, scaled];
    return longer;
  }
}

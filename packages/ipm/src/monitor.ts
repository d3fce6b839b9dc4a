import { maxNorm } from '@conepath/linalg';
import { Iterate, inner } from './iterate.js';
import type { Normalized } from './normalized.js';
import type { Residuals } from './residuals.js';
import { CERTIFICATE, LEAST_OBJECTIVE_UNIT, SETTLED_GAP, STALL, STALLED_CERTIFICATE } from './tolerances.js';

export type Verdict = 'optimal' | 'infeasible' | 'dual-infeasible';

/** The best point seen by one measure of error. */
class Best {
  readonly point: Iterate;
  error = Number.POSITIVE_INFINITY;
  private milestone = Number.POSITIVE_INFINITY;

  constructor(start: Iterate) {
    this.point = new Iterate(start.y.length, start.x.length);
    this.point.copy(start);
  }

  /** Returns whether this is real progress. */
  offer(point: Iterate, error: number): boolean {
    if (!(error < this.error)) return false;
    this.error = error;
    this.point.copy(point);
    if (!(error < STALL.factor * this.milestone)) return false;
    this.milestone = error;
    return true;
  }
}

/** Judges each iterate as an optimum and as a certificate, and notices when none of those improves. */
export class Monitor {
  readonly optimum: Best;
  readonly certificate: Best;
  /** The current iterate's error as an optimum, and its complementarity. */
  residual = Number.POSITIVE_INFINITY;
  mu = 1;
  private certifies: Verdict = 'infeasible';
  private idle = 0;
  private gapError = Number.POSITIVE_INFINITY;
  private settled = false;
  private readonly program: Normalized;
  private readonly tolerance: number;
  private readonly objectiveUnit: number;

  constructor(program: Normalized, start: Iterate, tolerance: number) {
    this.program = program;
    this.tolerance = tolerance;
    this.optimum = new Best(start);
    this.certificate = new Best(start);
    this.objectiveUnit = Math.max(LEAST_OBJECTIVE_UNIT, Math.min(1, 1 / (program.bUnit * program.cUnit)));
  }

  observe(point: Iterate, residuals: Residuals): Verdict | undefined {
    if (!this.settled && this.gapError < SETTLED_GAP) {
      this.settled = true;
      residuals.weighBy(point);
    }
    residuals.evaluate(point);
    const complementarity = inner(point.x, point.s);
    this.mu = (complementarity + point.tau * point.kappa) / (this.program.cones.length + 1);
    this.residual = this.optimalityError(point, residuals, complementarity);
    const nearerOptimum = this.optimum.offer(point, this.residual);
    const nearerCertificate = point.kappa > point.tau && this.offerCertificate(point, residuals);
    this.idle = nearerOptimum || nearerCertificate ? 0 : this.idle + 1;
    if (this.residual <= this.tolerance) return 'optimal';
    return this.certificate.error <= CERTIFICATE ? this.certifies : undefined;
  }

  get stalled(): boolean {
    const early = Math.min(this.optimum.error, this.certificate.error) > STALL.earlyAbove;
    return this.idle >= (early ? STALL.earlyIterations : STALL.iterations);
  }

  /** What can be said when the search gets no further. */
  lastWord(): Verdict | undefined {
    return this.certificate.error <= STALLED_CERTIFICATE ? this.certifies : undefined;
  }

  /**
   * No residual is taken relative to the size of the iterate, and the gap counts xᵀs as well as the difference of the
   * objectives. So a point that runs off towards an optimum that does not exist is not mistaken for one.
   */
  private optimalityError({ tau, y }: Iterate, residuals: Residuals, complementarity: number): number {
    const { cost, value, primalError, dualError } = residuals;
    const gap = Math.max(Math.abs(cost - value), complementarity / tau, Math.abs(inner(y, residuals.primal)) / tau);
    const objective = Math.max(this.objectiveUnit * tau, Math.min(Math.abs(cost), Math.abs(value)));
    this.gapError = gap / objective;
    return Math.max(primalError / tau, dualError / tau, this.gapError);
  }

  private offerCertificate(point: Iterate, { primal, dual, cost, value }: Residuals): boolean {
    const { b, c } = this.program;
    const infeasible = rayError(c, dual, point.tau, point.y, value);
    const unbounded = rayError(b, primal, point.tau, point.x, -cost);
    const error = Math.min(infeasible, unbounded);
    if (error < this.certificate.error) this.certifies = error === infeasible ? 'infeasible' : 'dual-infeasible';
    return this.certificate.offer(point, error);
  }
}

/** ‖Aᵀy + s‖ / bᵀy or ‖Ax‖ / −cᵀx, with the rounding error that a large ray may hide. */
function rayError(data: Float64Array, residual: Float64Array, tau: number, ray: Float64Array, gain: number): number {
  if (!(gain > 0)) return Number.POSITIVE_INFINITY;
  let image = 0;
  for (let i = 0; i < data.length; i++) image = Math.max(image, Math.abs(data[i] * tau - residual[i]));
  return (image + Number.EPSILON * maxNorm(ray)) / gain;
}

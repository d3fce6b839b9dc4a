import { maxNorm } from '@conepath/linalg';
import { Iterate, inner } from './iterate.js';
import type { Normalized } from './normalized.js';
import type { Residuals } from './residuals.js';
import { CERTIFICATE, DEFAULT_TOLERANCE, LEAST_OBJECTIVE_UNIT, NOISE, SETTLED_GAP, STALL } from './tolerances.js';

export type Verdict = 'optimal' | 'infeasible' | 'dual-infeasible';

export interface Accuracy {
  readonly tolerance: number;
  /** The share of the tolerance that a direction may leave as an error. */
  readonly noiseShare: number;
}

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
  /** The current iterate's error as an optimum, and its complementarity. */
  residual = Number.POSITIVE_INFINITY;
  mu = 1;
  private readonly optimum: Best;
  private readonly certificate: Best;
  private certifies: Verdict = 'infeasible';
  private idle = 0;
  private gapError = Number.POSITIVE_INFINITY;
  private settled = false;
  /** Whether the best certificate is good enough if no better one is found. */
  private certificateWillDo = false;
  /** The best point's error with its gap in `lenientUnit`. */
  private lenientError = Number.POSITIVE_INFINITY;
  private readonly program: Normalized;
  private readonly tolerance: number;
  private readonly noiseShare: number;
  /** A gap is relative to the objective, or to 1 in the user's units. That may be out of reach when the data are large. */
  private readonly objectiveUnit: number;
  private readonly lenientUnit: number;

  constructor(program: Normalized, start: Iterate, { tolerance, noiseShare }: Accuracy) {
    this.program = program;
    this.tolerance = tolerance;
    this.noiseShare = noiseShare;
    this.optimum = new Best(start);
    this.certificate = new Best(start);
    this.objectiveUnit = Math.min(1, 1 / (program.bUnit * program.cUnit));
    this.lenientUnit = Math.max(LEAST_OBJECTIVE_UNIT, this.objectiveUnit);
  }

  observe(point: Iterate, residuals: Residuals): Verdict | undefined {
    if (!this.settled && this.gapError < SETTLED_GAP) {
      this.settled = true;
      residuals.weighBy(point);
    }
    residuals.evaluate(point);
    const complementarity = inner(point.x, point.s);
    this.mu = (complementarity + point.tau * point.kappa) / (this.program.cones.length + 1);
    const nearerOptimum = this.offerOptimum(point, residuals, complementarity);
    const nearerCertificate = point.kappa > point.tau && this.offerCertificate(point, residuals);
    this.idle = nearerOptimum || nearerCertificate ? 0 : this.idle + 1;
    if (this.residual <= this.tolerance) return 'optimal';
    return this.certificate.error <= CERTIFICATE.sure ? this.certifies : undefined;
  }

  get stalled(): boolean {
    const early = Math.min(this.lenientError, this.certificate.error) > STALL.earlyAbove;
    return this.idle >= (early ? STALL.earlyIterations : STALL.iterations);
  }

  /**
   * The error that a direction may leave in the linear equations. It follows the residual down, as chasing the last
   * digits of nearly dependent rows too early sends y far off. It shrinks when progress stops: it may be the cause.
   */
  get noise(): number {
    const goal = Math.max(this.tolerance, Math.min(DEFAULT_TOLERANCE, NOISE.lead * this.optimum.error));
    const idle = this.gapError < SETTLED_GAP ? this.idle : 0;
    return Math.max(NOISE.least, goal * this.noiseShare * NOISE.idle ** idle);
  }

  /** What can be said when the search gets no further. */
  lastWord(): Verdict | undefined {
    if (this.lenientError <= this.tolerance) return 'optimal';
    return this.certificateWillDo ? this.certifies : undefined;
  }

  /** The best point, with its error, as the evidence for an ending. */
  evidence(isRay: boolean): { point: Iterate; residual: number } {
    if (isRay) return { point: this.certificate.point, residual: this.certificate.error };
    return { point: this.optimum.point, residual: this.lenientError };
  }

  /**
   * No residual is taken relative to the size of the iterate, and the gap counts xᵀs as well as the difference of the
   * objectives. So a point that runs off towards an optimum that does not exist is not mistaken for one.
   */
  private offerOptimum(point: Iterate, residuals: Residuals, complementarity: number): boolean {
    const { tau, y } = point;
    const { cost, value, primalError, dualError } = residuals;
    const gap = Math.max(Math.abs(cost - value), complementarity / tau, Math.abs(inner(y, residuals.primal)) / tau);
    const objective = Math.min(Math.abs(cost), Math.abs(value));
    const infeasibility = Math.max(primalError, dualError) / tau;
    this.gapError = gap / Math.max(this.lenientUnit * tau, objective);
    this.residual = Math.max(infeasibility, gap / Math.max(this.objectiveUnit * tau, objective));
    if (this.residual < this.optimum.error) this.lenientError = Math.max(infeasibility, this.gapError);
    return this.optimum.offer(point, this.residual);
  }

  private offerCertificate(point: Iterate, { primal, dual, cost, value }: Residuals): boolean {
    const { b, c } = this.program;
    const infeasible = rayError(c, dual, point.tau, point.y, value);
    const unbounded = rayError(b, primal, point.tau, point.x, -cost);
    const { error, backward } = infeasible.error <= unbounded.error ? infeasible : unbounded;
    if (error < this.certificate.error) {
      this.certifies = error === infeasible.error ? 'infeasible' : 'dual-infeasible';
      this.certificateWillDo = error <= (backward <= CERTIFICATE.rounding ? CERTIFICATE.exact : CERTIFICATE.stalled);
    }
    return this.certificate.offer(point, error);
  }
}

/**
 * The error is ‖Aᵀy + s‖ / bᵀy or ‖Ax‖ / −cᵀx, with the rounding error that a large ray may hide. The backward error is the
 * change of A that would make the ray exact.
 */
function rayError(data: Float64Array, residual: Float64Array, tau: number, ray: Float64Array, gain: number) {
  let image = 0;
  for (let i = 0; i < data.length; i++) image = Math.max(image, Math.abs(data[i] * tau - residual[i]));
  const size = maxNorm(ray);
  const error = gain > 0 ? (image + Number.EPSILON * size) / gain : Number.POSITIVE_INFINITY;
  return { error, backward: image / size };
}

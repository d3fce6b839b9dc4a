import { ConeProduct, NtScaling } from '@conepath/cones';
import type { Iterate } from './iterate.js';
import { KktSystem } from './kkt-system.js';
import { type Accuracy, Monitor, type Verdict } from './monitor.js';
import { Newton } from './newton.js';
import type { Normalized } from './normalized.js';
import { Residuals } from './residuals.js';
import { startingPoint } from './starting-point.js';
import { Stepper } from './stepper.js';
import { EXTEND_ABOVE } from './tolerances.js';
import type { Unfinished } from './types.js';

export interface Halt {
  readonly status: Unfinished;
  readonly reason: string;
}

/** Asked before each iteration, with the objective and the residual so far. */
export type Supervisor = (objective: number, residual: number) => Halt | undefined;

export type Ending = { readonly status: Verdict } | Halt;

export interface Outcome {
  readonly ending: Ending;
  readonly point: Iterate;
  readonly residual: number;
}

/** Follows the central path of the homogeneous self-dual embedding, by Mehrotra's predictor and corrector. */
export function search(program: Normalized, accuracy: Accuracy, supervise: Supervisor): Outcome {
  const cones = new ConeProduct(program.cones, program.free);
  const scaling = new NtScaling(cones);
  const kkt = new KktSystem(program.A, scaling);
  const point = startingPoint(program, cones, kkt);
  const residuals = new Residuals(program);
  const monitor = new Monitor(program, point, accuracy);
  const newton = new Newton(program, point, residuals, scaling, kkt);
  const stepper = new Stepper(newton);
  try {
    for (;;) {
      const verdict = monitor.observe(point, residuals);
      if (verdict) return conclude(monitor, { status: verdict });
      if (monitor.stalled) return stall(monitor, 'the iterates no longer improve');
      const halt = supervise((residuals.cost / point.tau) * program.bUnit * program.cUnit, monitor.residual);
      if (halt) return conclude(monitor, halt);

      if (!scaling.update(point.x, point.s)) return stall(monitor, 'rounding put an iterate on the boundary');
      const noise = monitor.noise * point.tau;
      let error = stepper.findDirection(monitor.mu, noise, 1);
      if (!(error < EXTEND_ABOVE) && kkt.extend()) error = stepper.findDirection(monitor.mu, noise, 1);
      if (!Number.isFinite(error)) return stall(monitor, 'the Newton system overflowed');
      if (!stepper.advance()) return stall(monitor, 'no step stays in the cones');
    }
  } finally {
    kkt.release();
  }
}

function stall(monitor: Monitor, reason: string): Outcome {
  const verdict = monitor.lastWord();
  return conclude(monitor, verdict ? { status: verdict } : { status: 'stalled', reason });
}

function conclude(monitor: Monitor, ending: Ending): Outcome {
  const isRay = ending.status === 'infeasible' || ending.status === 'dual-infeasible';
  return { ending, ...monitor.evidence(isRay) };
}

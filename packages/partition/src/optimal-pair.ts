import { type InteriorPointResult, interiorPoint } from '@conepath/ipm';
import type { ConeProgram, PrimalDual } from '@conepath/model';
import type { Block } from './blocks/block.js';
import { type Effort, TooCostly } from './effort.js';
import { type Parameter, programOf, toFacePoint } from './face/point.js';
import { type Settled, settle } from './settle.js';
import { INTERIOR_POINT_TOLERANCES } from './tolerances.js';

export type PairOutcome =
  | ({ readonly status: 'settled' } & Settled)
  | { readonly status: 'infeasible'; readonly y: Float64Array }
  | { readonly status: 'unbounded'; readonly x: Float64Array }
  /** `estimate` is there if the solver reached an optimum, whose labels could not be settled. */
  | { readonly status: 'unsettled'; readonly reason: string; readonly estimate?: Estimate };

export interface Estimate extends PrimalDual {
  readonly residual: number;
}

/** An answer that grows by this factor when the tolerance is tightened is running off. */
const RUNAWAY = 4;
export const NOT_ATTAINED =
  'the optimum seems not to be attained: the solution grows without bound as it gets more exact';

/**
 * Only round cones count. While they stay bounded the rest is a linear program, which attains its optimum even though
 * an iterate may drift off along an unbounded optimal set.
 */
function sizeOf({ cones, heads }: Block, { x, s }: PrimalDual): number {
  let [primal, dual] = [1, 1];
  for (let cone = 0; cone < cones.length; cone++) {
    if (cones[cone] === 1) continue;
    primal = Math.max(primal, x[heads[cone]]);
    dual = Math.max(dual, s[heads[cone]]);
  }
  return primal * dual;
}

/** One interior-point solve, counted and under the effort's limits. */
export function solveProgram(program: ConeProgram, tolerance: number, effort: Effort): InteriorPointResult {
  effort.solves++;
  return interiorPoint(program, {
    tolerance,
    maxIterations: effort.maxIterations,
    onProgress() {
      effort.iterations++;
      effort.check();
    },
  });
}

/** Some optimal pair of a block at a parameter, polished. `finish` may improve it or turn it down. */
export function optimalPair(
  block: Block,
  parameter: Parameter,
  effort: Effort,
  finish: (settled: Settled) => Settled | undefined = (settled) => settled,
): PairOutcome {
  const program = programOf(block, parameter);
  let estimate: Estimate | undefined;
  let reason = 'the labels could not be settled; the optimum may not be attained';
  for (const tolerance of INTERIOR_POINT_TOLERANCES) {
    const result = solveProgram(program, tolerance, effort);
    if (result.status === 'infeasible' || result.status === 'unbounded') {
      if (!estimate) return result;
      break;
    }
    const grows =
      estimate !== undefined &&
      result.residual < estimate.residual &&
      sizeOf(block, result) > RUNAWAY * sizeOf(block, estimate);
    if (result.status === 'optimal' || (estimate && result.residual < estimate.residual)) estimate = result;
    try {
      const settled = settle(toFacePoint(block, parameter, result), effort);
      const finished = settled && finish(settled);
      if (finished) return { status: 'settled', ...finished };
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      return { status: 'unsettled', reason: 'the polish would take too long', estimate };
    }
    if (grows) return { status: 'unsettled', reason: NOT_ATTAINED };
    if (result.status === 'optimal') continue;
    if (!estimate) reason = result.reason;
    break;
  }
  return { status: 'unsettled', reason, estimate };
}

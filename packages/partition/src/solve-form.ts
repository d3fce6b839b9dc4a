import type { ConeProgram, PrimalDual, StandardForm } from '@conepath/model';
import { isLinear, stillForm } from './blocks/block.js';
import { decompose } from './blocks/decompose.js';
import { type Effort, TooCostly } from './effort.js';
import { joinPairLabels, type Side, UNKNOWN } from './face/labels.js';
import { toPrimalDual } from './face/point.js';
import { NOT_ATTAINED, solveProgram } from './optimal-pair.js';
import { FlatSpace, freedoms } from './optimal-set/flat-space.js';
import { optimum } from './optimum.js';
import type { Settled } from './settle.js';
import { directionTolerance, OPTIMAL_RESIDUAL } from './tolerances.js';
import { floorsOfWideData } from './wide/floors.js';
import { DROWNED, trustIn } from './wide/trust.js';

/** The polish of a block may spend this much work, about a second's, and this much for each entry of A. */
const POLISH_WORK = 1e8;
const POLISH_WORK_PER_ENTRY = 300;
/** A part with more entries is not searched for hidden blocks. */
const MAX_TABLEAU_ENTRIES = 10_000;

/** The answer for a cone program, in its own variables. */
export type ProgramSolution =
  | ({
      readonly status: 'optimal';
      /** A code for each cone, which may be `UNKNOWN`; absent without polish. */
      readonly labels: Uint8Array | undefined;
      readonly primalNondegenerate: boolean | null;
      readonly dualNondegenerate: boolean | null;
      readonly residual: number;
    } & PrimalDual)
  | { readonly status: 'infeasible'; readonly y: Float64Array }
  | { readonly status: 'unbounded'; readonly x: Float64Array }
  | { readonly status: 'unresolved'; readonly reason: string };

/** The interior-point answer alone. */
export function solveRoughly(program: ConeProgram, effort: Effort): ProgramSolution {
  return audited(program, roughly(program, effort));
}

/** Solves and polishes each independent block. Certificates and doubtful answers come from the program as a whole. */
export function solvePolished(program: ConeProgram, effort: Effort): ProgramSolution {
  return audited(program, polished(program, effort));
}

/** As much of an answer as still holds if the data are wide. */
function audited(program: ConeProgram, solution: ProgramSolution): ProgramSolution {
  if (solution.status !== 'optimal') return solution;
  const form = stillForm(program);
  const floors = floorsOfWideData(form);
  const trust = floors ? trustIn(form, 0, solution, floors) : 'labels';
  if (trust === 'nothing') return { status: 'unresolved', reason: DROWNED };
  if (trust === 'labels' || !solution.labels) return solution;
  return withUnknownLabels({ ...solution, primalNondegenerate: null, dualNondegenerate: null }, program);
}

function roughly(program: ConeProgram, effort: Effort): ProgramSolution {
  const result = solveProgram(program, OPTIMAL_RESIDUAL, effort);
  if (result.status === 'infeasible' || result.status === 'unbounded') return result;
  if (result.status !== 'optimal') return { status: 'unresolved', reason: result.reason };
  return { ...result, labels: undefined, primalNondegenerate: null, dualNondegenerate: null };
}

function polished(program: ConeProgram, effort: Effort): ProgramSolution {
  const isReady = (part: StandardForm): boolean => isLinear(part) || part.A.value.length > MAX_TABLEAU_ENTRIES;
  const { blocks, cones, eliminated, assemble } = decompose(stillForm(program), isReady);
  const labels = new Uint8Array(cones.reduce((sum, own) => sum + own.length, 0)).fill(UNKNOWN);
  // A dependent row or an idle free variable is in no block, and leaves y or x undetermined.
  const isUnique: Record<Side, (boolean | null)[]> = {
    primal: [blocks.reduce((sum, { A }) => sum + A.cols, eliminated) === program.A.cols],
    dual: [blocks.reduce((sum, { A }) => sum + A.rows, eliminated) === program.A.rows],
  };
  const points: PrimalDual[] = [];
  let residual = 0;
  for (const [k, block] of blocks.entries()) {
    effort.allowance = POLISH_WORK + POLISH_WORK_PER_ENTRY * block.A.value.length;
    const outcome = block.cones.length > 0 || block.A.value.length > 0 ? optimum(block, [1, 0], effort) : undefined;
    if (outcome?.status === 'unsettled' && outcome.reason === NOT_ATTAINED) return unattained(program, effort);
    const settled = outcome?.status === 'settled' ? outcome : undefined;
    const found =
      outcome?.status === 'unsettled' ? outcome.estimate : settled && { ...settled, ...toPrimalDual(settled.point) };
    if (!found) return withUnknownLabels(roughly(program, effort), program);
    points.push(found);
    residual = Math.max(residual, found.residual);
    for (const side of ['primal', 'dual'] as const)
      isUnique[side].push(settled ? isRigid(settled, side, effort) : null);
    if (settled) for (const [own, cone] of cones[k].entries()) labels[cone] = settled.point.labels[own];
  }
  const { x, y, s } = assemble(points, 0);
  return {
    status: 'optimal',
    x,
    y,
    s,
    labels: joinPairLabels(program.cones, labels),
    primalNondegenerate: allOf(isUnique.dual),
    dualNondegenerate: allOf(isUnique.primal),
    residual,
  };
}

/** Whether all hold, in the logic in which `null` is unknown. */
export function allOf(claims: readonly (boolean | null)[]): boolean | null {
  return claims.includes(false) ? false : claims.includes(null) ? null : true;
}

/** One block has no optimal pair, but another may still make the whole infeasible or unbounded. */
function unattained(program: ConeProgram, effort: Effort): ProgramSolution {
  const solution = roughly(program, effort);
  return solution.status === 'optimal' ? { status: 'unresolved', reason: NOT_ATTAINED } : solution;
}

function withUnknownLabels(solution: ProgramSolution, { cones }: ConeProgram): ProgramSolution {
  return solution.status === 'optimal' ? { ...solution, labels: new Uint8Array(cones.length).fill(UNKNOWN) } : solution;
}

/** Whether a side has no flat direction, which is the nondegeneracy of the other side. */
function isRigid({ point, error }: Settled, side: Side, effort: Effort): boolean | null {
  try {
    return new FlatSpace(point, side, freedoms(point, side), directionTolerance(error), effort).dimension === 0;
  } catch (failure) {
    if (failure instanceof TooCostly) return null;
    throw failure;
  }
}

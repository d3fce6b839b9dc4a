import { fromTriplets } from '@conepath/linalg';
import { type ConeProgram, hasDirection, InputError, type Label, type Problem } from '@conepath/model';
import {
  addEntry,
  BOUNDARY,
  checkFinite,
  checkMagnitudes,
  checkTimeLimit,
  decompose,
  Effort,
  type FacePoint,
  INTERIOR,
  isLinear,
  joinPairLabels,
  labelName,
  layoutOf,
  optimalPair,
  optimum,
  parameterOf,
  placeOf,
  plainBlock,
  type Side,
  Stopped,
  toPrimalDual,
} from '@conepath/partition/internal';

export interface InvariancyOptions {
  /** The ε to start from. Default 0. */
  readonly at?: number;
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
}

export type InvariancyInterval =
  | {
      /** `point` means that ε lies in no invariancy interval: `lo` and `hi` are then ε itself. */
      readonly status: 'interval' | 'point';
      readonly lo: number;
      readonly hi: number;
      readonly partition: readonly Label[];
    }
  | { readonly status: 'infeasible' | 'unbounded' }
  | { readonly status: 'unresolved'; readonly reason: string };

/** An end this near the start, beside 1 + |η|, is the start. */
const SAME_POINT = 1e-9;

/**
 * The invariancy interval around one ε, without tracing: its ends are the least and the greatest ε at which the optimality
 * conditions can be met with the labels and the boundary rays held. That is a pair of auxiliary cone programs.
 */
export function invariancyInterval(problem: Problem, options: InvariancyOptions = {}): InvariancyInterval {
  const { at = 0, timeLimit } = options;
  checkFinite('at', at);
  checkTimeLimit(timeLimit);
  checkMagnitudes(problem);
  if (!hasDirection(problem)) throw new InputError('the problem has no direction: an interval needs cBar or bBar');
  try {
    return intersectBlocks(problem, at, new Effort({ timeLimit }));
  } catch (error) {
    if (error instanceof Stopped) return { status: 'unresolved', reason: error.message };
    throw error;
  }
}

function intersectBlocks(problem: Problem, at: number, effort: Effort): InvariancyInterval {
  const { blocks, cones } = decompose(problem, isLinear);
  const outcomes = blocks.map((block) => optimum(block, parameterOf((at - block.origin) / block.unit), effort));
  for (const status of ['infeasible', 'unbounded'] as const) {
    if (outcomes.some((outcome) => outcome.status === status)) return { status };
  }
  const labels = new Uint8Array(cones.reduce((sum, own) => sum + own.length, 0));
  let [lo, hi] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const [k, outcome] of outcomes.entries()) {
    if (outcome.status !== 'settled')
      return { status: 'unresolved', reason: 'reason' in outcome ? outcome.reason : outcome.status };
    const { origin, unit } = blocks[k];
    const [least, greatest] = [-1, 1].map((sign) => extremeParameter(outcome.point, sign, effort));
    if (least === undefined || greatest === undefined)
      return { status: 'unresolved', reason: 'an auxiliary problem could not be solved' };
    const eta = (at - origin) / unit;
    const isPoint = Math.min(eta - least, greatest - eta) <= SAME_POINT * (1 + Math.abs(eta));
    lo = Math.max(lo, isPoint ? at : origin + unit * least);
    hi = Math.min(hi, isPoint ? at : origin + unit * greatest);
    for (const [own, cone] of cones[k].entries()) labels[cone] = outcome.point.labels[own];
  }
  const partition = [...joinPairLabels(problem.cones, labels)].flatMap((code) => labelName(code) ?? []);
  return { status: lo < hi ? 'interval' : 'point', lo, hi, partition };
}

/** The greatest η with `sign` 1, and the least with −1. */
function extremeParameter(point: FacePoint, sign: number, effort: Effort): number | undefined {
  let extreme = Number.POSITIVE_INFINITY;
  for (const side of ['primal', 'dual'] as const) {
    if (!(side === 'primal' ? point.block.movesB : point.block.movesC)) continue;
    const program = auxiliaryProgram(point, side);
    program.c[0] = -sign;
    const pair = optimalPair(plainBlock(program), [1, 0], effort);
    if (pair.status === 'unbounded') continue;
    const x = pair.status === 'settled' ? toPrimalDual(pair.point).x : pair.status === 'unsettled' && pair.estimate?.x;
    if (!x) return undefined;
    extreme = Math.min(extreme, sign * x[0]);
  }
  return sign * extreme;
}

/** One side's equations in η, its free variables, its interior vectors, and one multiple of each ray. */
function auxiliaryProgram({ block, labels, w }: FacePoint, side: Side): ConeProgram {
  const { A, heads } = block;
  const isPrimal = side === 'primal';
  const [b, direction] = isPrimal ? [block.b, block.bBar] : [block.c, block.cBar];
  const matrix = { rows: b.length, cols: 1 + (isPrimal ? 0 : A.rows), i: [], j: [], v: [] };
  const addVariable = (j: number, weight: number): void => {
    if (!isPrimal) addEntry(matrix, j, matrix.cols, weight);
    else
      for (let p = A.start[j]; p < A.start[j + 1]; p++) addEntry(matrix, A.index[p], matrix.cols, weight * A.value[p]);
  };
  for (const [i, entry] of direction.entries()) addEntry(matrix, i, 0, -entry);
  for (let j = 0; j < (isPrimal ? block.free : A.cols); j++) {
    if (isPrimal) addVariable(j, 1);
    else for (let p = A.start[j]; p < A.start[j + 1]; p++) addEntry(matrix, j, 1 + A.index[p], A.value[p]);
    if (isPrimal) matrix.cols++;
  }
  const free = matrix.cols;
  const cones: number[] = [];
  const rays = w.subarray(layoutOf(block).ray);
  for (const [cone, label] of labels.entries()) {
    const place = placeOf(label, side);
    if (place !== INTERIOR && place !== BOUNDARY) continue;
    cones.push(place === INTERIOR ? block.cones[cone] : 1);
    for (let j = heads[cone]; j < heads[cone + 1]; j++) {
      addVariable(j, place === INTERIOR || j === heads[cone] ? 1 : isPrimal ? rays[j] : -rays[j]);
      if (place === INTERIOR || j === heads[cone + 1] - 1) matrix.cols++;
    }
  }
  const { rows, cols, i, j, v } = matrix;
  return { free, cones: Int32Array.from(cones), A: fromTriplets(rows, cols, i, j, v), b, c: new Float64Array(cols) };
}

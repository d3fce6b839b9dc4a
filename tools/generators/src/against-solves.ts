import { fromJSON } from '@conepath/model';
import type { Domain, IntervalPiece, Path, TransitionPiece } from '@conepath/parametric';
import { type OptimalSolution, type Solution, solve } from '@conepath/partition';
import { pointWithin } from './answer.js';
import { coneBlocks, type DenseProblem } from './dense.js';
import { type Faults, isNear, labelsAgree, spell, tilingFaults, VALUE_TOLERANCE } from './faults.js';
import { optimalityError } from './optimality.js';

/** Integer data put isolated transition points at simple fractions, where no sample of a piece would fall. */
const SIMPLE_FRACTIONS = [0, ...[1 / 4, 1 / 3, 1 / 2, 2 / 3, 1, 3 / 2, 2, 3].flatMap((eps) => [-eps, eps])];
const SHARES = [0.03, 0.37, 0.96];
/** How far from a cut a solve can tell the two sides apart. */
const CLEARANCE = 1e-4;
/** How well a transition point has to be placed. */
const NEXT_TO = 1e-8;
/** A ray that moves less than the first across an interval is fixed, and one that moves more than the second turns. */
const TURN = { none: 1e-12, sure: 1e-6 };

interface Trial {
  readonly problem: DenseProblem;
  readonly path: Path;
  readonly solveAt: (eps: number) => Solution;
}

/** Where a path differs from independent solves. A solve that is not sure proves nothing, and is passed over. */
export function* faultsAgainstSolves(path: Path, problem: DenseProblem): Faults {
  const model = fromJSON(problem);
  const trial = { problem, path, solveAt: (at: number) => solve(model, { at }) };
  yield* tilingFaults(path);
  for (const piece of path.pieces) {
    if (piece.kind === 'transition') yield* transitionFaults(trial, piece);
    else if (piece.kind !== 'unresolved') yield* intervalFaults(trial, piece);
  }
  if (path.domain) yield* endFaults(trial, path.domain);
  const cuts = [path.domain ?? [], path.pieces].flat().flatMap(({ lo, hi }) => [lo, hi]);
  for (const eps of SIMPLE_FRACTIONS) {
    if (cuts.some((cut) => isNear(cut, eps, CLEARANCE))) continue;
    const piece = path.pieces.find(({ lo, hi }) => lo < eps && eps < hi);
    if (piece?.kind !== 'unresolved') yield* pointFaults(trial, trial.solveAt(eps), piece);
  }
}

function* pointFaults({ problem, path }: Trial, solution: Solution, piece?: IntervalPiece | TransitionPiece): Faults {
  const { eps } = solution;
  const point = path.at(eps);
  if (point.status === 'optimal') {
    const error = optimalityError(problem, eps, point);
    if (!(error <= VALUE_TOLERANCE)) yield `at ${eps} the path's solution misses optimality by ${error}`;
  }
  if (solution.status === 'unresolved' || point.status === 'unresolved') return;
  if (point.status !== solution.status)
    return yield `at ${eps} the path says ${point.status} and a solve ${solution.status}`;
  if (!isNear(point.objective, solution.objective, VALUE_TOLERANCE))
    yield `at ${eps} the path's value is ${point.objective} and a solve's ${solution.objective}`;
  if (
    piece &&
    solution.status === 'optimal' &&
    solution.partition &&
    !labelsAgree(piece.partition, solution.partition)
  ) {
    yield `at ${eps} (${piece.kind}) the path's labels are ${spell(piece.partition)} and a solve's ${spell(solution.partition)}`;
  }
}

/** A transition point is rounded, so a solve there may lie on a side. Then solves around it must show both sides. */
function* transitionFaults(trial: Trial, piece: TransitionPiece): Faults {
  const { pieces } = trial.path;
  const sides = [-1, 1].map((sign) => ({ sign, side: pieces[pieces.indexOf(piece) + sign] as IntervalPiece }));
  const solution = trial.solveAt(piece.lo);
  const labels = solution.status === 'optimal' ? solution.partition : null;
  const isShort = Number(piece.lo.toPrecision(6)) === piece.lo;
  if (isShort || !labels || !sides.some(({ side }) => labelsAgree(side.partition, labels))) {
    return yield* pointFaults(trial, solution, piece);
  }
  for (const { sign, side } of sides) {
    const distance = Math.min(NEXT_TO * Math.max(1, Math.abs(piece.lo)), (side.hi - side.lo) / 2);
    yield* pointFaults(trial, trial.solveAt(piece.lo + sign * distance), side);
  }
}

function* intervalFaults(trial: Trial, piece: IntervalPiece): Faults {
  const solutions = SHARES.map((share) => trial.solveAt(pointWithin(piece, share)));
  for (const solution of solutions) yield* pointFaults(trial, solution, piece);
  if (!solutions.every((solution) => solution.status === 'optimal')) return;
  const [first, ...others] = solutions.map((solution) => rays(trial.problem, piece, solution));
  const turn = Math.max(0, ...others.flatMap((other) => other.map((entry, j) => Math.abs(entry - first[j]))));
  if (piece.kind === 'invariancy' ? turn > TURN.sure : turn < TURN.none)
    yield `rays move by ${turn} on the ${piece.kind} interval from ${piece.lo} to ${piece.hi}`;
}

/** The boundary rays, each scaled to a head of 1. All optimal solutions share them. */
function rays(problem: DenseProblem, { partition }: IntervalPiece, { x, s }: OptimalSolution): number[] {
  const [xBlocks, sBlocks] = [coneBlocks(problem, x), coneBlocks(problem, s)];
  return partition.flatMap((label, k) => {
    if (label !== 'R' && label !== 'T2' && label !== 'T3') return [];
    const [head, ...tail] = label === 'T3' ? sBlocks[k] : xBlocks[k];
    return tail.map((entry) => entry / head);
  });
}

function* endFaults(trial: Trial, { lo, hi, loEnd, hiEnd }: Domain): Faults {
  for (const [end, outward, { beyond }] of [
    [lo, -1, loEnd],
    [hi, 1, hiEnd],
  ] as const) {
    if (!Number.isFinite(end) || beyond === 'unknown') continue;
    const past = (distance: number): Solution => trial.solveAt(end + outward * distance * Math.max(1, Math.abs(end)));
    const { status } = past(CLEARANCE);
    if (status !== 'unresolved' && status !== beyond)
      yield `just beyond ${end} the path says ${beyond} and a solve ${status}`;
    yield* pointFaults(trial, past(0.7));
  }
}

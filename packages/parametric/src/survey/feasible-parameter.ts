import { fromTriplets } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import {
  type Block,
  directionSize,
  directionTolerance,
  type Effort,
  FlatSpace,
  optimum,
  ownFreedoms,
  plainBlock,
  toPrimalDual,
} from '@conepath/partition/internal';

export interface FeasibleParameter {
  readonly eta: number;
  /** Whether there is no other. */
  readonly isOnly: boolean;
  readonly error: number;
}

/** An η from the relative interior of those at which both sides are feasible. There is no result if that is not sure. */
export function feasibleParameter(block: Block, effort: Effort): FeasibleParameter | 'none' | undefined {
  const outcome = optimum(plainBlock(jointFeasibility(block)), [1, 0], effort);
  if (outcome.status === 'infeasible') return 'none';
  if (outcome.status === 'unsettled' && outcome.estimate)
    return { eta: outcome.estimate.x[0], isOnly: false, error: 0 };
  if (outcome.status !== 'settled') return undefined;
  const { point, error } = outcome;
  const tolerance = directionTolerance(error);
  const space = new FlatSpace(point, 'primal', ownFreedoms(point, 'primal'), tolerance, effort);
  let isOnly = true;
  for (let member = 0; member < space.dimension && isOnly; member++) {
    const direction = space.combine([member], [1]);
    isOnly = Math.abs(direction.change[0]) <= tolerance * directionSize(direction);
  }
  return { eta: toPrimalDual(point).x[0], isOnly, error };
}

/** Ax − ηb̄ = b and Aᵀy + s − ηc̄ = c, in the variables η, y, x and s. */
function jointFeasibility(block: Block): ConeProgram {
  const { A, free } = block;
  const xFirst = 1 + A.rows;
  const sFirst = xFirst + A.cols - free;
  const [i, j, v]: number[][] = [[], [], []];
  const put = (row: number, column: number, value: number): void => {
    if (value === 0) return;
    i.push(row);
    j.push(column);
    v.push(value);
  };
  for (let row = 0; row < A.rows; row++) put(row, 0, -block.bBar[row]);
  for (let column = 0; column < A.cols; column++) {
    for (let p = A.start[column]; p < A.start[column + 1]; p++) {
      put(A.index[p], xFirst + column, A.value[p]);
      put(A.rows + column, 1 + A.index[p], A.value[p]);
    }
    put(A.rows + column, 0, -block.cBar[column]);
    if (column >= free) put(A.rows + column, sFirst + column, 1);
  }
  const b = Float64Array.from([...block.b, ...block.c]);
  const c = new Float64Array(sFirst + A.cols);
  const cones = Int32Array.from([...block.cones, ...block.cones]);
  return { free: xFirst + free, cones, A: fromTriplets(b.length, c.length, i, j, v), b, c };
}

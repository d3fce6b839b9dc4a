import { fromTriplets } from '@conepath/linalg';
import { type Block, type Effort, optimalPair, plainBlock, toPrimalDual } from '@conepath/partition/internal';

/** An η from the relative interior of those at which the moving sides are feasible, or the side that never is. */
export function feasibleParameter(block: Block, effort: Effort): number | 'none' | undefined {
  const { A, free, movesB, movesC } = block;
  // The variables are η, y, the free part of x, the rest of x, and s.
  const yFirst = 1;
  const xFirst = yFirst + (movesC ? A.rows : 0);
  const sFirst = xFirst + (movesB ? A.cols : 0);
  const dualFirst = movesB ? A.rows : 0;
  const [i, j, v]: number[][] = [[], [], []];
  const put = (row: number, column: number, value: number): void => {
    if (value === 0) return;
    i.push(row);
    j.push(column);
    v.push(value);
  };
  for (let row = 0; row < A.rows && movesB; row++) put(row, 0, -block.bBar[row]);
  for (let column = 0; column < A.cols; column++) {
    for (let p = A.start[column]; p < A.start[column + 1]; p++) {
      if (movesB) put(A.index[p], xFirst + column, A.value[p]);
      if (movesC) put(dualFirst + column, yFirst + A.index[p], A.value[p]);
    }
    if (movesC) put(dualFirst + column, 0, -block.cBar[column]);
    if (movesC && column >= free) put(dualFirst + column, sFirst + column - free, 1);
  }
  const b = Float64Array.from([...(movesB ? block.b : []), ...(movesC ? block.c : [])]);
  const c = new Float64Array(sFirst + (movesC ? A.cols - free : 0));
  const cones = Int32Array.from([...(movesB ? block.cones : []), ...(movesC ? block.cones : [])]);
  const program = { free: xFirst + (movesB ? free : 0), cones, A: fromTriplets(b.length, c.length, i, j, v), b, c };
  const pair = optimalPair(plainBlock(program), [1, 0], effort);
  if (pair.status === 'settled') return toPrimalDual(pair.point).x[0];
  return pair.status === 'infeasible' ? 'none' : pair.status === 'unsettled' ? pair.estimate?.x[0] : undefined;
}

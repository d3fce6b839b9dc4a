import { ROUNDING } from '@conepath/partition/internal';
import type { Basis } from './basis.js';
import { raise } from './lanes.js';

/** Estimates of the absolute error, in each lane, of the scalar x, of y and the scalar s, and of the large cone's x. */
export interface Errors {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  readonly cone: Float64Array;
}

/** For each lane, the largest magnitude among the basis's columns and among its rows. */
export interface Extremes {
  readonly columns: Float64Array;
  readonly rows: Float64Array;
}

export function findExtremes({ nodes, structure }: Basis, lanes: Float64Array, { columns, rows }: Extremes): void {
  columns.fill(0);
  rows.fill(0);
  for (let p = 0; p < nodes.length; p++) raise(nodes[p] < structure.block.A.cols ? columns : rows, lanes, p);
}

/**
 * Errors from the residuals. The two kinds of node are kept apart because at an ill-conditioned vertex y is far larger,
 * and far less accurate, than x. The error of the large cone's x is an energy norm, so it feels only the root of the
 * magnification.
 */
export function estimateErrors(basis: Basis, residuals: Extremes, size: Float64Array, errors: Errors): void {
  const { columns, mixed, rows } = basis.magnification();
  for (let lane = 0; lane < 4; lane++) {
    const [ofColumns, ofRows] = [residuals.columns[lane], residuals.rows[lane]];
    const cone =
      Math.sqrt(columns) * ofColumns + Math.sqrt(rows) * ofRows + ROUNDING * basis.structure.gain * size[lane];
    errors.cone[lane] = cone;
    errors.primal[lane] = cone + ofRows + columns * ofColumns + mixed * ofRows;
    errors.dual[lane] = cone + ofColumns + mixed * ofColumns + rows * ofRows;
  }
}

import type { Problem } from '@conepath/model';
import type { Path, SweepOptions } from '@conepath/parametric';
import type { ColumnChoice } from '../data.js';

export interface LassoOptions extends SweepOptions, ColumnChoice {
  /** The column to predict. */
  readonly target: string;
  /** The name of each column's group. A column that is not listed is a group of its own. */
  readonly groups?: Readonly<Record<string, string>>;
}

export interface Predictor {
  readonly name: string;
  readonly group: string;
  readonly mean: number;
  /** The norm of the centred column. A coefficient times this is the one that is penalized. */
  readonly scale: number;
}

export interface Fit {
  readonly eps: number;
  /** The λ at which the ordinary lasso, min ½‖y − Xβ‖² + λ Σ √|g| ‖β_g‖, has this solution: ε times `residualNorm`. */
  readonly lambda: number;
  /** λ / √n: the same penalty for a loss of ‖y − Xβ‖² / 2n and columns of variance 1. */
  readonly alpha: number;
  readonly residualNorm: number;
  /** The share of the target's variance that the fit explains. */
  readonly rSquared: number;
  readonly intercept: number;
  /** The coefficients in the data's own units, in the order of the predictors. */
  readonly x: Float64Array;
  /** The coefficients by name. Built on each access. */
  readonly coefficients: Readonly<Record<string, number>>;
}

/** The fit from which the path goes on as ε rises, and the groups that change there. */
export interface Knot extends Fit {
  /** Groups that become nonzero as ε rises. At the first knot, all that are nonzero. */
  readonly enters: readonly string[];
  /** Groups that become zero as ε rises. */
  readonly leaves: readonly string[];
  /** Where an exact fit ends, a whole stretch of the ordinary lasso's path is optimal at one ε. This is its start. */
  readonly before?: Fit;
}

export interface LassoPath {
  readonly target: string;
  readonly predictors: readonly Predictor[];
  /** The rows that were used, and those that were dropped for a missing value. */
  readonly rows: { readonly used: number; readonly dropped: number };
  /** What was skipped, dropped or merged, the table's own warnings included. */
  readonly warnings: readonly string[];
  /** The cone program that was swept. Its variables are not the coefficients. */
  readonly problem: Problem;
  readonly path: Path;
  /** At the least ε and at each transition point. */
  readonly knots: readonly Knot[];
  /** The fit at an ε of the range; `null` on an unresolved piece. */
  at(eps: number): Fit | null;
}

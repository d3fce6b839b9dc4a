import type { Model } from '../model.js';
import type { Layout } from './layout.js';

/** A quadratic row that stands for a whole cone, such as u² + v² − t² ≤ 0. `sign` is −1 if it was written with ≥. */
export interface SpelledCone {
  readonly row: number;
  readonly cone: number;
  readonly sign: number;
}

/** A model in which cones, on auxiliary rows and variables, have replaced the quadratic terms. */
export interface LinearModel extends Model {
  readonly shown: NonNullable<Model['shown']>;
  readonly spelledCones: readonly SpelledCone[];
}

/** How a standard form came from a model. */
export interface Compilation {
  readonly model: Model;
  readonly linear: LinearModel;
  readonly layout: Layout;
  /** Whether x, y and s are the user's as they stand, but for the sense. */
  readonly isIdentity: boolean;
}

/** A variable's cost at ε, in the user's sense. */
export function costAt({ variables, direction }: Model, j: number, eps: number): number {
  return variables.cost[j] + eps * (direction?.cost[j] ?? 0);
}

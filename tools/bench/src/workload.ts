import type { Problem } from '@conepath/model';
import { hasDirection } from '@conepath/model';

/** A problem, and the range of ε if it is to be swept. */
export interface Workload {
  readonly name: string;
  readonly problem: Problem;
  readonly range?: { readonly from?: number; readonly to?: number };
  /** The file that it was read from, as stored. */
  readonly bytes?: Uint8Array;
  /** The optimal value in the user's terms, and the relative error allowed. */
  readonly optimum?: { readonly value: number; readonly tolerance: number };
}

export type Kind = 'one-cone path' | 'many-cone path' | 'small-cone path' | 'linear path' | 'conic' | 'linear';

const SMALL_CONE = 5;

/** A problem's structure decides which targets it is held to. */
export function kindOf(problem: Problem): Kind {
  const sizes = problem.cones.filter((size) => size > 1);
  if (!hasDirection(problem)) return sizes.length > 0 ? 'conic' : 'linear';
  if (sizes.length === 0) return 'linear path';
  if (sizes.length === 1) return 'one-cone path';
  return sizes.every((size) => size <= SMALL_CONE) ? 'small-cone path' : 'many-cone path';
}

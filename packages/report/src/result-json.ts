import { coneNames, type Names, type Problem, rowNames, variableNames } from '@conepath/model';
import type { Path, PathPoint, Verification } from '@conepath/parametric';
import type { Solution } from '@conepath/partition';

/** What may go with a path in its text and its JSON. */
export interface SweepExtras {
  /** Solutions from `path.at`. Default: none. */
  readonly values?: readonly PathPoint[];
  /** From `verify`. Default: none. */
  readonly verification?: Verification;
}

/** The names of the entries of x and s, of y, and of a partition. */
export interface Named {
  readonly names: Required<Names>;
}

export type SolutionJSON = Solution & Named;

export interface SweepJSON extends Omit<Path, 'at'>, Named {
  readonly values: readonly PathPoint[];
  readonly verification?: Verification;
}

function namesOf(problem: Problem): Required<Names> {
  return { variables: variableNames(problem), rows: rowNames(problem), cones: coneNames(problem) };
}

/** The object that `conepath solve --json` prints. Write it with `jsonText`. */
export function solutionJSON(problem: Problem, solution: Solution): SolutionJSON {
  return { ...solution, names: namesOf(problem) };
}

/** The object that `conepath sweep --json` prints. Write it with `jsonText`. */
export function sweepJSON(problem: Problem, path: Path, { values = [], verification }: SweepExtras = {}): SweepJSON {
  // Spelt out, because a piece's partition may be an inherited getter.
  const pieces = path.pieces.map((piece) => {
    const { kind, lo, hi } = piece;
    if (kind === 'unresolved') return { kind, lo, hi, reason: piece.reason };
    const { partition } = piece;
    if (kind === 'transition') return { kind, lo, hi, partition, changes: piece.changes, error: piece.error };
    return { kind, lo, hi, partition, residual: piece.residual };
  });
  const { status, domain, counts } = path;
  return { status, domain, pieces, values, ...(verification && { verification }), counts, names: namesOf(problem) };
}

import type { StandardForm } from '@conepath/model';
import { fromStandardForm } from '@conepath/model/internal';
import type { Effort } from '@conepath/partition/internal';
import type { Path } from '../path.js';
import type { Heading } from '../survey/leg.js';
import { sweep } from '../sweep.js';
import { movingForm, withoutNoise } from './direction.js';
import type { Move } from './range-side.js';
import type { FirstPiece } from './ranger.js';

/** The first sweep reaches this far, so that it meets few transition points beyond the piece. */
const SHORT_REACH = 2 ** -8;
/** The slope is read this far inside the piece, which picks the side and changes no digit. */
const JUST_INSIDE = 2 ** -200;

/** The piece on one side of η = 0, by sweeping. It needs solves of its own, but works where 0 is a transition point. */
export function sweptPiece(
  form: StandardForm,
  { coefficient, block }: Move,
  heading: Heading,
  effort: Effort,
): FirstPiece {
  // The form is swept as it is: in the block's units, the sweep could not see that its data are wide.
  const problem = fromStandardForm(movingForm(form, coefficient, heading * block.unit));
  const sweepTo = (to: number): Path => {
    const path = sweep(problem, { from: 0, to, onProgress: () => effort.check() });
    effort.solves += path.counts.solves;
    effort.factorizations += path.counts.factorizations;
    effort.expansions += path.counts.expansions;
    effort.check();
    return path;
  };
  let path = sweepTo(SHORT_REACH);
  if (path.pieces.length === 1 && path.domain?.hiEnd.beyond === 'range') path = sweepTo(Infinity);
  return firstPieceOf(path, heading / (block.primalUnit * block.dualUnit));
}

function firstPieceOf(path: Path, slopeFactor: number): FirstPiece {
  const [piece, next] = path.pieces;
  if (path.domain?.lo !== 0) return { status: 'unresolved', reason: 'a sweep finds no optimum where a solve does' };
  if (!piece) return { status: 'none' };
  if (piece.kind === 'unresolved') return { status: 'unresolved', reason: piece.reason };
  const point = path.at(JUST_INSIDE);
  if (point.status !== 'optimal' || Number.isNaN(point.slope)) {
    return { status: 'unresolved', reason: 'the solution runs off where the piece starts' };
  }
  const slope = withoutNoise(slopeFactor * point.slope);
  if (next?.kind === 'unresolved') return { status: 'unresolved', reason: next.reason, slope };
  const error = next?.kind === 'transition' ? next.error : 0;
  return { status: 'traced', slope, length: piece.hi, error, linear: piece.kind === 'invariancy' };
}

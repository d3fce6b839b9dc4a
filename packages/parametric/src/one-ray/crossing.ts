import { sameLabels } from '@conepath/partition/internal';
import type { Boundary } from '../survey/leg.js';
import type { Event } from './ending.js';
import { boundaryAt, exchange, leaveRest, slide } from './jumps.js';
import { labelsBetween } from './labels-between.js';
import { type Passage, passage } from './passage.js';
import type { Piece, PieceFinder } from './piece.js';

/** The most flips at an event, for each margin that is zero there. */
const FLIPS_PER_ZERO = 3;

/**
 * Takes the basis across the event that ends its piece. It flips a cone whose margin is zero and falls until there is
 * none, which is Murty's least-index method, and as a rule takes one flip. Returns nothing if what happens is not
 * sure, and the basis is then of no use until it is reset.
 */
export function cross(finder: PieceFinder, piece: Piece, event: Event): Passage | Boundary | undefined {
  const { basis, margins } = finder;
  if (event.cones.length === 0) {
    const next = finder.open(event.eta, []);
    return next && sameLabels(piece.labels, next.labels) ? passage(event, piece.labels, next) : undefined;
  }
  if (event.cones.includes(margins.largeCone)) return leaveRest(finder, piece, event);
  const zeros = [...event.cones, ...piece.idle].sort((one, other) => one - other);
  const isAlone = zeros.length === 1;
  let falling = event.cones;
  for (let flips = 0; flips < FLIPS_PER_ZERO * zeros.length; flips++) {
    if (piece.arc.motion === 'rests' || !basis.flip(falling[0])) {
      return (
        (isAlone && flips === 0 ? exchange(finder, piece, event) : undefined) ?? boundaryAt(finder, event, falling)
      );
    }
    const conic = finder.conic();
    if (conic?.standsStill) return isAlone ? slide(finder, conic, piece, event) : undefined;
    const arc = conic && finder.arcFrom(conic, event.eta);
    if (!arc) return undefined;
    falling = zeros.filter((cone) => margins.falls(cone, arc));
    if (falling.length > 0) continue;
    const next = finder.pieceOf(conic, arc, event.eta, zeros);
    return passage(event, next && labelsBetween(piece, next, zeros, finder.stillLabel), next);
  }
  return undefined;
}

import { B, N, T1 } from '@conepath/partition/internal';
import type { Boundary } from '../survey/leg.js';
import { Arc } from './arc.js';
import type { Conic } from './conic.js';
import { contenders, type Event } from './ending.js';
import { flatMove } from './flat-move.js';
import type { Piece, PieceFinder } from './piece.js';
import { firstRoot } from './quadratic.js';

/** A transition point with its labels, and the piece after it, whose labels the basis now has. */
export interface Passage {
  readonly kind: 'passage';
  readonly labels: Uint8Array;
  readonly error: number;
  readonly next: Piece;
}

/** A ray is sought from at most this many of the cones that are tied at an event. */
const RAY_TRIALS = 4;

/**
 * Takes the basis across the event that ends its piece. Returns nothing if what happens there is not sure, and the
 * basis is then of no use until it is reset.
 *
 * If the bases on both sides are regular and each margin falls through zero on one side and rises on the other, the
 * optimal pair at the event is unique, so the cones are T1 there. Otherwise the optimal set may be a segment or a ray.
 */
export function cross(finder: PieceFinder, arc: Arc, event: Event): Passage | Boundary | undefined {
  const { basis } = finder;
  const { cones, eta } = event;
  const labels = basis.labels.slice();
  if (!flipAll(finder, cones)) return crossFlat(finder, arc, event, labels);
  const conic = finder.conic();
  if (!conic) return undefined;
  if (conic.standsStill) return cones.length === 1 ? slide(finder, conic, arc, event) : undefined;
  for (const cone of cones) labels[cone] = T1;
  return passage(event, labels, finder.open(eta, cones, conic));
}

/** The cones that gain freedom on the side that stands still go first: a regular result then has regular steps. */
function flipAll({ basis, side }: PieceFinder, cones: readonly number[]): boolean {
  const gains = (cone: number): number => Number(basis.labels[cone] === (side === 'dual' ? N : B));
  return cones.toSorted((one, other) => gains(other) - gains(one)).every((cone) => basis.flip(cone));
}

/** The side that stands still moves at no cost with the large cone at rest: to another basis, or for ever. */
function crossFlat(finder: PieceFinder, arc: Arc, event: Event, before: Uint8Array): Passage | Boundary | undefined {
  const { basis, side } = finder;
  const { cones, eta, error } = event;
  if (cones.length > 1 && !basis.reset(before)) return undefined;
  for (const cone of cones.slice(0, RAY_TRIALS)) {
    const move = flatMove(finder, arc, event, cone);
    if (move?.kind === 'ray') {
      return { kind: 'boundary', error, beyond: side === 'dual' ? 'unbounded' : 'infeasible', attained: true };
    }
    if (!move || cones.length > 1 || !basis.exchange(cone, move.blocker)) continue;
    before[cone] = basis.labels[cone];
    return passage(event, before, finder.open(eta, [move.blocker]));
  }
  return undefined;
}

/** The new basis is optimal at this η alone. Its solutions there are a segment, at whose far end the path goes on. */
function slide(finder: PieceFinder, conic: Conic, before: Arc, event: Event): Passage | undefined {
  const { basis } = finder;
  const start = before.weightsAt(event.lambda);
  const lookAlong = (sense: number) => finder.lookAlong(Arc.sliding(conic, start, sense), event.cones);
  const outlook = lookAlong(1) ?? lookAlong(-1);
  if (!outlook) return undefined;
  const { arc, margins, first, largeCone } = outlook;
  const isSimple = first !== largeCone && contenders(outlook).length === 1;
  if (!isSimple || !(margins.latestRoot(first, arc) < firstRoot(...arc.g0))) return undefined;
  const labels = basis.labels.slice();
  return basis.flip(first) ? passage(event, labels, finder.open(event.eta, [first])) : undefined;
}

function passage(event: Event, labels: Uint8Array, next: Piece | undefined): Passage | undefined {
  return next && { kind: 'passage', labels, error: Math.max(event.error, next.mismatch), next };
}

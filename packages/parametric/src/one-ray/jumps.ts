// Events at which the optimal set is a segment or a ray. The side that stands still moves along it at a fixed η.
import { opposite, parameterOf } from '@conepath/partition/internal';
import type { Boundary } from '../survey/leg.js';
import { Arc, STILL_LANE, scaled } from './arc.js';
import { flipped } from './basis.js';
import type { Conic } from './conic.js';
import { contenders, type Event } from './ending.js';
import { type Passage, passage } from './passage.js';
import type { Piece, PieceFinder } from './piece.js';
import { firstRoot, valueAt } from './quadratic.js';
import { SURE } from './tolerances.js';

/** The end of the domain, if one of the falling cones has a flat move that nothing blocks. Past the event that is a ray. */
export function boundaryAt(finder: PieceFinder, { error }: Event, falling: readonly number[]): Boundary | undefined {
  const { basis, probe, stillLabel, side } = finder;
  const isRay = (cone: number): boolean => basis.labels[cone] !== stillLabel && probe.rates(cone)?.falling.length === 0;
  if (!falling.some(isRay)) return undefined;
  return { kind: 'boundary', error, beyond: side === 'dual' ? 'unbounded' : 'infeasible', attained: true };
}

/** A step of the simplex method: the event's one cone makes a flat move, and takes the place of the margin that ends it. */
export function exchange(finder: PieceFinder, piece: Piece, event: Event): Passage | undefined {
  const { basis, margins } = finder;
  const [cone] = event.cones;
  const rates = basis.labels[cone] === finder.stillLabel ? undefined : finder.probe.rates(cone);
  if (!rates?.falling.length) return undefined;
  finder.measure(piece.arc);
  const doubt = SURE * valueAt(piece.arc.noise[opposite(finder.side)], event.lambda);
  const blockers = rates.falling.map(([blocker, rate]) => {
    const margin = valueAt(margins.of(blocker), event.lambda);
    return {
      blocker,
      earliest: (margin - doubt) / (rate + rates.doubt),
      latest: (margin + doubt) / (rate - rates.doubt),
    };
  });
  const first = blockers.reduce((one, other) => (other.latest < one.latest ? other : one));
  if (!blockers.every((other) => other.earliest > (other === first ? 0 : first.latest))) return undefined;
  const labels = piece.labels.slice();
  labels[cone] = flipped(labels[cone]);
  return basis.exchange(cone, first.blocker) ? land(finder, event, labels, first.blocker) : undefined;
}

/** The basis's conic stands still. The large cone's vector moves along its ray, to zero or until a margin vanishes. */
export function slide(finder: PieceFinder, conic: Conic, piece: Piece, event: Event): Passage | undefined {
  const { basis, margins, response } = finder;
  const atRest = finder.arcFrom(conic, event.eta);
  const resting = atRest && finder.pieceOf(conic, atRest, event.eta, [margins.largeCone]);
  if (resting) return resting.idle.includes(event.cones[0]) ? undefined : passage(event, basis.labels.slice(), resting);
  const start = piece.arc.weightsAt(event.lambda);
  const blockerOf = (sense: number): number | undefined =>
    blockerOn(
      finder,
      Arc.straight(response, start, scaled(conic.tangentAt(start), sense)),
      (k) => k === event.cones[0],
    );
  return endSlide(finder, event, blockerOf(1) ?? blockerOf(-1));
}

/** The other vector of the large cone, which rests, comes to the boundary. The one at zero then rises along the ray. */
export function leaveRest(finder: PieceFinder, { conic }: Piece, event: Event): Passage | undefined {
  if (event.cones.length > 1) return undefined;
  const [g0, g1] = parameterOf(event.eta);
  const arc = Arc.straight(finder.response, STILL_LANE, [0, g0, g1, conic.restingHeadAt(g0, g1)]);
  return endSlide(
    finder,
    event,
    blockerOn(finder, arc, () => true),
  );
}

/** The one cone of size 1 whose margin is the first to vanish on a line of fixed η. */
function blockerOn(finder: PieceFinder, arc: Arc, mayStartAtZero: (cone: number) => boolean): number | undefined {
  finder.measure(arc);
  const outlook = finder.margins.outlook(arc, mayStartAtZero);
  if (!outlook || outlook.idle.length > 0) return undefined;
  const { margins, first } = outlook;
  const isAlone = first !== margins.largeCone && contenders(outlook).length === 1;
  return isAlone && margins.latestRoot(first, arc) < firstRoot(...arc.g0) ? first : undefined;
}

function endSlide(finder: PieceFinder, event: Event, blocker: number | undefined): Passage | undefined {
  const labels = finder.basis.labels.slice();
  return blocker !== undefined && finder.basis.flip(blocker) ? land(finder, event, labels, blocker) : undefined;
}

/** The path goes on from the segment's far end, where the blocker's margin starts at zero. */
function land(finder: PieceFinder, event: Event, labels: Uint8Array, blocker: number): Passage | undefined {
  const next = finder.open(event.eta, [blocker]);
  const isRegular =
    next?.idle.length === 0 && next.labels[finder.margins.largeCone] === labels[finder.margins.largeCone];
  return isRegular ? passage(event, labels, next) : undefined;
}

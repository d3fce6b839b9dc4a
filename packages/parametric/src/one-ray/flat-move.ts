import { B, N, opposite } from '@conepath/partition/internal';
import { Arc } from './arc.js';
import type { Weights } from './conic.js';
import type { Event } from './ending.js';
import { type Lane, loadOf } from './load.js';
import { Margins } from './margins.js';
import type { PieceFinder } from './piece.js';
import { valueAt } from './quadratic.js';
import type { Structure } from './structure.js';
import { SURE } from './tolerances.js';

/** A move within the optimal set has no end, or ends where one margin vanishes. */
export type FlatMove = { readonly kind: 'ray' } | { readonly kind: 'blocked'; readonly blocker: number };

const FIRST_LANE: Weights = [1, 0, 0, 0];

/**
 * What happens at an event if a cone whose s has vanished raises its x, or the reverse, and the large cone stays as it
 * is: the simplex method's ratio test. Returns nothing if there is no such move, or if its end is not sure.
 */
export function flatMove(finder: PieceFinder, arc: Arc, event: Event, cone: number): FlatMove | undefined {
  const { basis, response, side } = finder;
  const { structure, labels } = basis;
  const moving = side === 'dual' ? B : N;
  if (labels[cone] === moving) return undefined;
  const load = loadOf(structure, [unitRise(structure, cone, labels[cone])]);
  if (!response.solve(load)) return undefined;
  if (Math.hypot(response.loose[0], response.tailNorm(FIRST_LANE)) > SURE * response.errors.cone[0]) return undefined;
  const rates = new Margins(response);
  rates.measure(Arc.straight(response, FIRST_LANE, FIRST_LANE), load);

  const zero = SURE * response.errors[opposite(side)][0];
  const doubt = SURE * valueAt(arc.noise[opposite(side)], event.lambda);
  const blockers: { cone: number; earliest: number; latest: number }[] = [];
  for (let k = 0; k < labels.length; k++) {
    const fall = labels[k] === moving ? -rates.of(k)[0] : 0;
    if (fall <= zero) continue;
    const margin = valueAt(finder.margins.of(k), event.lambda);
    blockers.push({ cone: k, earliest: (margin - doubt) / (fall + zero), latest: (margin + doubt) / (fall - zero) });
  }
  if (blockers.length === 0) return { kind: 'ray' };
  const first = blockers.reduce((one, other) => (other.latest < one.latest ? other : one));
  const isAlone = blockers.every((other) => other === first || other.earliest > first.latest);
  return isAlone && first.earliest > 0 ? { kind: 'blocked', blocker: first.cone } : undefined;
}

/** The change of the data that stands for x = 1 on an N cone, or for s = 1 on a B cone. */
function unitRise({ block: { A, heads } }: Structure, cone: number, label: number): Lane {
  const j = heads[cone];
  if (label === B) return ['dual', new Float64Array(A.cols).fill(-1, j, j + 1)];
  const b = new Float64Array(A.rows);
  for (let p = A.start[j]; p < A.start[j + 1]; p++) b[A.index[p]] = -A.value[p];
  return ['primal', b];
}

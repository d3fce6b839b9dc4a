import type { Leg } from '../survey/leg.js';
import { pointBetween } from '../survey/survey.js';
import { ClosedForm } from './closed-form.js';
import { cross } from './crossing.js';
import type { Piece, PieceFinder } from './piece.js';

/** Takes a leg on from its piece, to its end or into the last interval that is sure. */
export function follow(finder: PieceFinder, leg: Leg, first: Piece): void {
  for (let piece = first; ; ) {
    const { arc, ending, residual } = piece;
    const form = new ClosedForm(finder, arc);
    const outcome = ending.kind === 'event' ? cross(finder, arc, ending) : undefined;
    const isSure = outcome !== undefined || ending.kind === 'limit';
    const to = isSure ? ending.eta : pointBetween(Math.min(leg.eta, ending.eta), Math.max(leg.eta, ending.eta));
    leg.cover({ to, at: form.at.bind(form), turns: arc.turns, residual });
    if (outcome?.kind === 'boundary') leg.end = outcome;
    if (outcome?.kind !== 'passage' || ending.kind !== 'event') return;
    leg.cross(Math.max(ending.error, outcome.next.mismatch), outcome.labels, finder.basis.labels);
    piece = outcome.next;
  }
}

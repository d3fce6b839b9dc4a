import type { Event } from './ending.js';
import type { Piece } from './piece.js';

/** An event with the optimal partition there, and the piece after it, which is the basis's now. */
export interface Passage {
  readonly kind: 'passage';
  readonly labels: Uint8Array;
  readonly error: number;
  readonly next: Piece;
}

export function passage(event: Event, labels: Uint8Array | undefined, next: Piece | undefined): Passage | undefined {
  return labels && next && { kind: 'passage', labels, error: Math.max(event.error, next.mismatch), next };
}

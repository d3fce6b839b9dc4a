import { type FacePoint, INTERIOR, placeOf, type Terms, ZERO } from '@conepath/partition/internal';
import { determinantTerm } from './determinant.js';

/** Towards a multiple root, the term of order 2 restores at least a quarter of what the tangent takes away. */
const PLAIN_BEND = 0.12;

/** Where the first margin would vanish if each were linear, from three terms. It is infinite if that may be a multiple root. */
export function plainRoot({ block, labels }: FacePoint, terms: Terms): number {
  let first = Number.POSITIVE_INFINITY;
  let bend = 0;
  for (const side of ['primal', 'dual'] as const) {
    const offset = side === 'primal' ? 0 : block.A.cols;
    for (let cone = 0; cone < labels.length; cone++) {
      const place = placeOf(labels[cone], side);
      if (place === ZERO) continue;
      const head = offset + block.heads[cone];
      const end = place === INTERIOR ? offset + block.heads[cone + 1] : head + 1;
      const slope = marginTerm(terms, 1, head, end);
      if (!(slope < 0)) continue;
      const start = marginTerm(terms, 0, head, end);
      if (start / -slope >= first) continue;
      first = start / -slope;
      bend = (marginTerm(terms, 2, head, end) * first * first) / start;
    }
  }
  return bend < PLAIN_BEND ? first : Number.POSITIVE_INFINITY;
}

function marginTerm(terms: Terms, k: number, head: number, end: number): number {
  return end - head === 1 ? terms[k][head] : determinantTerm(terms, k, head, end);
}

import type { ConeProgram, PrimalDual } from '@conepath/model';
import { boostProgram, findBoosts, undoBoosts } from './boosts.js';
import { normalize, restore } from './normalized.js';
import { type Ending, type Supervisor, search } from './search.js';
import { BOOST, CERTIFICATE } from './tolerances.js';

/** How a search ended, with its point or ray in the program's own terms. */
export type Attempt = Ending & PrimalDual & { readonly residual: number };

/** Searches, and searches once more with boosted cones if their rounding errors may have decided the outcome. */
export function bestAttempt(program: ConeProgram, tolerance: number, supervise: Supervisor): Attempt {
  const first = attempt(program, tolerance, supervise);
  const boosts = isDoubtful(first) ? findBoosts(program, first) : [];
  if (boosts.length === 0) return first;
  const second = attempt(boostProgram(program, boosts), tolerance, supervise);
  const isNearer = first.status === 'stalled' && 'reason' in second && second.residual < first.residual;
  return second.status === 'optimal' || isNearer ? { ...second, ...undoBoosts(second, boosts) } : first;
}

function attempt(program: ConeProgram, tolerance: number, supervise: Supervisor): Attempt {
  const normalized = normalize(program);
  const { ending, point, residual } = search(normalized, tolerance, supervise);
  return { ...ending, ...restore(normalized, point, point.tau), residual };
}

function isDoubtful({ status, residual }: Attempt): boolean {
  if (status === 'infeasible' || status === 'dual-infeasible') return residual > CERTIFICATE.sure;
  return status === 'stalled' && residual > BOOST.above;
}

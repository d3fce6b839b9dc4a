import type { ConeProgram, PrimalDual } from '@conepath/model';
import { boostProgram, findBoosts, undoBoosts } from './boosts.js';
import type { Accuracy } from './monitor.js';
import { normalize, restore } from './normalized.js';
import { type Ending, type Supervisor, search } from './search.js';
import { CERTIFICATE, NOISE, RETRY } from './tolerances.js';

/** How a search ended, with its point or ray in the program's own terms. */
export type Attempt = Ending & PrimalDual & { readonly residual: number };

/** Searches, and searches once more with greater care if rounding errors may have decided the outcome. */
export function bestAttempt(program: ConeProgram, tolerance: number, supervise: Supervisor): Attempt {
  const first = attempt(program, { tolerance, noiseShare: NOISE.share }, supervise);
  if (!isDoubtful(first)) return first;
  const boosts = findBoosts(program, first);
  const wasNear = first.status === 'stalled' && first.residual < RETRY.near;
  if (boosts.length === 0 && !wasNear) return first;
  const boosted = boosts.length > 0 ? boostProgram(program, boosts) : program;
  const second = attempt(boosted, { tolerance, noiseShare: NOISE.carefulShare }, supervise);
  const isNearer = first.status === 'stalled' && 'reason' in second && second.residual < first.residual;
  return second.status === 'optimal' || isNearer ? { ...second, ...undoBoosts(second, boosts) } : first;
}

function attempt(program: ConeProgram, accuracy: Accuracy, supervise: Supervisor): Attempt {
  const normalized = normalize(program);
  const { ending, point, residual } = search(normalized, accuracy, supervise);
  return { ...ending, ...restore(normalized, point, point.tau), residual };
}

function isDoubtful({ status, residual }: Attempt): boolean {
  if (status === 'infeasible' || status === 'dual-infeasible') return residual > CERTIFICATE.sure;
  return status === 'stalled' && residual > RETRY.above;
}

import { dot, maxNorm, multiply, multiplyTransposed } from '@conepath/linalg';
import { type ConeProgram, equilibrate } from '@conepath/model';
import { type Attempt, bestAttempt } from './attempt.js';
import type { Supervisor } from './search.js';
import { DEFAULT_TOLERANCE, DOUBTFUL_RAY } from './tolerances.js';

const OUT_OF_REACH = 'the solution is too large beside the rest of the data, as when a huge limit or cost binds';

/**
 * A row with a huge right-hand side is scaled down, so a ray may seem to keep it and not do so; likewise a cone with a huge
 * cost. But a primal ray does not depend on b, nor a dual one on c. So each is judged, and sought again, without those.
 */
export function withSureRay(program: ConeProgram, found: Attempt, supervise: Supervisor): Attempt {
  const { status } = found;
  if (status !== 'infeasible' && status !== 'dual-infeasible') return found;
  const bare =
    status === 'infeasible'
      ? { ...program, c: new Float64Array(program.c.length) }
      : { ...program, b: new Float64Array(program.b.length) };
  if (rayError(bare, found) <= DOUBTFUL_RAY) return found;
  const second = bestAttempt(bare, DEFAULT_TOLERANCE, supervise);
  if (second.status === status) return second;
  const halt = 'reason' in second ? second : ({ status: 'stalled', reason: OUT_OF_REACH } as const);
  return { ...found, status: halt.status, reason: halt.reason, residual: Number.POSITIVE_INFINITY };
}

/** ‖Aᵀy + s‖ / bᵀy or ‖Ax‖ / −cᵀx, in the program's own units. */
function rayError(program: ConeProgram, { status, x, y, s }: Attempt): number {
  const { A, b, c } = program;
  const { row, column, bUnit, cUnit } = equilibrate(program);
  if (status === 'infeasible') {
    const image = multiplyTransposed(A, y).map((entry, j) => (entry + s[j]) * column[j]);
    return (maxNorm(image) * bUnit) / dot(b, y);
  }
  return (maxNorm(multiply(A, x).map((entry, i) => entry * row[i])) * cUnit) / -dot(c, x);
}

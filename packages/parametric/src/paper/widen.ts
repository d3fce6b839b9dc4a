import { maxNorm } from '@conepath/linalg';
import type { OptimalityConditions, Point } from './optimality-conditions.js';

const ROUNDS = 4;
const SEARCH_STEPS = 16;
/** One round moves an entry by at most this many times δ. */
const REACH = 4;

/**
 * A solution at the same ε whose δ is no smaller. Among many solutions, the nearest ones drift to the edge of the
 * optimal set, and the steps shrink with them. On that set δ is concave, so each round is one line search.
 */
export function widen(conditions: OptimalityConditions, start: Point): Point {
  const linear = conditions.linearize(start);
  if (!linear.isSingular) return start;
  let point = start;
  for (let round = 0; round < ROUNDS; round++) {
    const ascent = linear.nullPart(conditions.inward(point));
    if (!(maxNorm(ascent) > 1e-6)) break;
    const from = point;
    const along = (length: number): Point =>
      conditions.moved(
        from,
        ascent.map((entry) => entry * length),
      );
    const best = along(
      argMax((length) => conditions.radius(along(length)), (REACH * conditions.radius(from)) / maxNorm(ascent)),
    );
    // On an unbounded optimal set δ may have no largest value.
    if (!(conditions.radius(best) > conditions.radius(from)) || conditions.size(best) > 2 * conditions.size(start))
      break;
    point = best;
  }
  return point === start ? start : (conditions.newton(point) ?? start);
}

/** Where a concave function on [0, end] first is greatest, by ternary search. */
function argMax(value: (at: number) => number, end: number): number {
  let [lo, hi] = [0, end];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const [left, right] = [(2 * lo + hi) / 3, (lo + 2 * hi) / 3];
    if (value(left) < value(right)) lo = left;
    else hi = right;
  }
  return (lo + hi) / 2;
}

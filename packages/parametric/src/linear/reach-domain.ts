import type { Exclusion, Survey } from '../survey/survey.js';
import { statusWithout, type Vertex } from './vertex.js';

/**
 * Brings a vertex that faces upwards to an optimum within the range, or shows in the survey that there is none. Each
 * wall excludes a half-line, so the vertex goes from the end of one to the next.
 */
export function reachDomain(vertex: Vertex, survey: Survey): boolean {
  const excluded: Exclusion[] = [];
  for (let wall = vertex.optimize(); wall; wall = vertex.optimize()) {
    survey.effort.check();
    const { half, variable } = wall;
    const rate = half.rate.entries[variable];
    const root = rate === 0 ? Infinity : vertex.eta - half.value.entries[variable] / rate;
    const next = Math.min(survey.to, Math.max(survey.from, root));
    const isEmpty = rate === 0 || next === vertex.eta || excluded.some(({ lo, hi }) => lo < root && root < hi);
    const status = statusWithout(half.side);
    excluded.push(root > vertex.eta ? { lo: -Infinity, hi: root, status } : { lo: root, hi: Infinity, status });
    if (isEmpty) {
      survey.exclusions.push(...excluded);
      return false;
    }
    if (next === root) vertex.moveToRoot(wall);
    else vertex.place(next, 1);
  }
  return true;
}

import { solve } from '@conepath/partition';
import { isNear } from '../peers/fastest.js';
import { loadHighs } from '../peers/highs.js';
import type { Section } from '../section.js';

/** It has no target: it shows what one answer costs where the simplex method is at home. */
export const linearSolve: Section = {
  key: 'simplex',
  work: 'one `solve` of a linear program, with labels',
  unit: 'one cold HiGHS solve',
  targets: [],
  async *measure({ workloads, watch }) {
    const highs = await loadHighs();
    for (const { name, problem } of workloads('linear')) {
      const solution = solve(problem);
      const agrees =
        solution.status === 'optimal' && highs(problem, 0, (solver) => isNear(solver(), solution.objective));
      const ours = agrees ? watch.best(() => solve(problem)) : Number.NaN;
      yield { problem: name, ours, unit: highs(problem, 0, watch.best), note: 'beside HiGHS' };
    }
  },
};

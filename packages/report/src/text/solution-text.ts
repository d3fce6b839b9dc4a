import { coneNames, hasDirection, type Problem, rowNames, variableNames } from '@conepath/model';
import type { OptimalSolution, Solution } from '@conepath/partition';
import { formatNumber } from './number.js';
import { partitionRows } from './partition.js';
import { paragraphs, table } from './table.js';
import { vectorTable } from './vectors.js';

/** A solution as the text that `conepath solve` prints. */
export function solutionText(problem: Problem, solution: Solution): string {
  const at = hasDirection(problem) ? ` at ε = ${formatNumber(solution.eps, 15)}` : '';
  switch (solution.status) {
    case 'optimal':
      return paragraphs(
        `Optimal${at}\nObjective: ${formatNumber(solution.objective, 12)}`,
        vectorTable('variable', variableNames(problem), [
          { title: 'value', entries: solution.x },
          { title: 'reduced cost', entries: solution.s, ranks: false },
        ]),
        vectorTable('row', rowNames(problem), [{ title: 'dual', entries: solution.y }]),
        structureText(problem, solution),
      );
    case 'infeasible':
      return paragraphs(
        `Infeasible${at}: no point meets all the constraints. This combination of the rows proves it.`,
        vectorTable('row', rowNames(problem), [{ title: 'multiplier', entries: solution.certificate.y }]),
      );
    case 'unbounded':
      return paragraphs(
        `Unbounded${at}: the objective improves without limit along this ray.`,
        vectorTable('variable', variableNames(problem), [{ title: 'ray', entries: solution.certificate.x }]),
      );
    case 'unresolved':
      return `Unresolved${at}: ${solution.reason}`;
  }
}

function structureText(problem: Problem, solution: OptimalSolution): string {
  if (!solution.partition) return '';
  const rows = partitionRows(solution.partition, coneNames(problem));
  // Degeneracy does not prove that a side has several solutions, unless the optimum is strictly complementary.
  const flag = (holds: boolean | null, yes = '', no = ''): string =>
    holds === null ? 'not sure' : holds ? `yes${yes}` : `no${no}`;
  return paragraphs(
    rows.length > 0 ? table(['label', 'meaning', 'of'], rows) : '',
    [
      `Strictly complementary: ${flag(solution.strictlyComplementary)}`,
      `Primal nondegenerate: ${flag(solution.primalNondegenerate, ', so the duals are unique', ', so other duals may be as good')}`,
      `Dual nondegenerate: ${flag(solution.dualNondegenerate, ', so the optimum is unique', ', so other points may be as good')}`,
    ].join('\n'),
  );
}

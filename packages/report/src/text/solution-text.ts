import { type Problem, rowNames, variableNames } from '@conepath/model';
import type { OptimalSolution, Solution } from '@conepath/partition';
import { formatNumber } from './number.js';
import { partitionText } from './partition.js';
import { paragraphs } from './table.js';
import { vectorTable } from './vectors.js';

/** A solution as the text that `conepath solve` prints. */
export function solutionText(problem: Problem, solution: Solution): string {
  const at = `at ε = ${formatNumber(solution.eps, 15)}`;
  switch (solution.status) {
    case 'optimal':
      return paragraphs(
        [`Optimal ${at}`, `Objective: ${formatNumber(solution.objective, 12)}`, ...structureLines(solution)].join('\n'),
        vectorTable('variable', variableNames(problem), [
          { title: 'value', entries: solution.x },
          { title: 'reduced cost', entries: solution.s, ranks: false },
        ]),
        vectorTable('row', rowNames(problem), [{ title: 'dual', entries: solution.y }]),
      );
    case 'infeasible':
      return paragraphs(
        `Infeasible ${at}: no point meets all the constraints. This combination of the rows proves it.`,
        vectorTable('row', rowNames(problem), [{ title: 'multiplier', entries: solution.certificate.y }]),
      );
    case 'unbounded':
      return paragraphs(
        `Unbounded ${at}: the objective improves without limit along this ray.`,
        vectorTable('variable', variableNames(problem), [{ title: 'ray', entries: solution.certificate.x }]),
      );
    case 'unresolved':
      return `Unresolved ${at}: ${solution.reason}`;
  }
}

function structureLines(solution: OptimalSolution): string[] {
  if (!solution.partition) return [];
  const word = (flag: boolean | null): string => (flag === null ? 'not sure' : flag ? 'yes' : 'no');
  return [
    `Partition: ${partitionText(solution.partition) || 'no cones'}`,
    `Strictly complementary: ${word(solution.strictlyComplementary)}`,
    `Primal nondegenerate: ${word(solution.primalNondegenerate)}`,
    `Dual nondegenerate: ${word(solution.dualNondegenerate)}`,
  ];
}

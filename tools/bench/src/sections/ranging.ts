import { ranging } from '@conepath/parametric';
import { solve } from '@conepath/partition';
import type { Section } from '../section.js';

export const wholeRanging: Section = {
  key: 'ranging',
  work: '`ranging` of every coefficient of a linear program',
  unit: 'one `solve` of our own',
  targets: [{ of: 'each', atMost: 100 }],
  *measure({ workloads, watch }) {
    for (const { name, problem } of workloads('linear')) {
      const { status, variables, rows } = ranging(problem);
      const ours = status === 'complete' ? watch.best(() => ranging(problem)) : Number.NaN;
      const note = `${variables.length + rows.length} coefficients`;
      yield { problem: name, ours, unit: watch.best(() => solve(problem)), note };
    }
  },
};

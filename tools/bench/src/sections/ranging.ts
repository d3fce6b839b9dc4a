import { ranging } from '@conepath/parametric';
import { solve } from '@conepath/partition';
import { command, nodeTimes, withProblemFile } from '../command.js';
import { transportation } from '../generated/networks.js';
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

export const threadedRanging: Section = {
  key: 'threads',
  work: 'the command `ranging` on two threads',
  unit: 'the same on one thread',
  targets: [{ of: 'each', atMost: 1 }],
  *measure() {
    const [unit, ours] = withProblemFile(transportation(40, 80, 1, false), (file) =>
      nodeTimes(3, ...[1, 2].map((threads) => command('ranging', file, '--json', `--threads=${threads}`))),
    );
    yield { problem: 'generated transport-40', ours, unit };
  },
};

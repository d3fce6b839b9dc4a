import { commandMemory, withProblemFile } from '../command.js';
import { frontierAssets } from '../peers/critical-line.js';
import type { Bench, Section } from '../section.js';
import type { Workload } from '../workload.js';
import { timedSweep } from './sweep.js';

/** The pairs of frontiers in which one has ten times the assets of the other. */
function tenfoldPairs(bench: Bench): [small: Workload, large: Workload][] {
  const frontiers = bench.workloads('one-cone path').filter(({ problem }) => frontierAssets(problem) > 0);
  return frontiers.flatMap((small) =>
    frontiers
      .filter((large) => frontierAssets(large.problem) === 10 * frontierAssets(small.problem))
      .map((large): [Workload, Workload] => [small, large]),
  );
}

export const timeGrowth: Section = {
  key: 'growth',
  work: 'whole sweep of a frontier with ten times the assets',
  unit: 'the sweep of the smaller one',
  targets: [{ of: 'each', atMost: 30 }],
  *measure(bench) {
    for (const [small, large] of tenfoldPairs(bench)) {
      yield { problem: large.name, ours: timedSweep(bench, large).time, unit: timedSweep(bench, small).time };
    }
  },
};

export const peakMemory: Section = {
  key: 'growth',
  work: 'peak memory of the command on that frontier',
  unit: '1 MB',
  scale: 'MB',
  targets: [{ of: 'each', atMost: 300 }],
  *measure(bench) {
    for (const [, large] of tenfoldPairs(bench)) yield { problem: large.name, ours: sweepMemory(large), unit: 1 };
  },
};

function sweepMemory({ problem, range = {} }: Workload): number {
  const ends = Object.entries(range).map(([end, eps]) => `--${end}=${eps}`);
  return withProblemFile(problem, (file) => commandMemory(['sweep', file, '--json', ...ends]));
}

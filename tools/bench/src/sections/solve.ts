import { gunzipSync } from 'node:zlib';
import { readProblem } from '@conepath/formats';
import { userObjective } from '@conepath/model/internal';
import { solve } from '@conepath/partition';
import { totalVariation } from '../generated/networks.js';
import { cbfBytes } from '../generated/stand-ins.js';
import { fastestPeer, isNear } from '../peers/fastest.js';
import { type Section, shared } from '../section.js';
import type { Workload } from '../workload.js';

const LARGE_FILE_BYTES = 100_000;

function roughObjective({ problem }: Workload): number {
  const solution = solve(problem, { polish: false });
  return solution.status === 'optimal' ? solution.objective : Number.NaN;
}

/** Without a published optimum, Clarabel has to agree with us. */
const clarabelSolve = shared(({ clarabel, watch }, workload) => {
  const { problem, optimum } = workload;
  const reference = optimum?.value ?? roughObjective(workload);
  const isRight = (value: number): boolean => isNear(userObjective(problem, 0, value), reference, optimum?.tolerance);
  return fastestPeer([clarabel], problem, isRight, watch);
});

export const oneSolve: Section = {
  key: 'solve',
  work: 'one solve to 1e-8 without polish',
  unit: 'one Clarabel solve',
  targets: [
    { of: 'geometric mean', atMost: 0.7 },
    { of: 'worst', atMost: 1.5 },
  ],
  *measure(bench) {
    for (const workload of bench.workloads('conic')) {
      const objective = roughObjective(workload);
      const isRight = isNear(objective, workload.optimum?.value ?? objective, workload.optimum?.tolerance);
      const ours = isRight ? bench.watch.best(() => roughObjective(workload)) : Number.NaN;
      const peer = clarabelSolve(bench, workload);
      const note = peer.isRight ? peer.form : `${peer.form}; Clarabel misses the optimum`;
      yield { problem: workload.name, ours, unit: peer.time, note };
    }
  },
};

export const reading: Section = {
  key: 'read',
  work: 'reading a file that holds over 100 kB',
  unit: 'one Clarabel solve',
  targets: [{ of: 'worst', atMost: 1 }],
  *measure(bench) {
    for (const workload of bench.workloads('conic')) {
      const { bytes, name } = workload;
      if (!bytes || unpackedSize(bytes) <= LARGE_FILE_BYTES) continue;
      const ours = bench.watch.best(() => readProblem(bytes, { relax: true }));
      yield { problem: name, ours, unit: clarabelSolve(bench, workload).time };
    }
  },
};

export const readingGrowth: Section = {
  key: 'read',
  work: 'reading ten times as many bytes',
  unit: 'ten readings of the smaller file',
  targets: [{ of: 'worst', atMost: 1.5 }],
  *measure({ watch }) {
    const [small, large] = [60, 185].map((side) => cbfBytes(totalVariation(side, 1)));
    const [smallTime, largeTime] = [small, large].map((bytes) => watch.best(() => readProblem(bytes)));
    const problem = `generated CBF, ${Math.round(small.length / 1000)} to ${Math.round(large.length / 1000)} kB`;
    yield { problem, ours: largeTime, unit: (smallTime * large.length) / small.length };
  },
};

function unpackedSize(bytes: Uint8Array): number {
  const isGzipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return (isGzipped ? gunzipSync(bytes) : bytes).length;
}

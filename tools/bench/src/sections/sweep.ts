import { programAt } from '@conepath/model';
import { userObjective } from '@conepath/model/internal';
import { type Path, type Piece, sweep } from '@conepath/parametric';
import { criticalLine, frontierAssets } from '../peers/critical-line.js';
import { fastestPeer, isNear } from '../peers/fastest.js';
import { loadHighs } from '../peers/highs.js';
import { type Bench, type Section, shared } from '../section.js';
import type { Kind, Workload } from '../workload.js';

/** The critical line method keeps a dense covariance, and takes minutes on more assets than this. */
const MOST_ASSETS_FOR_CRITICAL_LINE = 300;
const EVALUATIONS = 100;

const intervalsOf = (path: Path): Piece[] => path.pieces.filter((piece) => piece.kind !== 'transition');

function middle({ lo, hi }: Piece): number {
  if (Number.isFinite(lo)) return Number.isFinite(hi) ? (lo + hi) / 2 : lo + 1 + Math.abs(lo);
  return Number.isFinite(hi) ? hi - 1 - Math.abs(hi) : 0;
}

/** The middles of the intervals a quarter, half and three quarters along the path. */
function samplePoints(path: Path): number[] {
  const intervals = intervalsOf(path);
  return intervals.length > 0 ? [1, 2, 3].map((k) => middle(intervals[Math.floor((k * intervals.length) / 4)])) : [];
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A path that is not complete has no time. */
export const timedSweep = shared(({ watch }, { problem, range }) => {
  const path = sweep(problem, range);
  return { path, time: path.status === 'complete' ? watch.best(() => sweep(problem, range)) : Number.NaN };
});

const peerSolve = shared((bench, workload) => {
  const { problem } = workload;
  const { path } = timedSweep(bench, workload);
  const solves = samplePoints(path).map((eps) => {
    const isRight = (value: number): boolean => isNear(userObjective(problem, eps, value), path.at(eps).objective);
    return fastestPeer([bench.clarabel, bench.scs], programAt(problem, eps), isRight, bench.watch);
  });
  const names = solves.map(({ peer, isRight }) => (isRight ? peer : 'no peer agrees'));
  return { time: mean(solves.map(({ time }) => time)), peers: [...new Set(names)].join(', ') };
});

function transitionsNote(path: Path): string {
  return `${path.pieces.filter((piece) => piece.kind === 'transition').length} transition points`;
}

function wholeSweep(key: string, kind: Kind, work: string, atMost: number): Section {
  return {
    key,
    work,
    unit: 'one solve of the fastest peer',
    targets: [{ of: 'each', atMost }],
    *measure(bench) {
      for (const workload of bench.workloads(kind)) {
        const { path, time } = timedSweep(bench, workload);
        const unit = peerSolve(bench, workload);
        yield { problem: workload.name, ours: time, unit: unit.time, note: `${transitionsNote(path)}; ${unit.peers}` };
      }
    },
  };
}

export const oneConeSweep = wholeSweep('sweep', 'one-cone path', 'whole sweep of a frontier or lasso', 3);
export const sumSweep = wholeSweep('sum', 'small-cone path', 'whole sweep of a degenerate direct sum', 30);
export const groupSweep = wholeSweep('group', 'many-cone path', 'whole sweep with many turning rays', 20);

export const evaluation: Section = {
  key: 'at',
  work: '`path.at(ε)` on a frontier or lasso',
  unit: 'one solve of the fastest peer',
  targets: [{ of: 'worst', atMost: 0.02 }],
  *measure(bench) {
    for (const workload of bench.workloads('one-cone path')) {
      const { path } = timedSweep(bench, workload);
      const intervals = intervalsOf(path);
      // Far apart in turn, so that no evaluation profits from the one before.
      const points = Array.from({ length: EVALUATIONS }, (_, k) => (k * (Math.SQRT2 - 1)) % 1).map((share) =>
        middle(intervals[Math.floor(share * intervals.length)]),
      );
      const time = bench.watch.best(() => points.map((eps) => path.at(eps).x?.[0]));
      yield { problem: workload.name, ours: time / EVALUATIONS, unit: peerSolve(bench, workload).time };
    }
  },
};

function* frontiers(bench: Bench): Generator<Workload> {
  for (const { name, problem } of bench.workloads('one-cone path')) {
    const assets = frontierAssets(problem);
    if (assets > 0 && assets <= MOST_ASSETS_FOR_CRITICAL_LINE) yield { name, problem, range: { from: 0 } };
  }
}

export const efficientFrontier: Section = {
  key: 'frontier',
  work: 'a frontier for ε ≥ 0',
  unit: 'the critical line method',
  targets: [{ of: 'each', atMost: 1 }],
  *measure(bench) {
    for (const workload of frontiers(bench)) {
      const { path, time } = timedSweep(bench, workload);
      const leastRisk = criticalLine(workload.problem);
      const note = transitionsNote(path) + (isNear(leastRisk(), path.at(0).objective) ? '' : '; the peer disagrees');
      yield { problem: workload.name, ours: time, unit: bench.watch.best(leastRisk), note };
    }
  },
};

export const linearSweep: Section = {
  key: 'linear',
  work: 'whole sweep of a linear program',
  unit: 'one cold HiGHS solve for each interval',
  targets: [{ of: 'geometric mean', atMost: 1 }],
  async *measure(bench) {
    const highs = await loadHighs();
    for (const workload of bench.workloads('linear path')) {
      const { path, time } = timedSweep(bench, workload);
      const points = samplePoints(path);
      const solveTime = mean(points.map((eps) => highs(workload.problem, eps, bench.watch.best)));
      const values = points.map((eps) => highs(workload.problem, eps, (solver) => solver()));
      const agrees = points.every((eps, k) => isNear(values[k], path.at(eps).objective));
      const note = transitionsNote(path) + (agrees ? '' : '; HiGHS disagrees');
      yield { problem: workload.name, ours: time, unit: solveTime * intervalsOf(path).length, note };
    }
  },
};

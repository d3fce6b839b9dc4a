import { writeProblem } from '@conepath/formats';
import type { Problem } from '@conepath/model';
import { readArgument } from '../files.js';
import { paperFiles } from '../repository.js';
import type { Kind, Workload } from '../workload.js';
import { directSum } from './direct-sum.js';
import { totalVariation, transportation } from './networks.js';
import { denseFrontier, factorFrontier, groupLasso, lasso } from './norms.js';

const SEED = 1;

const generated = (name: string, problem: Problem, range?: Workload['range']): Workload => ({
  name: `generated ${name}`,
  problem,
  range,
});

/** The problem as a CBF file. */
export function cbfBytes(problem: Problem): Uint8Array {
  return new TextEncoder().encode(writeProblem(problem, { format: 'cbf' }).text);
}

/** Seeded problems of each kind, for when no file of that kind is given. */
export const STAND_INS: Record<Kind, () => Workload[]> = {
  'one-cone path': () => [
    ...[85, 225].map((assets) => generated(`frontier-${assets}`, denseFrontier(assets, SEED))),
    generated('lasso-10', lasso(442, 10, SEED)),
    ...[500, 5000].map((assets) => generated(`factor-${assets}`, factorFrontier(assets, SEED), { from: 0 })),
  ],
  'many-cone path': () => [generated('group-lasso-50', groupLasso(500, 50, 4, SEED))],
  'small-cone path'() {
    const parts = paperFiles().map((file) => readArgument(file, new Map())[0].problem);
    return [generated('sum-256', directSum(parts, 256, SEED))];
  },
  'linear path': () =>
    [10, 20].map((sources) =>
      generated(`transport-${sources}`, transportation(sources, 2 * sources, SEED, true), { from: -0.5, to: 0.5 }),
    ),
  conic: () =>
    [30, 60].map((side) => {
      const problem = totalVariation(side, SEED);
      return { ...generated(`image-${side}`, problem), bytes: cbfBytes(problem) };
    }),
  linear: () => [generated('transport-10', transportation(10, 20, SEED, false))],
};

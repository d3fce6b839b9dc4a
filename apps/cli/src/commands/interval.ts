import { type IntervalOptions, interval } from '@conepath/parametric';
import { intervalText } from '@conepath/report';
import { type Command, Option } from 'commander';
import { addExamples, addRunOptions, parseCount, parseNumber, parsePositive, type RunFlags } from '../options.js';
import { answer } from '../output.js';
import { addProblemOptions, loadParametricProblem, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';

type Flags = ProblemFlags & RunFlags & Pick<IntervalOptions, 'at' | 'maxIterations' | 'tolerance' | 'connectivity'>;

export function define(command: Command): void {
  const connectivity = new Option('--connectivity <source>', 'the strongest source of roots to try (default: exact)');
  addProblemOptions(command)
    .requiredOption('--at <eps>', 'the ε to start from, where the solution is strictly complementary', parseNumber)
    .option('--max-iterations <count>', 'the most steps in each direction (default: 200)', parseCount)
    .option('--tolerance <step>', 'end a direction with a step no longer than this (default: 1e-7)', parsePositive)
    .addOption(connectivity.choices(['exact', 'numerical', 'off']));
  addRunOptions(command).action(run);
  addExamples(
    command,
    'interval examples/problem-9.json --at=0.5',
    'interval examples/problem-10.json --at=0.25 --max-iterations=5 --json',
  );
}

async function run(file: string, flags: Flags): Promise<void> {
  const problem = loadParametricProblem(file, flags);
  const { at, maxIterations, tolerance, connectivity } = flags;
  const result = await withProgress(flags, (limits) =>
    interval(problem, { at, maxIterations, tolerance, connectivity, ...limits }),
  );
  answer(flags, {
    resolved: result.verdict !== 'unresolved' && ![result.backwardEnd, result.forwardEnd].includes('stopped'),
    json: () => result,
    text: () => intervalText(result),
  });
}

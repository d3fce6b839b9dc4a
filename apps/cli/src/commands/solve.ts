import { solve } from '@conepath/partition';
import { solutionJSON, solutionText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addRunOptions, parseCount, parseNumber, type RunFlags } from '../options.js';
import { answer } from '../output.js';
import { addProblemOptions, loadProblemAt, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';

interface Flags extends ProblemFlags, RunFlags {
  readonly at: number;
  readonly polish: boolean;
  readonly maxIterations?: number;
}

export function define(command: Command): void {
  addProblemOptions(command)
    .option('--at <eps>', 'the ε at which to solve', parseNumber, 0)
    .option('--no-polish', 'stop at the interior-point answer: good to 1e-8, without labels')
    .option('--max-iterations <count>', 'the most interior-point iterations (default: 200)', parseCount);
  addRunOptions(command).action(run);
  addExamples(command, 'solve examples/workshop.mps', 'solve examples/portfolio.json --at=1.5 --json');
}

async function run(file: string, flags: Flags): Promise<void> {
  const problem = loadProblemAt(file, flags);
  const { at, polish, maxIterations } = flags;
  const solution = await withProgress(flags, (limits) => solve(problem, { at, polish, maxIterations, ...limits }));
  answer(flags, {
    resolved: solution.status !== 'unresolved',
    json: () => solutionJSON(problem, solution),
    text: () => solutionText(problem, solution),
  });
}

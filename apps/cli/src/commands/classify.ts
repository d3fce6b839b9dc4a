import { type ClassifyOptions, classify } from '@conepath/parametric';
import { classificationText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addRunOptions, parseCount, parseNumber, type RunFlags } from '../options.js';
import { answer } from '../output.js';
import { addProblemOptions, loadParametricProblem, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';

type Flags = ProblemFlags & RunFlags & Pick<ClassifyOptions, 'at' | 'orders'>;

export function define(command: Command): void {
  addProblemOptions(command)
    .requiredOption('--at <eps>', 'the ε to classify', parseNumber)
    .option('--orders <count>', 'how many derivatives to test, from 2 to 100 (default: 10)', parseCount);
  addRunOptions(command).action(run);
  addExamples(
    command,
    'classify examples/problem-32.json --at=0',
    'classify examples/problem-32b.json --at=0 --orders=20 --json',
  );
}

async function run(file: string, flags: Flags): Promise<void> {
  const problem = loadParametricProblem(file, flags);
  const { at, orders } = flags;
  const result = await withProgress(flags, (limits) => classify(problem, { at, orders, ...limits }));
  answer(flags, {
    resolved: result.verdict !== 'unresolved',
    json: () => result,
    text: () => classificationText(problem, result),
  });
}

import { ranging } from '@conepath/parametric';
import { rangingReport, rangingText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addRunOptions, appendText, type RunFlags } from '../options.js';
import { addOutOptions, type OutFlags, titleOf, writeOut } from '../out.js';
import { answer } from '../output.js';
import { addProblemFile, loadProblem, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';

interface Flags extends ProblemFlags, RunFlags, OutFlags {
  readonly variable?: readonly string[];
  readonly row?: readonly string[];
}

export function define(command: Command): void {
  addProblemFile(command)
    .option('--variable <name>', "range this variable's cost; may be repeated", appendText)
    .option('--row <name>', "range this row's right-hand side; may be repeated (default: all of both)", appendText);
  addRunOptions(addOutOptions(command, ['.csv', '.json', '.html'])).action(run);
  addExamples(
    command,
    'ranging examples/workshop.mps',
    'ranging examples/workshop.mps --variable desks --row labour --json',
  );
}

async function run(file: string, flags: Flags): Promise<void> {
  const problem = loadProblem(file, flags);
  const names = { variables: flags.variable, rows: flags.row };
  const result = await withProgress(flags, (limits) => ranging(problem, { ...names, ...limits }));
  const resolved = result.status !== 'partial' && result.status !== 'unresolved';
  answer(flags, { resolved, json: () => result, text: () => rangingText(result) });
  await writeOut(flags, () => rangingReport(result, titleOf(flags, 'Ranging', file)));
}

import { rangingReport, rangingText } from '@conepath/report';
import { type Command, InvalidArgumentError } from 'commander';
import { addExamples, addRunOptions, appendText, parseCount, type RunFlags } from '../options.js';
import { addOutOptions, type OutFlags, titleOf, writeOut } from '../out.js';
import { answer } from '../output.js';
import { addProblemFile, loadProblem, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';
import { MOST_THREADS, rangeOnThreads } from '../threads/team.js';

interface Flags extends ProblemFlags, RunFlags, OutFlags {
  readonly variable?: readonly string[];
  readonly row?: readonly string[];
  readonly threads?: number;
}

function parseThreads(text: string): number {
  const count = parseCount(text);
  if (count > MOST_THREADS) throw new InvalidArgumentError(`It must be at most ${MOST_THREADS}.`);
  return count;
}

export function define(command: Command): void {
  addProblemFile(command)
    .option('--variable <name>', "range this variable's cost; may be repeated", appendText)
    .option('--row <name>', "range this row's right-hand side; may be repeated (default: all of both)", appendText)
    .option(
      '--threads <count>',
      'share long work among this many threads (default: one for each core, up to 4)',
      parseThreads,
    );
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
  const result = await withProgress(flags, (limits) => rangeOnThreads(problem, names, limits, flags.threads));
  const resolved = result.status !== 'partial' && result.status !== 'unresolved';
  answer(flags, { resolved, json: () => result, text: () => rangingText(result) });
  await writeOut(flags, () => rangingReport(result, titleOf(flags, 'Ranging', file)));
}

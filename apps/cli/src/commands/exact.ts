import { readSpellings } from '@conepath/formats';
import { exact } from '@conepath/parametric';
import { exactJSON, exactText } from '@conepath/report';
import type { Command } from 'commander';
import { readBytes } from '../files.js';
import { addExamples, addSweepOptions, type SweepFlags } from '../options.js';
import { answer } from '../output.js';
import { addProblemOptions, loadParametricProblem, type ProblemFlags } from '../problem-file.js';
import { withProgress } from '../progress.js';
import { checkRange, inspect } from '../trace.js';

export function define(command: Command): void {
  addSweepOptions(addProblemOptions(command))
    .addHelpText('after', '\nIt takes up to 32 variables and 32 rows in standard form. The default time limit is 30 s.')
    .action(run);
  addExamples(command, 'exact examples/problem-32.json', 'exact examples/problem-13.json --from=0 --json');
}

async function run(file: string, flags: ProblemFlags & SweepFlags): Promise<void> {
  const bytes = readBytes(file);
  const problem = loadParametricProblem(file, flags, bytes);
  const options = { ...checkRange(flags), spellings: readSpellings(bytes) };
  const path = await withProgress(flags, (limits) => exact(problem, { ...options, ...limits }));
  const { resolved, values, verification } = await inspect(problem, path, flags);
  answer(flags, {
    resolved,
    json: () => exactJSON(problem, path, { values, verification }),
    text: () => exactText(problem, path, { values, verification }),
  });
}

import { sweepJSON, sweepReport, sweepText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addSweepOptions, type SweepFlags } from '../options.js';
import { addOutOptions, type OutFlags, titleOf, writeOut } from '../out.js';
import { answer } from '../output.js';
import { addProblemOptions, loadParametricProblem, type ProblemFlags } from '../problem-file.js';
import { trace } from '../trace.js';

export function define(command: Command): void {
  addSweepOptions(addOutOptions(addProblemOptions(command))).action(run);
  addExamples(
    command,
    'sweep examples/portfolio.json --from=0 --eval=1,2',
    'sweep examples/workshop.mps --cost desks=1',
    'sweep examples/problem-9.json --verify --json',
  );
}

async function run(file: string, flags: ProblemFlags & SweepFlags & OutFlags): Promise<void> {
  const problem = loadParametricProblem(file, flags);
  const { path, resolved, ...extras } = await trace(problem, flags);
  answer(flags, {
    resolved,
    json: () => sweepJSON(problem, path, extras),
    text: () => sweepText(problem, path, extras),
  });
  await writeOut(flags, () => sweepReport(problem, path, { ...extras, ...titleOf(flags, 'Solution path', file) }));
}

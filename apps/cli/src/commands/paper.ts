import { reproducePaper } from '@conepath/parametric';
import { paperText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addRunOptions, type RunFlags } from '../options.js';
import { answer } from '../output.js';
import { withProgress } from '../progress.js';

export function define(command: Command): void {
  addRunOptions(command).action(run);
  addExamples(command, 'paper', 'paper --json');
}

async function run(flags: RunFlags): Promise<void> {
  const results = await withProgress(flags, reproducePaper);
  answer(flags, { resolved: results.status === 'complete', json: () => results, text: () => paperText(results) });
}

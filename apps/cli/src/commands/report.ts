import { reportText } from '@conepath/report';
import { readReport } from '@conepath/report/saved';
import type { Command } from 'commander';
import { inputName, readBytes } from '../files.js';
import { addExamples } from '../options.js';
import { addOutOptions, type OutFlags, writeOut } from '../out.js';
import { answer } from '../output.js';

export function define(command: Command): void {
  command.argument('<file>', 'a result that was saved with --out FILE.json; - is standard input');
  addOutOptions(command).option('--json', 'print one JSON object').action(run);
  addExamples(
    command,
    'sweep examples/problem-9.json --out saved.json',
    'report saved.json --out page.html --out picture.svg',
  );
}

async function run(file: string, flags: OutFlags & { readonly json?: boolean }): Promise<void> {
  const saved = readReport(readBytes(file), { name: inputName(file) });
  const report = { ...saved, title: flags.title ?? saved.title };
  const resolved = report.status !== 'partial' && report.status !== 'unresolved';
  answer(flags, { resolved, json: () => report, text: () => reportText(report) });
  await writeOut(flags, () => report);
}

import { gzipSync } from 'node:zlib';
import { problemFormat, type WrittenProblem, writeProblem } from '@conepath/formats';
import { InputError, type Problem } from '@conepath/model';
import type { Command } from 'commander';
import { checkTarget, writeFile } from '../files.js';
import { addExamples, parseNumber } from '../options.js';
import { answer, warn } from '../output.js';
import { addProblemOptions, loadProblemAt, type ProblemFlags } from '../problem-file.js';

interface Flags extends ProblemFlags {
  readonly at: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addProblemOptions(command)
    .argument('<out>', 'the file to write: .json, .cbf, .mps or .dat-s, gzipped if .gz follows')
    .option('--at <eps>', 'the ε at which to write a format that holds no direction', parseNumber, 0)
    .option('--json', 'print one JSON object')
    .action(run);
  addExamples(
    command,
    'convert examples/workshop.mps workshop.json --cost desks=1',
    'convert examples/portfolio.json portfolio.cbf --at=2',
  );
}

function run(file: string, out: string, flags: Flags): void {
  const write = writerFor(out);
  checkTarget(out, [file, flags.direction]);
  const { text, warnings } = write(loadProblemAt(file, flags), flags.at);
  writeFile(out, /\.gz$/i.test(out) ? gzipSync(text) : text);
  for (const warning of warnings) warn(warning);
  answer(flags, { resolved: true, json: () => ({ file: out, warnings }), text: () => `Wrote ${out}` });
}

function writerFor(out: string): (problem: Problem, at: number) => WrittenProblem {
  const format = problemFormat(out);
  if (format && format !== 'mat') return (problem, at) => writeProblem(problem, { format, at });
  throw new InputError(`cannot write ${out}: its extension must be .json, .cbf, .mps or .dat-s`);
}

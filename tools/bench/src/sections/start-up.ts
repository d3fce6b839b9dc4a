import { basename } from 'node:path';
import { bareNodeTime, commandTime } from '../command.js';
import { paperFiles } from '../repository.js';
import type { Section } from '../section.js';

function onPaperProblems(key: string, command: string, atMost: number): Section {
  return {
    key,
    work: `the command \`${command}\` on each of the paper's problems`,
    unit: 'the start-up of a bare `node`',
    targets: [{ of: 'worst', atMost }],
    *measure() {
      for (const file of paperFiles()) {
        yield { problem: basename(file, '.json'), ours: commandTime([command, file]), unit: bareNodeTime() };
      }
    },
  };
}

export const sweepCommand = onPaperProblems('start', 'sweep', 3);
export const exactCommand = onPaperProblems('exact', 'exact', 50);

import { basename } from 'node:path';
import { BARE_NODE, command, nodeTimes } from '../command.js';
import { paperFiles } from '../repository.js';
import type { Section } from '../section.js';

const ROUNDS = 25;

function onPaperProblems(key: string, name: string, atMost: number): Section {
  return {
    key,
    work: `the command \`${name}\` on each of the paper's problems`,
    unit: 'the start-up of a bare `node`',
    targets: [{ of: 'worst', atMost }],
    *measure() {
      for (const file of paperFiles()) {
        const [ours, unit] = nodeTimes(ROUNDS, command(name, file), BARE_NODE);
        yield { problem: basename(file, '.json'), ours, unit };
      }
    },
  };
}

export const sweepCommand = onPaperProblems('start', 'sweep', 3);
export const exactCommand = onPaperProblems('exact', 'exact', 50);

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Family, families, runTrial, type Trial } from './trial.js';

const USAGE = `usage: npm run soak -- [--family=${Object.keys(families).join('|')}] [--count=2000] [--seed=1] [--write=FOLDER]

Sweeps --count problems of each family, from the seed --seed on, and lists those that are not right.
--write saves each of these as FAMILY-SEED.json, beside what is known of its answer. The exit status is 1 if any is wrong.`;

interface Settings {
  readonly names: readonly Family[];
  readonly count: number;
  readonly seed: number;
  readonly write?: string;
}

function readSettings(): Settings {
  try {
    const { values } = parseArgs({
      options: {
        family: { type: 'string', multiple: true },
        count: { type: 'string' },
        seed: { type: 'string' },
        write: { type: 'string' },
      },
    });
    const { family: names = Object.keys(families), count = '2000', seed = '1', write } = values;
    if (!names.every((name): name is Family => Object.hasOwn(families, name)))
      throw new Error('There is no such family.');
    if (!/^[1-9]\d*$/.test(count) || !/^\d+$/.test(seed)) throw new Error('--count and --seed take whole numbers.');
    return { names, count: Number(count), seed: Number(seed), write };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

function save(folder: string, name: string, { problem, known }: Trial): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(problem)}\n`);
  if (known) writeFileSync(join(folder, `${name}.answer.json`), `${JSON.stringify(known, null, 2)}\n`);
}

function soak(family: Family, { count, seed: first, write }: Settings): string {
  const tally = { right: 0, unresolved: 0, wrong: 0 };
  const start = performance.now();
  for (let seed = first; seed < first + count; seed++) {
    const trial = families[family](seed);
    const { verdict, message } = runTrial(trial);
    tally[verdict]++;
    if (verdict === 'right') continue;
    console.log(`${verdict} ${family}-${seed}: ${message}`);
    if (write) save(write, `${family}-${seed}`, trial);
  }
  if (tally.wrong > 0) process.exitCode = 1;
  const share = ((100 * tally.unresolved) / count).toFixed(2);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  return `${family}: ${tally.right} right, ${tally.unresolved} unresolved (${share}%), ${tally.wrong} wrong, in ${seconds} s`;
}

const settings = readSettings();
console.log(settings.names.map((family) => soak(family, settings)).join('\n'));

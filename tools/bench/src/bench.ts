import { parseArgs } from 'node:util';
import { InputError } from '@conepath/model';
import { describeMachine, writeParts } from './document.js';
import { readArgument, readOptima } from './files.js';
import { STAND_INS } from './generated/stand-ins.js';
import { loadClarabel, loadScs } from './peers/conic.js';
import type { Bench, Measurement, Section } from './section.js';
import { SECTIONS } from './sections/index.js';
import { costCells, costTable, type Measured, targetTable } from './tables.js';
import { stopwatch } from './timing.js';
import { type Kind, kindOf, type Workload } from './workload.js';

const KEYS = [...new Set(SECTIONS.map((section) => section.key))];

const USAGE = `usage: npm run bench -- [OPTIONS] [FOLDER | FILE[,from=E][,to=E][,direction=FILE]]...

Seeded problems stand in for each kind of problem of which no file is given.

  --only=KEY,KEY  measure only these: ${KEYS.join(', ')}
  --match=TEXT    measure only the problems whose names hold this text
  --optima=FILE   a tab-separated table of known optima, with the columns file, optimum and tolerance
  --seconds=S     how long to repeat a timing after its last real gain (default 1)
  --cpu           count CPU time in place of wall time, for a busy machine
  --write=PAGE    put the tables into this page, such as docs/benchmarks.md`;

function chooseSections(only: string | undefined): Section[] {
  const keys = only?.split(',') ?? KEYS;
  const unknown = keys.find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new InputError(`--only takes ${KEYS.join(', ')}, but not "${unknown}"`);
  return SECTIONS.filter((section) => keys.includes(section.key));
}

function chooseWorkloads(files: readonly Workload[], match: string): Bench['workloads'] {
  const chosen = new Map<Kind, Workload[]>();
  return (kind) => {
    const given = files.filter(({ problem }) => kindOf(problem) === kind);
    const all = chosen.get(kind) ?? (given.length > 0 ? given : STAND_INS[kind]());
    chosen.set(kind, all);
    return all.filter(({ name }) => name.includes(match));
  };
}

async function measure(sections: readonly Section[], bench: Bench): Promise<Measured[]> {
  const results: Measured[] = [];
  for (const section of sections) {
    const measurements: Measurement[] = [];
    for await (const measurement of section.measure(bench)) {
      console.error([section.key, ...costCells(section, measurement)].join('  '));
      measurements.push(measurement);
    }
    if (measurements.length > 0) results.push({ section, measurements });
  }
  return results;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      match: { type: 'string', default: '' },
      optima: { type: 'string' },
      seconds: { type: 'string', default: '1' },
      cpu: { type: 'boolean', default: false },
      write: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  const seconds = Number(values.seconds);
  if (!(seconds >= 0 && seconds <= 60)) throw new InputError(`--seconds must be from 0 to 60, not ${values.seconds}`);
  const sections = chooseSections(values.only);
  const optima = values.optima ? readOptima(values.optima) : new Map();
  const files = positionals.flatMap((argument) => readArgument(argument, optima));
  const results = await measure(sections, {
    watch: stopwatch(seconds, values.cpu),
    clarabel: loadClarabel(),
    scs: await loadScs(),
    workloads: chooseWorkloads(files, values.match),
  });
  const parts = { costs: costTable(results), targets: `${targetTable(results)}\n\n${describeMachine()}` };
  console.log(`${parts.costs}\n\n${parts.targets}`);
  if (values.write) writeParts(values.write, parts);
}

try {
  await main();
} catch (error) {
  // Node's errors about arguments and files carry a code.
  if (!(error instanceof InputError || (error instanceof Error && 'code' in error))) throw error;
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}

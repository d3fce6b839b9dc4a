import { groupsFromTable, lasso } from '@conepath/recipes';
import { lassoJSON, lassoReport, lassoText } from '@conepath/report';
import type { Command } from 'commander';
import { addExamples, addSweepOptions, type SweepFlags } from '../options.js';
import { addOutOptions, type OutFlags, titleOf, writeOut } from '../out.js';
import { answer, warn } from '../output.js';
import { withProgress } from '../progress.js';
import {
  addTableOptions,
  checkRangeFromZero,
  columnChoice,
  loadSideTable,
  loadTable,
  type TableFlags,
} from '../table-file.js';
import { inspect } from '../trace.js';

interface Flags extends TableFlags, SweepFlags, OutFlags {
  readonly target: string;
  readonly groups?: string;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a CSV file with a row for each case and a column for each variable; - is standard input')
    .requiredOption('--target <column>', 'the column to predict')
    .option('--groups <file>', 'a CSV file with the columns column,group; a column that it omits is its own group');
  addSweepOptions(addOutOptions(addTableOptions(command))).action(run);
  addExamples(
    command,
    'lasso examples/houses.csv --target=price --out lasso.html',
    'lasso examples/houses.csv --target=price --groups=examples/house-groups.csv --eval=0.1',
  );
}

async function run(file: string, flags: Flags): Promise<void> {
  const range = checkRangeFromZero(flags);
  const table = loadTable(file, flags);
  const groups = flags.groups === undefined ? undefined : groupsFromTable(loadSideTable(flags.groups, flags));
  const options = { target: flags.target, groups, ...range, ...columnChoice(table, flags) };
  const result = await withProgress(flags, (limits) => lasso(table, { ...options, ...limits }));
  for (const warning of result.warnings) warn(warning);
  const { resolved, values, verification } = await inspect(result.problem, result.path, flags);
  const extras = { values, verification };
  answer(flags, { resolved, json: () => lassoJSON(result, extras), text: () => lassoText(result, extras) });
  await writeOut(flags, () => lassoReport(result, { ...extras, ...titleOf(flags, 'Lasso path', file) }));
}

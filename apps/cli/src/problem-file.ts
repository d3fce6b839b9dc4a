import { readDirection, readProblem } from '@conepath/formats';
import { type Direction, hasDirection, InputError, type Problem, withDirection } from '@conepath/model';
import { type Command, InvalidArgumentError } from 'commander';
import { inputName, readBytes } from './files.js';
import { holdOptimizer } from './optimizer.js';
import { parseNumber } from './options.js';
import { warn } from './output.js';

/** The most rows and variables of a problem whose work is mostly over in a few hundredths of a second. */
const TINY = 30;

type Rate = readonly [name: string, value: number];

export interface ProblemFlags {
  readonly relax?: boolean;
  readonly direction?: string;
  readonly cost?: readonly Rate[];
  readonly rhs?: readonly Rate[];
}

/** The name ends at the last `=`, since a name may hold one. */
function appendRate(text: string, earlier: readonly Rate[] = []): Rate[] {
  const split = text.lastIndexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as NAME=VALUE, such as X07=1.');
  return [...earlier, [text.slice(0, split), parseNumber(text.slice(split + 1))]];
}

/** The problem file as the first argument, and `--relax`. */
export function addProblemFile(command: Command): Command {
  return command
    .argument('<file>', 'a JSON, CBF, MPS or SeDuMi .mat file, gzipped or not; - is standard input')
    .option('--relax', 'drop integrality');
}

/** Those of `addProblemFile`, and the options that give a direction. */
export function addProblemOptions(command: Command): Command {
  return addProblemFile(command)
    .option('--cost <name=rate>', "move a variable's cost by ε × rate; may be repeated", appendRate)
    .option('--rhs <name=rate>', "move a row's right-hand side by ε × rate; may be repeated", appendRate)
    .option('--direction <file>', 'a JSON file of rates: { "cost": { "X01": 1 }, "rhs": { "R09": -2 } }');
}

/** Reads a problem and prints the reader's warnings. A direction from the options replaces the file's own. */
export function loadProblem(file: string, flags: ProblemFlags, bytes = readBytes(file)): Problem {
  const name = inputName(file);
  const { problem, warnings } = readProblem(bytes, { name, relax: flags.relax });
  for (const warning of warnings) warn(warning);
  if (problem.A.rows + problem.A.cols <= TINY) holdOptimizer();
  const direction = directionOf(flags);
  if (!direction) return problem;
  const directed = withDirection(problem, direction);
  if (hasDirection(problem)) warn(`the direction in ${name} is replaced by the one given`);
  return directed;
}

/** As `loadProblem`, for a command that has nothing to do without a direction. */
export function loadParametricProblem(file: string, flags: ProblemFlags, bytes = readBytes(file)): Problem {
  const problem = loadProblem(file, flags, bytes);
  if (hasDirection(problem)) return problem;
  throw new InputError(
    `${inputName(file)} has no direction: give --cost, --rhs or --direction, or cBar or bBar in a JSON problem`,
  );
}

/** As `loadProblem`, for a command that works at the one ε of `--at`. */
export function loadProblemAt(file: string, flags: ProblemFlags & { readonly at: number }): Problem {
  const problem = loadProblem(file, flags);
  if (flags.at !== 0 && !hasDirection(problem)) warn('--at changes nothing, because the problem has no direction');
  return problem;
}

function directionOf({ direction: file, cost, rhs }: ProblemFlags): Direction | undefined {
  if (file === undefined && !cost && !rhs) return undefined;
  const saved = file === undefined ? {} : readDirection(readBytes(file), { name: file });
  return { cost: merge('--cost', saved.cost, cost), rhs: merge('--rhs', saved.rhs, rhs) };
}

function merge(flag: string, saved: Direction['cost'] = {}, given: readonly Rate[] = []): Direction['cost'] {
  const rates = new Map(Object.entries(saved));
  for (const [name, rate] of given) {
    if (rates.has(name)) throw new InputError(`${flag}: the rate of "${name}" is given twice`);
    rates.set(name, rate);
  }
  return Object.fromEntries(rates);
}

import { type Command, InvalidArgumentError } from 'commander';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)inf(inity)?$/i;

export function parseNumber(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a finite number such as -1.5 or 2e-3.`);
  return value;
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be greater than 0.');
  return value;
}

export function parseCount(text: string): number {
  const value = parsePositive(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

function parseBound(text: string): number {
  const infinity = INFINITY.exec(text.trim());
  return infinity ? Number(`${infinity[1]}Infinity`) : parseNumber(text);
}

/** Collects the values of an option that may be repeated. */
export function appendText(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function appendNumbers(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, ...text.split(',').map(parseNumber)];
}

export interface RunFlags {
  readonly json?: boolean;
  readonly timeLimit?: number;
  readonly progress?: boolean;
}

/** The options of every command that computes. */
export function addRunOptions(command: Command): Command {
  return command
    .option('--time-limit <seconds>', 'stop after this long and print what is known', parsePositive)
    .option('--progress', 'show progress even if standard error is not a terminal')
    .option('--no-progress', 'show no progress')
    .option('--json', 'print one JSON object');
}

export interface SweepFlags extends RunFlags {
  readonly from?: number;
  readonly to?: number;
  readonly eval?: readonly number[];
  readonly verify?: boolean;
}

/** The options of every command that traces a path. They include those of `addRunOptions`. */
export function addSweepOptions(command: Command): Command {
  command
    .option('--from <eps>', 'the least ε (default: no limit)', parseBound)
    .option('--to <eps>', 'the greatest ε (default: no limit)', parseBound)
    .option('--eval <eps,...>', 'also give the solution at these values of ε', appendNumbers)
    .option('--verify', 'solve independently inside each piece, and report any disagreement');
  return addRunOptions(command);
}

/** Ends a command's help with these command lines, each given without the leading `conepath`. */
export function addExamples(command: Command, ...lines: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  conepath ${line}`).join('\n')}`);
}

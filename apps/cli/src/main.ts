import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { commands } from './commands/index.js';
import { EXIT, printError, writeLine } from './output.js';

const OVERVIEW = `
Examples:
  conepath sweep examples/portfolio.json
  conepath sweep examples/workshop.mps --rhs wood=1 --from=-50 --to=50
  conepath frontier examples/prices.csv --out frontier.html
  conepath help sweep

Exit status: 0 answered; 2 bad input or a stated limit; 3 not fully resolved.`;

async function run(args: string[]): Promise<void> {
  const wanted = args[0] === 'help' ? args[1] : args[0];
  const isKnown = commands.some(({ name }) => name === wanted);
  const pointer = `See \`conepath help${isKnown ? ` ${wanted}` : ''}\`.`;
  const program = new Command('conepath')
    .description('What happens to my optimum when this changes? Whole solution paths of second-order cone programs.')
    .version(manifest.version)
    .addHelpText('after', OVERVIEW)
    .configureOutput({
      writeOut: (text) => writeLine(1, text),
      writeErr: (text) => writeLine(2, text),
      outputError: (text) => printError(`${oneSentence(text)} ${pointer}`),
    })
    .exitOverride();
  for (const { name, summary, load } of commands) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  // For an unknown command `help` would only repeat the overview, without saying why.
  await program.parseAsync(args[0] === 'help' && wanted && !isKnown ? [wanted] : args, { from: 'user' });
}

/** One of commander's error messages as a line that ends in a stop. */
function oneSentence(text: string): string {
  const line = text
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
  return /[.)]$/.test(line) ? line : `${line}.`;
}

/** Says what went wrong, unless that has been done, and returns the exit status. */
function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  // By name, because the bundle of the pictures has its own copy of the class.
  if (error instanceof Error && error.name === 'InputError') {
    printError(error.message);
    return EXIT.badInput;
  }
  printError(`this is a fault in conepath, not in your input:\n${error instanceof Error ? error.stack : error}`);
  return EXIT.fault;
}

/** Runs a command line, given without the program's name, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  try {
    await run(args);
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}

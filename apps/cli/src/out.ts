import { basename, extname } from 'node:path';
import { type Report, type ReportOptions, reportCSV, reportJSON } from '@conepath/report';
import { type Command, InvalidArgumentError } from 'commander';
import { checkTarget, writeFile } from './files.js';

export interface OutFlags {
  readonly out?: readonly string[];
  readonly title?: string;
}

/** The pictures' libraries are loaded only when a picture is asked for. */
const WRITERS: Readonly<Record<string, () => Promise<(report: Report) => string>>> = {
  '.csv': async () => reportCSV,
  '.json': async () => reportJSON,
  '.svg': async () => (await import('@conepath/report/pictures')).reportSVG,
  '.html': async () => (await import('@conepath/report/pictures')).reportHTML,
};

const extensionOf = (file: string): string =>
  extname(file)
    .toLowerCase()
    .replace(/^\.htm$/, '.html');

/** `--out` and `--title`. A file that cannot be written, or that is one of the inputs, is refused before any work. */
export function addOutOptions(command: Command, extensions: readonly string[] = Object.keys(WRITERS)): Command {
  const appendFile = (file: string, earlier: readonly string[] = []): string[] => {
    if (!extensions.includes(extensionOf(file)))
      throw new InvalidArgumentError(`Its extension must be one of ${extensions.join(', ')}.`);
    return [...earlier, file];
  };
  return command
    .option('--out <file>', `also write the result as ${extensions.join(', ')}; may be repeated`, appendFile)
    .option('--title <text>', "the heading of a picture or a page (default: from the file's name)")
    .hook('preAction', () => {
      const { out = [], direction, groups, bounds } = command.opts();
      for (const file of out) checkTarget(file, [...command.args, direction, groups, bounds]);
    });
}

/** The title that `--title` gives, or else one such as "Lasso path of data.csv". */
export function titleOf(flags: OutFlags, kind: string, file: string): ReportOptions {
  return { title: flags.title ?? (file === '-' ? kind : `${kind} of ${basename(file)}`) };
}

/** Writes the files of `--out`. The report is built only if there are any, and nothing is written if one is refused. */
export async function writeOut({ out = [] }: OutFlags, build: () => Report): Promise<void> {
  if (out.length === 0) return;
  const report = build();
  const contents = await Promise.all(out.map(async (file) => (await WRITERS[extensionOf(file)]())(report)));
  for (const [k, file] of out.entries()) writeFile(file, contents[k]);
}

import { InputError } from '@conepath/model';
import { getDotPath, safeParse } from 'valibot';
import { type PathReport, REPORT_FORMAT, REPORT_VERSION, type Report } from '../reports/report.js';
import { reportSchema } from './schema.js';

export interface ReadReportOptions {
  /** The file's name, which starts each message. Default `report`. */
  readonly name?: string;
}

const LONGEST_REASON = 200;

/** Reads the `.json` file that `reportJSON` wrote, in this release or an earlier one. */
export function readReport(content: Uint8Array | string, { name = 'report' }: ReadReportOptions = {}): Report {
  const saved = parse(content, name);
  if (saved?.format !== REPORT_FORMAT) {
    throw new InputError(
      `${name} is not a saved report: write one with --out FILE.json. What --json prints lacks the pictures' data.`,
    );
  }
  const { version } = saved;
  if (typeof version !== 'number') throw new InputError(`${name} is damaged: its version is not a number`);
  if (version !== REPORT_VERSION) {
    throw new InputError(
      `${name} has format version ${version}, and this conepath reads version ${REPORT_VERSION}. A newer release may read it.`,
    );
  }
  const checked = safeParse(reportSchema, saved, { abortEarly: true });
  if (!checked.success) {
    const [issue] = checked.issues;
    throw new InputError(`${name} is damaged at ${getDotPath(issue)}: ${issue.message.slice(0, LONGEST_REASON)}`);
  }
  const report = checked.output as unknown as Report;
  const misfit = report.kind === 'ranging' ? undefined : firstMisfit(report);
  if (misfit) throw new InputError(`${name} is damaged: the length of ${misfit} does not fit the rest`);
  return report;
}

function parse(content: Uint8Array | string, name: string): { format?: unknown; version?: unknown } | null {
  try {
    return JSON.parse(typeof content === 'string' ? content.replace(/^\ufeff/, '') : decode(content));
  } catch (error) {
    throw new InputError(`${name} cannot be read as JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
}

/** Windows tools save a copy as UTF-16. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** The first field with a list that is not as long as the list that it runs beside. */
function firstMisfit(report: PathReport): string | undefined {
  const { curves, names, pieces } = report;
  const checks: [field: string, lists: readonly ArrayLike<unknown>[], length: number][] = [
    [
      'a partition',
      pieces.flatMap((piece) => (piece.kind === 'unresolved' ? [] : [piece.partition])),
      names.cones.length,
    ],
    ['a list in curves', [curves.objective, ...curves.series.map(({ values }) => values)], curves.eps.length],
  ];
  if (report.kind === 'sweep')
    checks.push(['an x in table', report.table.flatMap(({ x }) => (x ? [x] : [])), names.variables.length]);
  if (report.kind === 'frontier') {
    const { risk, series, others } = report.curve;
    checks.push([
      'a list in curve',
      [report.curve.return, others.long, others.short, ...series.map(({ values }) => values)],
      risk.length,
    ]);
  }
  return checks.find(([, lists, length]) => lists.some((list) => list.length !== length))?.[0];
}

import { compileModel, type Direction, fromJSON, InputError, type Problem } from '@conepath/model';
import { asDirection } from '@conepath/model/internal';
import { gunzipIfNeeded } from './bytes/inflate.js';
import { checkBytes } from './bytes/limits.js';
import { decodeModelText } from './bytes/text.js';
import { readCbf } from './cbf/read-cbf.js';
import { parseJson } from './json/parse-json.js';
import { readMps } from './mps/read-mps.js';
import { type ProblemFormat, problemFormat } from './problem-format.js';
import type { Reading } from './reading.js';
import { isMatFile } from './sedumi/mat-file.js';
import { readSedumi } from './sedumi/read-sedumi.js';

export interface ReadProblemOptions {
  /** The file's name, which starts each message. Its extension gives the format where the contents do not. */
  readonly name?: string;
  /** Whether to drop integrality, which is otherwise refused. Default `false`. */
  readonly relax?: boolean;
}

export interface ReadProblemResult {
  readonly problem: Problem;
  readonly format: ProblemFormat;
  /** What was ignored, and where other readers would read the file differently. */
  readonly warnings: string[];
}

/** Reads a JSON, CBF, MPS or SeDuMi file, gzipped or not. */
export function readProblem(source: Uint8Array | string, options: ReadProblemOptions = {}): ReadProblemResult {
  const { name, relax = false } = options;
  const named = problemFormat(name ?? '');
  const compile = (format: ProblemFormat, { model, warnings }: Reading) => ({
    problem: compileModel(model),
    format,
    warnings: warnings.map((warning) => inFile(name, warning)),
  });
  return naming(name, () => {
    const contents = unpack(source);
    if (typeof contents !== 'string' && (named === 'mat' || isMatFile(contents))) {
      return compile('mat', readSedumi(contents));
    }
    const text = asText(contents);
    const format = formatOfText(text) ?? named;
    if (format === 'json') return { problem: readJson(text), format, warnings: [] };
    if (text.trim() === '') throw new InputError('the file is empty');
    if (format === 'cbf') return compile(format, readCbf(text, relax));
    if (format === 'mps') return compile(format, readMps(text, relax));
    if (format === 'sdpa') throw new InputError('an SDPA file holds a semidefinite problem, which is not supported');
    throw new InputError(
      `the format is not known: it must be JSON, CBF, MPS or SeDuMi .mat, gzipped or not${advice(name)}`,
    );
  });
}

/** Reads a direction file, such as `{ "cost": { "X01": 1 }, "rhs": { "R09": -2 } }`, for `withDirection`. */
export function readDirection(source: Uint8Array | string, { name }: Pick<ReadProblemOptions, 'name'> = {}): Direction {
  return naming(name, () => asDirection(parseJson(asText(unpack(source)))));
}

function readJson(text: string): Problem {
  const value = parseJson(text);
  if (typeof value === 'object' && value !== null && 'status' in value && !('A' in value)) {
    throw new InputError('this is a result, not a problem. `conepath report` draws a saved result again');
  }
  return fromJSON(value);
}

function unpack(source: Uint8Array | string): Uint8Array | string {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new InputError("a file's contents must be a Uint8Array or a string");
  }
  checkBytes(source.length, 'the file');
  return typeof source === 'string' ? source : gunzipIfNeeded(source);
}

function asText(contents: Uint8Array | string): string {
  return typeof contents === 'string' ? contents.replace(/^\uFEFF/, '') : decodeModelText(contents);
}

/** The format that the first line which is not a comment shows. */
function formatOfText(text: string): ProblemFormat | undefined {
  const start = /^[ \t]*([^\s#*].{0,15})/m.exec(text)?.[1] ?? '';
  if (start.startsWith('{')) return 'json';
  if (/^VER\b/.test(start)) return 'cbf';
  return /^(NAME|ROWS)\b/.test(start) ? 'mps' : undefined;
}

/** What to do with the files that people most often bring instead. */
function advice(name = ''): string {
  if (/\.lp(\.gz)?$/i.test(name)) return '. The tool that wrote this LP file can write MPS too';
  return /\.(csv|tsv)(\.gz)?$/i.test(name) ? '. A table is for frontier or lasso' : '';
}

function inFile(name: string | undefined, message: string): string {
  return name ? `${name}: ${message}` : message;
}

function naming<T>(name: string | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFile(name, error.message)) : error;
  }
}

import {
  accessSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { MAX_PROBLEM_BYTES } from '@conepath/formats';
import { InputError } from '@conepath/model';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

export function explainSystemError(error: unknown): string {
  return SYSTEM_ERRORS[errorCode(error)] ?? (error as Error).message;
}

/** What messages call a file that is read. */
export function inputName(file: string): string {
  return file === '-' ? 'standard input' : file;
}

/** The bytes of a file. `-` is standard input. */
export function readBytes(file: string): Uint8Array {
  try {
    if (file === '-') return readFileSync(0);
    if (statSync(file).size > MAX_PROBLEM_BYTES)
      throw new Error(`it is over the limit of ${MAX_PROBLEM_BYTES / 2 ** 20} MiB`);
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${inputName(file)}: ${explainSystemError(error)}`);
  }
}

/** Writes through a temporary name, so that a failure leaves the old file whole. Links and permissions are kept. */
export function writeFile(file: string, content: string | Uint8Array): void {
  try {
    const old = statSync(file, { throwIfNoEntry: false });
    if (!old) replace(file, content);
    else if (old.isFile()) replace(realpathSync(file), content, old.mode);
    else writeFileSync(file, content);
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${explainSystemError(error)}`);
  }
}

function replace(file: string, content: string | Uint8Array, mode?: number): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { mode });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Refuses, before any work is done, a file to be written that plainly cannot be, or that is one of the inputs. */
export function checkTarget(file: string, inputs: readonly (string | undefined)[]): void {
  try {
    const old = statSync(file, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new Error(SYSTEM_ERRORS.EISDIR);
    if (!old && !statSync(dirname(file)).isDirectory()) throw new Error(SYSTEM_ERRORS.ENOTDIR);
    accessSync(old ? file : dirname(file), constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${explainSystemError(error)}`);
  }
  const identity = identityOf(file);
  if (identity && inputs.some((input) => input && identityOf(input) === identity)) {
    throw new InputError(`writing ${file} would overwrite an input file: choose another name`);
  }
}

/** The same for every name of one file; `null` if it cannot be found, which its reader or writer reports. */
function identityOf(file: string): string | null {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return null;
  }
}

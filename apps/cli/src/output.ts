import { writeSync } from 'node:fs';
import { InputError } from '@conepath/model';
import { jsonText, printable } from '@conepath/report';
import { errorCode, explainSystemError } from './files.js';

export const EXIT = { answered: 0, fault: 1, badInput: 2, unresolved: 3 } as const;

/** Writes synchronously, so that nothing is cut off at exit. A reader that has gone away, such as `head`, is no error. */
function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EAGAIN') pauseForReader();
      else if (code === 'EPIPE' || descriptor === 2) return;
      else throw new InputError(`cannot write the result: ${explainSystemError(error)}`);
    }
  }
}

function pauseForReader(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** A Windows console decodes raw bytes by its code page; only the stream converts them. */
export function writeLine(descriptor: 1 | 2, text: string): void {
  const line = text.endsWith('\n') ? text : `${text}\n`;
  if (process.platform !== 'win32') write(descriptor, line);
  else (descriptor === 1 ? process.stdout : process.stderr).on('error', () => {}).write(line);
}

export function printError(message: string): void {
  writeLine(2, `conepath: ${printable(message)}`);
}

export function warn(message: string): void {
  printError(`warning: ${message}`);
}

interface Answer {
  /** Whether the answer is whole. If not, the exit status is 3. */
  readonly resolved: boolean;
  /** The object for `--json`. It may hold typed arrays and infinities. */
  readonly json: () => unknown;
  readonly text: () => string;
}

/** Prints a result on standard output, in the form asked for, and sets the exit status. */
export function answer(flags: { readonly json?: boolean }, { resolved, json, text }: Answer): void {
  writeLine(1, flags.json ? jsonText(json()) : printable(text()));
  process.exitCode = resolved ? EXIT.answered : EXIT.unresolved;
}

import { InputError } from '@conepath/model';

/** The largest problem file that is read, in bytes, after any decompression. */
export const MAX_PROBLEM_BYTES = 256 * 2 ** 20;

export function checkBytes(length: number, what: string, limit = MAX_PROBLEM_BYTES): void {
  if (length > limit) throw new InputError(`${what} is over the limit of ${MAX_PROBLEM_BYTES / 2 ** 20} MiB`);
}

import { InputError } from './input-error.js';
import { nearestName } from './nearest-name.js';

const SHOWN_LENGTH = 60;

/** A user's text in quotes, shortened, with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value);
}

/** The error for a `value` at `place` that is not what is `wanted` there. */
export function mismatch(place: string, wanted: string, value: unknown): InputError {
  if (value === undefined) return new InputError(`${place} is missing: it must be ${wanted}`);
  let found: string;
  if (typeof value === 'string') found = `the text ${quote(value)}`;
  else if (isList(value)) found = 'a list';
  else if (isRecord(value)) found = 'an object';
  else found = value === null || ['number', 'boolean'].includes(typeof value) ? String(value) : `a ${typeof value}`;
  return new InputError(`${place} must be ${wanted}, not ${found}`);
}

/** An object with no keys but the given ones. */
export function asRecord(value: unknown, place: string, keys: readonly string[]): Record<string, unknown> {
  if (!isRecord(value)) throw mismatch(place, `an object with the keys ${keys.join(', ')}`, value);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new InputError(
      `${place} has the unknown key ${quote(unknown)}; the nearest is "${nearestName(unknown, keys)}"`,
    );
  }
  return value;
}

/** The length that a list must have, and the clause that says why, such as "A has 3 rows". */
export interface Size {
  readonly length: number;
  readonly reason: string;
}

export function asList(value: unknown, place: string, size?: Size): ArrayLike<unknown> {
  if (!isList(value)) throw mismatch(place, 'a list', value);
  if (size && value.length !== size.length) {
    throw new InputError(
      `${place} has ${value.length} ${value.length === 1 ? 'entry' : 'entries'}, but ${size.reason}`,
    );
  }
  return value;
}

export function asNumber(value: unknown, place: string): number {
  if (!Number.isFinite(value)) throw mismatch(place, 'a finite number', value);
  return value as number;
}

export function asCount(value: unknown, place: string): number {
  if (!Number.isInteger(value) || (value as number) < 0) throw mismatch(place, 'a whole number, 0 or more', value);
  return value as number;
}

/** The list itself, once each entry is known to be a finite number. */
export function asNumbers(value: unknown, place: string, size?: Size): ArrayLike<number> {
  const list = asList(value, place, size);
  for (let k = 0; k < list.length; k++) {
    if (!Number.isFinite(list[k])) throw mismatch(`${place}[${k}]`, 'a finite number', list[k]);
  }
  return list as ArrayLike<number>;
}

/** A copy of a list of distinct names. */
export function asNames(value: unknown, place: string, size: Size): string[] {
  const seen = new Set<string>();
  return Array.from(asList(value, place, size), (name, k) => {
    if (typeof name !== 'string' || name === '') throw mismatch(`${place}[${k}]`, 'a name', name);
    if (seen.has(name)) throw new InputError(`${place}[${k}] repeats the name ${quote(name)}`);
    seen.add(name);
    return name;
  });
}

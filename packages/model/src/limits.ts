import { InputError } from './input-error.js';

/** The largest problem that is accepted. Each count is checked before memory is allocated for it. */
export const SIZE_LIMITS = Object.freeze({ variables: 2_000_000, rows: 2_000_000, nonzeros: 20_000_000 });

/** Refuses a `count` that is over its limit. `place` names what declared it. */
export function checkSize(kind: keyof typeof SIZE_LIMITS, count: number, place: string): void {
  if (count > SIZE_LIMITS[kind]) {
    throw new InputError(`${place}: ${count} ${kind} are over the limit of ${SIZE_LIMITS[kind]}`);
  }
}

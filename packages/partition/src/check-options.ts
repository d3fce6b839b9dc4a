import { maxNorm } from '@conepath/linalg';
import { InputError, type StandardForm } from '@conepath/model';

/** Past this, or under its reciprocal, products of the data and of their scale factors overflow or vanish. */
const LARGEST_MAGNITUDE = 1e75;

export function checkMagnitudes({ A, b, c, bBar, cBar }: StandardForm): void {
  const parts = {
    coefficient: A.value,
    'right-hand side': b,
    cost: c,
    'rate of a right-hand side': bBar,
    'rate of a cost': cBar,
  };
  for (const [name, entries] of Object.entries(parts)) {
    const size = maxNorm(entries);
    if (size === 0 || (size <= LARGEST_MAGNITUDE && size * LARGEST_MAGNITUDE >= 1)) continue;
    throw new InputError(
      `the largest ${name} has size ${size}, outside the limits of 1e-75 and 1e75; choose other units`,
    );
  }
}

export function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${name} must be a finite number, not ${value}`);
}

export function checkTimeLimit(timeLimit: number | undefined): void {
  if (timeLimit === undefined || (typeof timeLimit === 'number' && timeLimit >= 0)) return;
  throw new InputError(`timeLimit must be a number of seconds, at least 0, not ${timeLimit}`);
}

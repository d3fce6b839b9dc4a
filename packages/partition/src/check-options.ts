import { InputError } from '@conepath/model';

export function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${name} must be a finite number, not ${value}`);
}

export function checkTimeLimit(timeLimit: number | undefined): void {
  if (timeLimit === undefined || (typeof timeLimit === 'number' && timeLimit >= 0)) return;
  throw new InputError(`timeLimit must be a number of seconds, at least 0, not ${timeLimit}`);
}

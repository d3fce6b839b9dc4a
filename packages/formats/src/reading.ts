import { InputError, type Model } from '@conepath/model';

/** What a reader of one format returns. */
export interface Reading {
  readonly model: Model;
  readonly warnings: string[];
}

/** The warning for a file whose `count` integer variables are relaxed. Without `relax` they are refused. */
export function relaxIntegers(count: number, line: number, relax: boolean): string[] {
  if (count === 0) return [];
  const variables = `${count} integer ${count === 1 ? 'variable' : 'variables'}`;
  if (relax) return [`the integrality of ${variables} is dropped`];
  throw new InputError(
    `line ${line}: the model has ${variables}, and only continuous models are supported; ` +
      'give --relax (the option relax) to drop integrality',
  );
}

import { type ConeProgram, InputError } from '@conepath/model';
import type { InteriorPointOptions } from './types.js';

export function checkInput({ free, cones, A, b, c }: ConeProgram, options: InteriorPointOptions): void {
  let variables = free;
  for (let k = 0; k < cones.length; k++) {
    if (cones[k] < 1) throw new InputError(`cone ${k} has size ${cones[k]}`);
    variables += cones[k];
  }
  if (variables !== A.cols) throw new InputError(`A has ${A.cols} columns, but there are ${variables} variables`);
  if (c.length !== A.cols) throw new InputError(`c has ${c.length} entries, but A has ${A.cols} columns`);
  if (b.length !== A.rows) throw new InputError(`b has ${b.length} entries, but A has ${A.rows} rows`);
  checkFinite('A', A.value);
  checkFinite('b', b);
  checkFinite('c', c);
  for (const name of ['tolerance', 'maxIterations', 'timeLimit'] as const) {
    const value = options[name];
    if (value !== undefined && !(value >= 0)) throw new InputError(`${name} must be at least 0, not ${value}`);
  }
}

function checkFinite(name: string, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new InputError(`stored entry ${i} of ${name} is ${values[i]}`);
  }
}

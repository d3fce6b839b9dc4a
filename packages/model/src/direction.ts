import { redirect } from './compile/compile.js';
import { InputError } from './input-error.js';
import { rowNames, variableNames } from './names.js';
import { nearestName } from './nearest-name.js';
import { type Problem, senseSign, signed } from './problem.js';
import { asNumber, asRecord, isRecord, mismatch, quote } from './validate.js';

/** How fast costs and right-hand sides move with ε, by name. What is not named stays put. */
export interface Direction {
  readonly cost?: Readonly<Record<string, number>>;
  /** Moves a row's constant as the user wrote it, and both sides of a ranged row. */
  readonly rhs?: Readonly<Record<string, number>>;
}

/** The value itself, once it is known to have the shape of a direction. */
export function asDirection(value: unknown): Direction {
  const direction = asRecord(value, 'the direction', ['cost', 'rhs']);
  for (const [key, rates] of Object.entries(direction)) {
    if (rates === undefined) continue;
    if (!isRecord(rates) || rates instanceof Map) {
      throw mismatch(`the direction's ${key}`, 'a plain object of names and numbers', rates);
    }
    for (const [name, rate] of Object.entries(rates)) asNumber(rate, `the direction's ${key} of ${quote(name)}`);
  }
  return direction;
}

/** The problem with `direction` in place of any that it had. An unknown name is refused, with the nearest match. */
export function withDirection(problem: Problem, direction: Direction): Problem {
  const { cost, rhs } = asDirection(direction);
  const variables = { key: 'cost', noun: 'variable', names: variableNames(problem) };
  const rows = { key: 'rhs', noun: 'row', names: rowNames(problem) };
  const costBar = toVector(cost, variables, rows);
  const rhsBar = toVector(rhs, rows, variables);
  if (problem.terms.compilation)
    return redirect(problem.terms.compilation, { cost: costBar, rhs: rhsBar, constant: 0 });
  const terms = { ...problem.terms, constantBar: 0, hasDirection: true };
  return { ...problem, cBar: signed(senseSign(terms.sense), costBar), bBar: rhsBar, terms };
}

interface Namespace {
  readonly key: string;
  readonly noun: string;
  readonly names: readonly string[];
}

function toVector(rates: Direction['cost'], own: Namespace, other: Namespace): Float64Array {
  const vector = new Float64Array(own.names.length);
  if (rates === undefined) return vector;
  // An accent may be one character or two, and looks the same either way. The exact spelling wins.
  const indices = new Map(own.names.map((name, k) => [name.normalize(), k]));
  for (const [k, name] of own.names.entries()) indices.set(name, k);
  for (const [name, rate] of Object.entries(rates)) {
    const index = indices.get(name) ?? indices.get(name.normalize());
    if (index === undefined) throw unknownName(name, own, other);
    vector[index] = rate;
  }
  return vector;
}

function unknownName(name: string, own: Namespace, other: Namespace): InputError {
  const fault = `the direction's ${own.key} names the unknown ${own.noun} ${quote(name)}`;
  if (other.names.includes(name)) return new InputError(`${fault}: it is a ${other.noun}, which takes ${other.key}`);
  const nearest = nearestName(name, own.names);
  return new InputError(nearest === undefined ? fault : `${fault}; the nearest is ${quote(nearest)}`);
}

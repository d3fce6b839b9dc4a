import { InputError, type Problem, rowNames } from '@conepath/model';
import { type Coefficient, type Coefficients, coefficients, nearestName } from '@conepath/model/internal';
import type { RangingOptions } from './types.js';

const NOUNS = { variables: 'variable', rows: 'row' } as const;

/** The coefficients that the options name, in the problem's order. An unknown name is refused. */
export function chooseCoefficients(problem: Problem, options: RangingOptions): Coefficients {
  const all = coefficients(problem);
  if (options.variables === undefined && options.rows === undefined) return all;
  const choose = (kind: keyof Coefficients): Coefficient[] => {
    const names = options[kind] ?? [];
    if (!Array.isArray(names) || !names.every((name) => typeof name === 'string')) {
      throw new InputError(`${kind} must be a list of names`);
    }
    // An accent may be one character or two, and looks the same either way. The exact spelling wins.
    const byName = new Map(all[kind].map((entry) => [entry.name.normalize(), entry]));
    for (const entry of all[kind]) byName.set(entry.name, entry);
    const chosen = new Set<Coefficient>();
    for (const name of names) {
      const entry = byName.get(name) ?? byName.get(name.normalize());
      if (!entry) throw refusal(problem, all, kind, name);
      chosen.add(entry);
    }
    return all[kind].filter((entry) => chosen.has(entry));
  };
  return { variables: choose('variables'), rows: choose('rows') };
}

function refusal(problem: Problem, all: Coefficients, kind: keyof Coefficients, name: string): InputError {
  const quoted = JSON.stringify(name);
  if (kind === 'rows' && rowNames(problem).includes(name)) {
    return new InputError(`the row ${quoted} spells a cone, and would not stay convex if its right-hand side moved`);
  }
  const other = kind === 'rows' ? 'variables' : 'rows';
  const nearest = nearestName(
    name,
    all[kind].map((entry) => entry.name),
  );
  const hints = [
    nearest === undefined ? '' : `; the nearest is ${JSON.stringify(nearest)}`,
    all[other].some((entry) => entry.name === name) ? ` (${quoted} is a ${NOUNS[other]})` : '',
  ];
  return new InputError(`there is no ${NOUNS[kind]} ${quoted}${hints.join('')}`);
}

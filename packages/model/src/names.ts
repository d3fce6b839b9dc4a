import type { Problem } from './problem.js';

function numbered(prefix: string, length: number): string[] {
  return Array.from({ length }, (_, k) => `${prefix}${k}`);
}

/** The names of the entries of a result's x and s. */
export function variableNames(problem: Problem): readonly string[] {
  return problem.terms.names.variables ?? numbered('x', problem.c.length);
}

/** The names of the entries of a result's y. */
export function rowNames(problem: Problem): readonly string[] {
  return problem.terms.names.rows ?? numbered('r', problem.b.length);
}

/** What a cone of the standard form stands for. `name` is that of the variable, the row or the cone. */
export interface ConeRole {
  readonly kind: 'lower bound' | 'upper bound' | 'row' | 'lower limit' | 'upper limit' | 'constraint' | 'cone';
  readonly name: string;
}

/** Kept beside the problem, so that describing every event of a path takes linear time in all. */
const knownRoles = new WeakMap<Problem['terms'], readonly ConeRole[]>();

export function coneRoles(problem: Problem): readonly ConeRole[] {
  const roles = knownRoles.get(problem.terms) ?? plainRoles(problem);
  knownRoles.set(problem.terms, roles);
  return roles;
}

function plainRoles({ free, cones, terms: { names } }: Problem): ConeRole[] {
  let next = free;
  return Array.from(cones, (size, k): ConeRole => {
    const head = next;
    next += size;
    if (size > 1) return { kind: 'cone', name: names.cones?.[k] ?? `cone ${k}` };
    return { kind: 'lower bound', name: names.cones?.[k] ?? names.variables?.[head] ?? `x${head}` };
  });
}

/** A name for each label of a partition: that of a variable, a row or a cone, with "(upper)" for an upper bound. */
export function coneNames(problem: Problem): readonly string[] {
  return coneRoles(problem).map(({ kind, name }) => (kind.startsWith('upper') ? `${name} (upper)` : name));
}

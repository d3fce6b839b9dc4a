import type { Compilation } from './compile/compilation.js';
import type { Problem } from './problem.js';

function numbered(prefix: string, length: number): string[] {
  return Array.from({ length }, (_, k) => `${prefix}${k}`);
}

/** The names of the entries of a result's x and s. */
export function variableNames(problem: Problem): readonly string[] {
  return (
    problem.terms.names.variables ??
    numbered('x', problem.terms.compilation?.linear.shown.variables ?? problem.c.length)
  );
}

/** The names of the entries of a result's y. */
export function rowNames(problem: Problem): readonly string[] {
  return problem.terms.names.rows ?? numbered('r', problem.terms.compilation?.linear.shown.rows ?? problem.b.length);
}

/** What a cone of the standard form stands for. `name` is that of the variable, the row or the cone. */
export interface ConeRole {
  readonly kind: 'lower bound' | 'upper bound' | 'row' | 'lower limit' | 'upper limit' | 'constraint' | 'cone';
  readonly name: string;
}

/** Kept beside the problem, so that describing every event of a path takes linear time in all. */
const knownRoles = new WeakMap<Problem['terms'], readonly ConeRole[]>();

export function coneRoles(problem: Problem): readonly ConeRole[] {
  const { terms } = problem;
  const roles = knownRoles.get(terms) ?? (terms.compilation ? compiledRoles(terms.compilation) : plainRoles(problem));
  knownRoles.set(terms, roles);
  return roles;
}

function compiledRoles({ linear, layout }: Compilation): ConeRole[] {
  const { variables, rows, cones, A } = linear;
  const { slots } = layout;
  return slots.heads.map((slot, k): ConeRole => {
    const cone = cones[slots.modelCones[k]];
    if (cone) return { kind: cone.isConstraint ? 'constraint' : 'cone', name: cone.name };
    const j = slots.source[slot];
    const side = slots.sign[slot] > 0 ? 'lower' : 'upper';
    if (j < A.cols) return { kind: `${side} bound`, name: variables.names?.[j] ?? `x${j}` };
    const i = j - A.cols;
    const isRanged = rows.lower[i] > -Infinity && rows.upper[i] < Infinity;
    return { kind: isRanged ? `${side} limit` : 'row', name: rows.names?.[i] ?? `r${i}` };
  });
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

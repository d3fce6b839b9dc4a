import { type Sparse, variablesOf } from '../arithmetic/sparse.js';

/** The real points at which every equation is zero and every one of `positives` is positive. */
export interface Formula {
  readonly equations: readonly Sparse[];
  readonly positives: readonly Sparse[];
}

export const variablesIn = ({ equations, positives }: Formula): number[] => variablesOf(...equations, ...positives);

export const mapFormula = ({ equations, positives }: Formula, map: (p: Sparse) => Sparse): Formula => ({
  equations: equations.map((p) => map(p)),
  positives: positives.map((p) => map(p)),
});

export const withEquation = (formula: Formula, equation: Sparse): Formula => ({
  equations: [...formula.equations, equation],
  positives: formula.positives,
});

/** Parts that share no variable but `free`, the one with the fewest variables first. The formula is their conjunction. */
export function independentParts(formula: Formula, free?: number): Formula[] {
  let groups: { variables: Set<number>; members: Sparse[] }[] = [];
  for (const p of [...formula.equations, ...formula.positives]) {
    const own = variablesOf(p).filter((variable) => variable !== free);
    const linked = groups.filter(({ variables }) => own.some((variable) => variables.has(variable)));
    const variables = new Set([...own, ...linked.flatMap((group) => [...group.variables])]);
    const members = [p, ...linked.flatMap((group) => group.members)];
    groups = [...groups.filter((group) => !linked.includes(group)), { variables, members }];
  }
  return groups
    .sort((a, b) => a.variables.size - b.variables.size)
    .map(({ members }) => ({
      equations: formula.equations.filter((p) => members.includes(p)),
      positives: formula.positives.filter((p) => members.includes(p)),
    }));
}

import { abs, bitLength } from '../arithmetic/integer.js';
import { monomialDegree, monomialVariables, power } from '../arithmetic/monomial.js';
import {
  combine,
  primitive,
  type Sparse,
  scale,
  substitute,
  subtract,
  term,
  termCount,
  totalDegree,
  variablesOf,
} from '../arithmetic/sparse.js';
import { type Formula, mapFormula } from './formula.js';

const coefficientOf = (p: Sparse, variable: number): bigint =>
  p.coefficients[p.monomials.indexOf(power(variable, 1))] ?? 0n;

/** The variables in some term of degree 2 or more. */
function nonlinearVariables(polynomials: readonly Sparse[]): Set<number> {
  let union = 0n;
  for (const p of polynomials) for (const monomial of p.monomials) if (monomialDegree(monomial) > 1) union |= monomial;
  return new Set(monomialVariables(union));
}

/** Solves one equation for a variable other than `free`, so that no degree of the formula grows; `null` if none allows it. */
export function substituteOne(formula: Formula, free?: number): Formula | null {
  const nonlinear = nonlinearVariables([...formula.equations, ...formula.positives]);
  const constrained = new Set(variablesOf(...formula.positives));
  let best: { equation: Sparse; variable: number; cost: number } | undefined;
  for (const equation of formula.equations) {
    const isLinear = totalDegree(equation) === 1;
    for (const variable of variablesOf(equation)) {
      if (variable === free || (!isLinear && (nonlinear.has(variable) || constrained.has(variable)))) continue;
      // Variables that nothing else restricts go first: that untangles equations which were mixed.
      const role = (nonlinear.has(variable) ? 2 : 0) + (constrained.has(variable) ? 1 : 0);
      const size = termCount(equation) + bitLength(coefficientOf(equation, variable));
      const cost = 4 * role + (isLinear ? 0 : 2) + size / (1 + size);
      if (!best || cost < best.cost) best = { equation, variable, cost };
    }
  }
  if (!best) return null;
  const { equation, variable } = best;
  const coefficient = coefficientOf(equation, variable);
  const rest = subtract(equation, term(coefficient, power(variable, 1)));
  const value = scale(rest, coefficient > 0n ? -1n : 1n);
  return mapFormula(formula, (p) => primitive(substitute(p, variable, value, abs(coefficient))));
}

/**
 * Fourier and Motzkin: drops one variable that is in no equation and has only constant coefficients. It has a value
 * exactly when each of its lower bounds is under each upper bound. `null` if there is none.
 */
export function dropOneBounded({ equations, positives }: Formula, free?: number): Formula | null {
  const barred = new Set([...variablesOf(...equations), ...nonlinearVariables(positives), free]);
  const choices = variablesOf(...positives)
    .filter((variable) => !barred.has(variable))
    .map((variable) => ({
      variable,
      lower: positives.filter((p) => coefficientOf(p, variable) > 0n),
      upper: positives.filter((p) => coefficientOf(p, variable) < 0n),
    }));
  if (choices.length === 0) return null;
  const [{ variable, lower, upper }] = choices.sort(
    (a, b) => a.lower.length * a.upper.length - b.lower.length * b.upper.length,
  );
  const gaps = lower.flatMap((p) =>
    upper.map((q) => combine(-coefficientOf(q, variable), p, coefficientOf(p, variable), q)),
  );
  return { equations, positives: [...positives.filter((p) => coefficientOf(p, variable) === 0n), ...gaps] };
}

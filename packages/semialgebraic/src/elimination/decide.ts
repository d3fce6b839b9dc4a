import { fromDense, specialize } from '../arithmetic/sparse.js';
import type { AlgebraicNumber } from '../real/algebraic-number.js';
import { Fibration, independentVariables } from './fibration.js';
import { hasPositiveSolution } from './finite-system.js';
import { type Formula, independentParts, mapFormula, variablesIn, withEquation } from './formula.js';
import { groebnerBasis } from './groebner.js';
import { simplify } from './simplify.js';
import { TermOrder } from './term-order.js';

/** Whether the formula holds at some real point. */
export function decide(formula: Formula): boolean {
  const simplified = simplify(formula);
  return simplified !== null && independentParts(simplified).every(decidePart);
}

/** Whether the formula holds at some real point at which `variable` has this value. */
export function decideAt(formula: Formula, variable: number, value: AlgebraicNumber): boolean {
  const { rational } = value;
  if (rational) return decide(mapFormula(formula, (p) => specialize(p, variable, rational)));
  const { lo, hi } = value.interval;
  const bounds = [
    fromDense([-lo.numerator, lo.denominator], variable),
    fromDense([hi.numerator, -hi.denominator], variable),
  ];
  return decide({
    equations: [...formula.equations, fromDense(value.polynomial, variable)],
    positives: [...bounds, ...formula.positives],
  });
}

/** The inequalities are strict, so a solution off the degenerate locus has neighbours over an open cell. */
function decidePart(part: Formula): boolean {
  const variables = variablesIn(part);
  const order = new TermOrder([variables]);
  const heads = part.equations.map((p) => order.leadingMonomial(p));
  const parameters = independentVariables(heads, variables);
  if (parameters.length === 0) return hasPositiveSolution(part.equations, variables, part.positives);
  const unknowns = variables.filter((variable) => !parameters.includes(variable));
  const basis = groebnerBasis(part.equations, new TermOrder([parameters, unknowns]));
  const fibration = new Fibration(basis, part.positives, parameters, unknowns);
  return fibration.holdsOver([]) || fibration.degenerate.some((p) => decide(withEquation(part, p)));
}

import { squareFreeFactors, withoutFactors } from '../arithmetic/gcd.js';
import {
  distinct,
  equal,
  isConstant,
  isZero,
  leading,
  multiply,
  normalize,
  ONE,
  primitive,
  type Sparse,
  totalDegree,
  variablesOf,
  withPositiveLead,
} from '../arithmetic/sparse.js';
import { type Formula, variablesIn } from './formula.js';
import { groebnerBasis, reduce } from './groebner.js';
import { dropOneBounded, substituteOne } from './linear.js';
import { TermOrder } from './term-order.js';

/**
 * A formula that is satisfiable for the same values of `free`, or `null` if it shows that there are none.
 * Its equations are a reduced Gröbner basis in the graded reverse lexicographic order, and it holds no constant.
 */
export function simplify(formula: Formula, free?: number): Formula | null {
  for (let current = eliminateLinear(formula, free); current; ) {
    const order = new TermOrder([variablesIn(current)]);
    const basis = groebnerBasis(current.equations, order);
    const divisors = basis.map((p) => withPositiveLead(order.encode(p)));
    const positives = current.positives.map((p) => {
      const remainder = reduce(order.encode(p), divisors);
      return isConstant(remainder) ? remainder : p;
    });
    const reduced = withoutConstants({ equations: basis, positives });
    if (!reduced) return null;
    const equations = basis.map((p) => essentialPart(p, reduced.positives));
    const isLinear = (p: Sparse): boolean =>
      totalDegree(p) === 1 && variablesOf(p).some((variable) => variable !== free);
    if (equations.every((p, k) => equal(p, basis[k]) && !isLinear(p))) return reduced;
    current = eliminateLinear({ equations, positives: reduced.positives }, free);
  }
  return null;
}

function eliminateLinear(formula: Formula, free?: number): Formula | null {
  for (let current = withoutConstants(formula); current; ) {
    const smaller = substituteOne(current, free) ?? dropOneBounded(current, free);
    if (!smaller) return current;
    current = withoutConstants(smaller);
  }
  return null;
}

/** Drops the conditions that always hold. `null` if one never does. */
function withoutConstants({ equations, positives }: Formula): Formula | null {
  if (equations.some((p) => isConstant(p) && !isZero(p))) return null;
  if (positives.some((p) => isConstant(p) && leading(p) <= 0n)) return null;
  return {
    equations: distinct(equations.filter((p) => !isZero(p)).map(normalize)),
    positives: distinct(positives.filter((p) => !isConstant(p)).map(primitive)),
  };
}

/** The equation without repeated factors, and without those that cannot vanish. */
function essentialPart(equation: Sparse, positives: readonly Sparse[]): Sparse {
  return squareFreeFactors(withoutFactors(equation, positives)).reduce(multiply, ONE);
}

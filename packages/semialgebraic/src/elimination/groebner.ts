import { integerGcd } from '../arithmetic/integer.js';
import { dividesMonomial, exponentOf, type Monomial, monomialDegree } from '../arithmetic/monomial.js';
import {
  combine,
  isZero,
  leading,
  mapMonomials,
  normalize,
  ONE,
  primitive,
  type Sparse,
  scale,
  termCount,
  totalDegree,
} from '../arithmetic/sparse.js';
import { checkSize } from '../budget.js';
import type { TermOrder } from './term-order.js';

/** Coefficients are freed of their common factor once in so many reduction steps. */
const STEPS_PER_CONTENT = 8;

/** An S-polynomial to be formed, or a generator that waits for its degree. */
interface Task {
  readonly degree: number;
  readonly monomial: Monomial;
  readonly first: Sparse;
  readonly second?: Sparse;
}

/**
 * The reduced Gröbner basis, up to constant factors, by rising leading monomial. It is `[ONE]` for the whole ring.
 * Buchberger's algorithm runs degree by degree on the homogenized generators, which keeps the coefficients small.
 */
export function groebnerBasis(generators: readonly Sparse[], order: TermOrder): Sparse[] {
  let tasks: Task[] = generators
    .filter((p) => !isZero(p))
    .map((p) => {
      const degree = totalDegree(p);
      const first = mapMonomials(p, (m) => order.encodeMonomial(m) + BigInt(degree - monomialDegree(m)));
      return { degree, monomial: first.monomials[0], first };
    });
  const basis: Sparse[] = [];
  while (tasks.length > 0) {
    const task = tasks.reduce((a, b) =>
      b.degree < a.degree || (b.degree === a.degree && b.monomial < a.monomial) ? b : a,
    );
    checkSize('degree', task.degree);
    tasks = tasks.filter((other) => other !== task);
    const p = normalize(reduce(polynomialOf(task), basis));
    if (isZero(p)) continue;
    if (dehomogenize(p).monomials[0] === 0n) return [ONE];
    tasks = updateTasks(tasks, basis, p, order);
    // Earlier members of this degree may hold the new leading monomial.
    basis.forEach((member, k) => {
      if (member.monomials.includes(p.monomials[0])) basis[k] = reduce(member, [p]);
    });
    basis.push(p);
  }
  return interreduce(basis.map(dehomogenize)).map((p) => normalize(order.decode(p)));
}

/** A positive multiple of the remainder of p. All are encoded, and the divisors have positive leading coefficients. */
export function reduce(p: Sparse, divisors: readonly Sparse[]): Sparse {
  let rest = p;
  for (let k = 0, steps = 0; k < termCount(rest); ) {
    const monomial = rest.monomials[k];
    const divisor = divisors.find((q) => dividesMonomial(q.monomials[0], monomial));
    if (!divisor) {
      k++;
      continue;
    }
    rest = cancel(rest, k, divisor);
    if (++steps % STEPS_PER_CONTENT === 0) rest = primitive(rest);
  }
  return primitive(rest);
}

/** Cancels term k of p by a multiple of the divisor, without fractions. */
function cancel(p: Sparse, k: number, divisor: Sparse): Sparse {
  const common = integerGcd(p.coefficients[k], leading(divisor));
  return combine(
    leading(divisor) / common,
    p,
    -p.coefficients[k] / common,
    divisor,
    p.monomials[k] - divisor.monomials[0],
  );
}

function polynomialOf({ monomial, first, second }: Task): Sparse {
  return second ? cancel(scale(first, 1n, monomial - first.monomials[0]), 0, second) : first;
}

/** The criteria of Gebauer and Möller, which drop pairs that are sure to reduce to zero. */
function updateTasks(tasks: readonly Task[], basis: readonly Sparse[], added: Sparse, order: TermOrder): Task[] {
  const [head] = added.monomials;
  const headExponents = order.exponents(head);
  const pairs = basis.map((first) => {
    const exponents = order.exponents(first.monomials[0]).map((e, k) => Math.max(e, headExponents[k]));
    return {
      degree: exponents.reduce((a, b) => a + b),
      monomial: order.fromExponents(exponents),
      first,
      second: added,
    };
  });
  const lcmWithAdded = (p: Sparse): Monomial | undefined =>
    pairs.find((pair) => pair.first.monomials[0] === p.monomials[0])?.monomial;
  const isChained = ({ monomial, first, second }: Task): boolean =>
    !!second &&
    dividesMonomial(head, monomial) &&
    lcmWithAdded(first) !== monomial &&
    lcmWithAdded(second) !== monomial;
  const isCoprime = (pair: Task): boolean => pair.monomial === pair.first.monomials[0] + head;
  const needed = pairs.filter(
    (pair, k) =>
      !pairs.some((other, j) =>
        other.monomial === pair.monomial ? j < k || isCoprime(other) : dividesMonomial(other.monomial, pair.monomial),
      ),
  );
  return [...tasks.filter((task) => !isChained(task)), ...needed];
}

/** The terms of a homogeneous polynomial differ in other variables too, so they keep their order. */
function dehomogenize({ monomials, coefficients }: Sparse): Sparse {
  return { monomials: monomials.map((monomial) => monomial - BigInt(exponentOf(monomial, 0))), coefficients };
}

function interreduce(basis: readonly Sparse[]): Sparse[] {
  const reduced: Sparse[] = [];
  for (const p of basis.toSorted((a, b) => Math.sign(Number(a.monomials[0] - b.monomials[0])))) {
    if (!reduced.some((q) => dividesMonomial(q.monomials[0], p.monomials[0]))) reduced.push(reduce(p, reduced));
  }
  return reduced;
}

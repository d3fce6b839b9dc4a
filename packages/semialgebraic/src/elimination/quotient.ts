import { gcd, gcdOfAll } from '../arithmetic/gcd.js';
import { dividesMonomial, type Monomial, maskOf, power } from '../arithmetic/monomial.js';
import {
  add,
  divide,
  equal,
  fromTerms,
  isZero,
  multiply,
  ONE,
  type Sparse,
  scale,
  ZERO,
} from '../arithmetic/sparse.js';
import { checkBudget, checkSize } from '../budget.js';
import { TermOrder } from './term-order.js';

/** A vector of rational functions of the parameters, over one denominator. */
export interface Vector {
  readonly entries: readonly Sparse[];
  readonly denominator: Sparse;
}

/** An encoded monomial in the unknowns, with a coefficient in the parameters. */
interface Term {
  readonly monomial: Monomial;
  readonly coefficient: Sparse;
}

/** The polynomials in the unknowns modulo an ideal, as a vector space of finite dimension over ℚ(parameters). */
export class Quotient {
  /** The members of the Gröbner basis that are needed over ℚ(parameters). */
  readonly generators: Sparse[] = [];
  /** The generators' terms, the leading one first. */
  private readonly rules: Term[][] = [];
  /** The encoded monomials that no rule reduces. The first is 1. */
  private readonly standard: Monomial[] = [0n];
  private readonly order: TermOrder;
  /** Keyed by text, because a Map hashes only the lowest word of a BigInt. */
  private readonly normalForms = new Map<string, Vector>();
  private knownTraces: Vector | undefined;

  /** `basis` is a Gröbner basis by rising leading monomial, in a block order with the unknowns as its greatest block. */
  constructor(
    basis: readonly Sparse[],
    private readonly unknowns: readonly number[],
  ) {
    this.order = new TermOrder([unknowns]);
    for (const p of basis) {
      const terms = this.termsOf(p);
      if (this.ruleFor(terms[0].monomial)) continue;
      this.rules.push(terms);
      this.generators.push(p);
    }
    const steps = unknowns.map((variable) => this.order.encodeMonomial(power(variable, 1)));
    for (const monomial of this.standard) {
      for (const next of steps.map((step) => step + monomial)) {
        if (!this.ruleFor(next) && !this.standard.includes(next)) this.standard.push(next);
      }
      checkSize('solutions', this.standard.length);
    }
  }

  /** The number of complex solutions, with multiplicity. */
  get dimension(): number {
    return this.standard.length;
  }

  /** All denominators are products of their factors. Where none vanishes, the generators stay a Gröbner basis. */
  leadingCoefficients(): Sparse[] {
    return this.rules.map(([head]) => head.coefficient);
  }

  /** The coordinates of p times the encoded monomial `shift`. */
  coordinates(p: Sparse, shift: Monomial = 0n): Vector {
    return this.sumOfTerms(this.termsOf(p), shift, ONE);
  }

  /** Row k holds the coordinates of p times standard monomial k. */
  multiplicationMatrix(p: Sparse): Vector[] {
    return this.standard.map((monomial) => this.coordinates(p, monomial));
  }

  /** The traces of the standard monomials: their sums over all solutions. */
  traces(): Vector {
    this.knownTraces ??= overOneDenominator(
      this.standard.map((a) => {
        const diagonal = this.standard.map((b, k) => {
          const { entries, denominator } = this.normalForm(a + b);
          return { entries: [entries[k]], denominator };
        });
        return linearCombination(diagonal, () => ONE, 1);
      }),
    );
    return this.knownTraces;
  }

  /** Hermite's form, up to a factor for each row. Its rank is the number of distinct complex solutions. */
  traceForm(): (readonly Sparse[])[] {
    const traces = this.traces().entries;
    const traceOf = ({ entries, denominator }: Vector): Vector =>
      lowestTerms([entries.reduce((sum, entry, k) => add(sum, multiply(entry, traces[k])), ZERO)], denominator);
    return this.standard.map(
      (a) => overOneDenominator(this.standard.map((b) => traceOf(this.normalForm(a + b)))).entries,
    );
  }

  private termsOf(p: Sparse): Term[] {
    const mask = maskOf(this.unknowns);
    const groups = new Map<Monomial, [Monomial, bigint][]>();
    p.monomials.forEach((monomial, k) => {
      const part = monomial & mask;
      groups.set(part, [...(groups.get(part) ?? []), [monomial - part, p.coefficients[k]]]);
    });
    return [...groups]
      .map(([part, terms]) => ({ monomial: this.order.encodeMonomial(part), coefficient: fromTerms(terms) }))
      .sort((a, b) => (a.monomial > b.monomial ? -1 : 1));
  }

  private ruleFor(monomial: Monomial): Term[] | undefined {
    return this.rules.find(([head]) => dividesMonomial(head.monomial, monomial));
  }

  private normalForm(monomial: Monomial): Vector {
    const key = monomial.toString(32);
    let vector = this.normalForms.get(key);
    if (!vector) {
      const [head, ...tail] = this.ruleFor(monomial) ?? [];
      vector = head
        ? this.sumOfTerms(tail, monomial - head.monomial, scale(head.coefficient, -1n))
        : { entries: this.standard.map((other) => (other === monomial ? ONE : ZERO)), denominator: ONE };
      this.normalForms.set(key, vector);
    }
    return vector;
  }

  private sumOfTerms(terms: readonly Term[], shift: Monomial, divisor: Sparse): Vector {
    const vectors = terms.map(({ monomial }) => this.normalForm(monomial + shift));
    return linearCombination(vectors, (k) => terms[k].coefficient, this.dimension, divisor);
  }
}

function commonDenominator(vectors: readonly Vector[]): Sparse {
  return vectors.reduce((lcm, { denominator }) => multiply(lcm, divide(denominator, gcd(lcm, denominator))), ONE);
}

/** Σ weight(k) · vectors[k] / divisor */
function linearCombination(
  vectors: readonly Vector[],
  weight: (k: number) => Sparse,
  length: number,
  divisor = ONE,
): Vector {
  const common = commonDenominator(vectors);
  const sum = new Array<Sparse>(length).fill(ZERO);
  vectors.forEach(({ entries, denominator }, k) => {
    checkBudget();
    const factor = multiply(weight(k), divide(common, denominator));
    entries.forEach((entry, j) => {
      if (!isZero(entry)) sum[j] = add(sum[j], multiply(factor, entry));
    });
  });
  return lowestTerms(sum, multiply(common, divisor));
}

function lowestTerms(entries: readonly Sparse[], denominator: Sparse): Vector {
  const common = gcdOfAll([denominator, ...entries]);
  if (equal(common, ONE)) return { entries, denominator };
  return { entries: entries.map((entry) => divide(entry, common)), denominator: divide(denominator, common) };
}

/** The vectors' entries, one after the other. */
export function overOneDenominator(vectors: readonly Vector[]): Vector {
  const common = commonDenominator(vectors);
  const entries = vectors.flatMap((vector) => {
    const factor = divide(common, vector.denominator);
    return vector.entries.map((entry) => multiply(factor, entry));
  });
  return { entries, denominator: common };
}

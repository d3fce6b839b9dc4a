import { exponentOf, type Monomial, pack, power, unpack } from '../arithmetic/monomial.js';
import { mapMonomials, type Sparse } from '../arithmetic/sparse.js';

/**
 * A block order, graded reverse lexicographic within each block.
 *
 * That order compares the sums of a block's exponents without its 0, 1, 2, … least variables. Encoding puts those sums
 * in fields above the exponents, so that the plain order and arithmetic of packed monomials carry it out.
 * Field 0 is left for a homogenizing variable, which only breaks ties.
 */
export class TermOrder {
  /** From the least to the greatest. */
  readonly variables: readonly number[];

  /** The blocks, and the variables within each, go from the least to the greatest. */
  constructor(private readonly blocks: readonly (readonly number[])[]) {
    this.variables = blocks.flat();
  }

  /** From the exponents of the homogenizing variable and then of `variables`. */
  fromExponents(exponents: readonly number[]): Monomial {
    const fields = [...exponents];
    let start = 1;
    for (const { length } of this.blocks) {
      for (let k = length - 1, sum = 0; k >= 0; k--) {
        sum += exponents[start + k];
        fields.push(sum);
      }
      start += length;
    }
    return pack(fields);
  }

  exponents(encoded: Monomial): number[] {
    const fields = unpack(encoded);
    return Array.from({ length: this.variables.length + 1 }, (_, k) => fields[k] ?? 0);
  }

  encodeMonomial(monomial: Monomial): Monomial {
    return this.fromExponents([0, ...this.variables.map((variable) => exponentOf(monomial, variable))]);
  }

  decodeMonomial(encoded: Monomial): Monomial {
    return this.variables.reduce((monomial, variable, k) => monomial + power(variable, exponentOf(encoded, k + 1)), 0n);
  }

  encode(p: Sparse): Sparse {
    return mapMonomials(p, (monomial) => this.encodeMonomial(monomial));
  }

  decode(p: Sparse): Sparse {
    return mapMonomials(p, (encoded) => this.decodeMonomial(encoded));
  }

  leadingMonomial(p: Sparse): Monomial {
    return this.decodeMonomial(this.encode(p).monomials[0]);
  }
}

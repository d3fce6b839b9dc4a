import { checkBudget } from '../budget.js';
import type { Dense } from './dense.js';

/** A polynomial modulo a prime, lowest power first, with no leading zero. */
export type Residues = readonly number[];

function trim(coefficients: number[]): Residues {
  while (coefficients.at(-1) === 0) coefficients.pop();
  return coefficients;
}

/** Polynomials modulo an odd prime under 2²⁶, so that every product is exact in a double. */
export class PrimeField {
  constructor(readonly prime: number) {}

  residue(value: bigint): number {
    return (Number(value % BigInt(this.prime)) + this.prime) % this.prime;
  }

  reduce(p: Dense): Residues {
    return trim(p.map((c) => this.residue(c)));
  }

  power(base: number, exponent: number): number {
    let result = 1;
    for (let square = base, rest = exponent; rest > 0; rest >>= 1, square = (square * square) % this.prime) {
      if (rest & 1) result = (result * square) % this.prime;
    }
    return result;
  }

  inverse(value: number): number {
    return this.power(value, this.prime - 2);
  }

  scale(p: Residues, factor: number): Residues {
    return p.map((c) => (c * factor) % this.prime);
  }

  monic(p: Residues): Residues {
    return this.scale(p, this.inverse(p[p.length - 1]));
  }

  subtract(p: Residues, q: Residues): Residues {
    const length = Math.max(p.length, q.length);
    return trim(Array.from({ length }, (_, k) => ((p[k] ?? 0) - (q[k] ?? 0) + this.prime) % this.prime));
  }

  multiply(p: Residues, q: Residues): Residues {
    if (p.length === 0 || q.length === 0) return [];
    const product = new Array<number>(p.length + q.length - 1).fill(0);
    for (let i = 0; i < p.length; i++) {
      for (let j = 0; j < q.length; j++) product[i + j] = (product[i + j] + p[i] * q[j]) % this.prime;
    }
    return product;
  }

  divide(p: Residues, q: Residues): { quotient: Residues; remainder: Residues } {
    checkBudget();
    const rest = [...p];
    const quotient = new Array<number>(Math.max(p.length - q.length + 1, 0)).fill(0);
    const inverse = this.inverse(q[q.length - 1]);
    for (let k = quotient.length - 1; k >= 0; k--) {
      quotient[k] = (rest[k + q.length - 1] * inverse) % this.prime;
      const negated = this.prime - quotient[k];
      for (let j = 0; j < q.length; j++) rest[k + j] = (rest[k + j] + negated * q[j]) % this.prime;
    }
    return { quotient, remainder: trim(rest) };
  }

  /** Monic. */
  gcd(first: Residues, second: Residues): Residues {
    let [p, q] = [first, second];
    while (q.length > 0) [p, q] = [q, this.divide(p, q).remainder];
    return this.monic(p);
  }

  /** s and t with s·p + t·q = 1, for coprime p and q. */
  bezout(p: Residues, q: Residues): [Residues, Residues] {
    if (q.length === 0) return [[this.inverse(p[0])], []];
    const { quotient, remainder } = this.divide(p, q);
    const [s, t] = this.bezout(q, remainder);
    return [t, this.subtract(s, this.multiply(quotient, t))];
  }

  powerModulo(base: Residues, exponent: bigint, modulus: Residues): Residues {
    let result: Residues = [1];
    for (const bit of exponent.toString(2)) {
      result = this.divide(this.multiply(result, result), modulus).remainder;
      if (bit === '1') result = this.divide(this.multiply(result, base), modulus).remainder;
    }
    return result;
  }
}

import { checkBudget } from '../budget.js';
import { addDense, type Dense, lead, multiplyDense, trim } from './dense.js';
import type { PrimeField, Residues } from './prime-field.js';

export const reduceModulo = (p: Dense, modulus: bigint): Dense =>
  trim(p.map((c) => ((c % modulus) + modulus) % modulus));

/**
 * Lifts the monic factors of p modulo the field's prime to its monic factors modulo prime^(2^doublings).
 * The list is halved, and each split is lifted by Newton's method.
 */
export function liftFactors(p: Dense, factors: readonly Residues[], field: PrimeField, doublings: number): Dense[] {
  // The inverse of the leading coefficient is lifted by Newton's method too.
  let inverse = BigInt(field.inverse(field.residue(lead(p))));
  let modulus = BigInt(field.prime);
  for (let k = 0; k < doublings; k++) {
    modulus *= modulus;
    inverse = (inverse * (2n - inverse * lead(p))) % modulus;
  }
  const split = (monic: Dense, parts: readonly Residues[]): Dense[] => {
    if (parts.length === 1) return [monic];
    const halves = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)];
    const [g, h] = halves.map((half) => half.reduce((product, factor) => field.multiply(product, factor)));
    return liftPair(monic, g, h, field, doublings).flatMap((lifted, k) => split(lifted, halves[k]));
  };
  return split(reduceModulo(multiplyDense(p, [inverse]), modulus), factors);
}

/** Each round keeps p ≡ g·h and s·g + t·h ≡ 1 while it squares the modulus. */
function liftPair(p: Dense, first: Residues, second: Residues, field: PrimeField, doublings: number): Dense[] {
  let [g, h, s, t] = [first, second, ...field.bezout(first, second)].map((residues): Dense => residues.map(BigInt));
  let modulus = BigInt(field.prime);
  const times = (a: Dense, b: Dense): Dense => reduceModulo(multiplyDense(a, b), modulus);
  const plus = (a: Dense, b: Dense, factor = 1n): Dense => reduceModulo(addDense(a, b, factor), modulus);
  for (let k = 0; k < doublings; k++) {
    modulus *= modulus;
    const error = plus(p, times(g, h), -1n);
    [g, h] = [plus(g, remainder(times(t, error), g, modulus)), plus(h, remainder(times(s, error), h, modulus))];
    if (k === doublings - 1) break;
    const defect = plus([1n], plus(times(s, g), times(t, h)), -1n);
    [s, t] = [plus(s, remainder(times(s, defect), h, modulus)), plus(t, remainder(times(t, defect), g, modulus))];
  }
  return [g, h];
}

function remainder(p: Dense, monic: Dense, modulus: bigint): Dense {
  const rest = [...p];
  for (let shift = p.length - monic.length; shift >= 0; shift--) {
    checkBudget();
    const top = rest[shift + monic.length - 1] % modulus;
    for (let j = 0; j < monic.length; j++) rest[shift + j] -= top * monic[j];
  }
  return reduceModulo(rest, modulus);
}

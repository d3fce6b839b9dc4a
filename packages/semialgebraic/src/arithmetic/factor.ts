import { checkBudget } from '../budget.js';
import { type Dense, differentiateDense, divideDense, lead, multiplyDense, normalizeDense } from './dense.js';
import { squareFreeFactors } from './gcd.js';
import { liftFactors, reduceModulo } from './hensel.js';
import { heightBits, integerSqrt } from './integer.js';
import { PrimeField, type Residues } from './prime-field.js';
import { fromDense, toDense } from './sparse.js';

const PRIMES_TO_COMPARE = 5;

/** The distinct irreducible factors over the rationals, each primitive with a positive leading coefficient. */
export function irreducibleFactors(p: Dense): Dense[] {
  return squareFreeFactors(fromDense(p)).flatMap((part) => factorSquareFree(toDense(part)));
}

/** Zassenhaus's method: factor modulo a prime, lift, and find the products that divide over the integers. */
function factorSquareFree(p: Dense): Dense[] {
  if (p.length === 2) return [p];
  if (p[0] === 0n) return [[0n, 1n], ...factorSquareFree(p.slice(1))];
  if (p.length === 3) return factorQuadratic(p);
  const image = bestImage(p);
  if (!image) return [p];
  const { field, groups } = image;
  const factors = groups.flatMap(({ product, degree }) => splitEqualDegree(product, degree, field));
  // Mignotte: lead(p) times a monic factor has coefficients under 2^degree · ‖p‖₂.
  const bits = p.length + heightBits(p) + Math.log2(p.length) + 2;
  const doublings = Math.max(0, Math.ceil(Math.log2(bits / Math.log2(field.prime))));
  return recombine(p, liftFactors(p, factors, field, doublings), BigInt(field.prime) ** (1n << BigInt(doublings)));
}

function factorQuadratic(p: Dense): Dense[] {
  const [c, b, a] = p;
  const discriminant = b * b - 4n * a * c;
  if (discriminant < 0n) return [p];
  const root = integerSqrt(discriminant);
  return root * root === discriminant ? [root, -root].map((r) => normalizeDense([b + r, 2n * a])) : [p];
}

/** The product of all irreducible factors of one degree. */
interface Group {
  readonly product: Residues;
  readonly degree: number;
}

/** The square-free image with the fewest factors, or `null` if the factors' degrees show that p is irreducible. */
function bestImage(p: Dense): { field: PrimeField; groups: Group[] } | null {
  const images: { field: PrimeField; groups: Group[]; count: number }[] = [];
  // Bit d is set while a proper factor of degree d is possible.
  let possible = (1n << BigInt(p.length - 1)) - 2n;
  for (let prime = 101; images.length < PRIMES_TO_COMPARE; prime = nextPrime(prime)) {
    const field = new PrimeField(prime);
    const image = field.reduce(p);
    if (image.length < p.length || field.gcd(image, field.reduce(differentiateDense(p))).length > 1) continue;
    const groups = splitDistinctDegrees(field.monic(image), field);
    const degrees = groups.flatMap(({ product, degree }) =>
      new Array<number>((product.length - 1) / degree).fill(degree),
    );
    possible &= degrees.reduce((sums, degree) => sums | (sums << BigInt(degree)), 1n);
    if (possible === 0n) return null;
    images.push({ field, groups, count: degrees.length });
  }
  return images.reduce((best, image) => (image.count < best.count ? image : best));
}

function nextPrime(oddPrime: number): number {
  for (let candidate = oddPrime + 2; ; candidate += 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

/** x^(prime^d) − x is the product of the irreducibles whose degree divides d. */
function splitDistinctDegrees(p: Residues, field: PrimeField): Group[] {
  const groups: Group[] = [];
  let rest = p;
  let frobenius: Residues = [0, 1];
  for (let degree = 1; 2 * degree < rest.length; degree++) {
    frobenius = field.powerModulo(frobenius, BigInt(field.prime), rest);
    const product = field.gcd(rest, field.subtract(frobenius, [0, 1]));
    if (product.length === 1) continue;
    groups.push({ product, degree });
    rest = field.divide(rest, product).quotient;
  }
  return rest.length > 1 ? [...groups, { product: rest, degree: rest.length - 1 }] : groups;
}

/** Cantor and Zassenhaus: a trial polynomial is a square modulo about half of the factors. The trials are counted off. */
function splitEqualDegree(p: Residues, degree: number, field: PrimeField): Residues[] {
  if (p.length - 1 === degree) return [p];
  const exponent = (BigInt(field.prime) ** BigInt(degree) - 1n) / 2n;
  for (let count = field.prime; ; count++) {
    const trial: number[] = [];
    for (let rest = count; rest > 0; rest = Math.floor(rest / field.prime)) trial.push(rest % field.prime);
    const part = field.gcd(p, field.subtract(field.powerModulo(trial, exponent, p), [1]));
    if (part.length === 1 || part.length === p.length) continue;
    return [part, field.divide(p, part).quotient].flatMap((half) => splitEqualDegree(half, degree, field));
  }
}

function recombine(p: Dense, lifted: readonly Dense[], modulus: bigint, fewest = 1): Dense[] {
  const balanced = (c: bigint): bigint => (2n * c > modulus ? c - modulus : c);
  for (let size = fewest; 2 * size <= lifted.length; size++) {
    for (const subset of subsets(lifted, size)) {
      checkBudget();
      // The constant terms rule out nearly all subsets, without a product of polynomials.
      const constant = balanced(subset.reduce((product, factor) => (product * factor[0]) % modulus, lead(p)));
      if (constant === 0n || (lead(p) * p[0]) % constant !== 0n) continue;
      const product = subset.reduce(
        (partial, factor) => reduceModulo(multiplyDense(partial, factor), modulus),
        [lead(p)],
      );
      const factor = normalizeDense(product.map(balanced));
      const rest = divideDense(p, factor);
      if (!rest) continue;
      const unused = lifted.filter((member) => !subset.includes(member));
      return [factor, ...recombine(rest, unused, modulus, size)];
    }
  }
  return [p];
}

function* subsets<T>(items: readonly T[], size: number, from = 0): Generator<T[]> {
  if (size === 0) return yield [];
  for (let k = from; k + size <= items.length; k++) {
    for (const rest of subsets(items, size - 1, k + 1)) yield [items[k], ...rest];
  }
}

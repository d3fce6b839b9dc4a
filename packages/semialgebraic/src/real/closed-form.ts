import type { Dense } from '../arithmetic/dense.js';
import { content, integerSqrt } from '../arithmetic/integer.js';

/** Square factors are sought by trial division up to here. One that is missed only makes the form longer. */
const LARGEST_TRIAL_DIVISOR = 10_000n;

const signed = (n: bigint): string => `${n}`.replace('-', '−');

/** The real root number `index` of an irreducible polynomial of degree 1 or 2, as text; `null` for a higher degree. */
export function closedForm(polynomial: Dense, index: number): string | null {
  if (polynomial.length > 3) return null;
  const [c, b, a] = polynomial;
  if (polynomial.length === 2) return b === 1n ? signed(-c) : `${signed(-c)}/${b}`;
  const { outside, inside } = splitSquare(b * b - 4n * a * c);
  const common = content([b, outside, 2n * a]);
  const [whole, multiple, denominator] = [-b / common, outside / common, (2n * a) / common];
  const radical = `${multiple === 1n ? '' : multiple}√${inside}`;
  const over = denominator === 1n ? '' : `/${denominator}`;
  if (whole === 0n) return `${index === 0 ? '−' : ''}${radical}${over}`;
  const sum = `${signed(whole)} ${index === 0 ? '−' : '+'} ${radical}`;
  return over ? `(${sum})${over}` : sum;
}

/** n = outside² · inside */
function splitSquare(n: bigint): { outside: bigint; inside: bigint } {
  let [outside, inside, rest] = [1n, 1n, n];
  for (let divisor = 2n; divisor <= LARGEST_TRIAL_DIVISOR && divisor * divisor <= rest; divisor++) {
    for (; rest % (divisor * divisor) === 0n; rest /= divisor * divisor) outside *= divisor;
    if (rest % divisor === 0n) [inside, rest] = [inside * divisor, rest / divisor];
  }
  const root = integerSqrt(rest);
  return root * root === rest ? { outside: outside * root, inside } : { outside, inside: inside * rest };
}

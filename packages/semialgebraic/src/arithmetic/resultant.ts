import { coefficientsIn, divide, isZero, multiply, ONE, raise, type Sparse, scale, subtract, ZERO } from './sparse.js';

/** The determinant of the Sylvester matrix in `variable`, by the subresultant remainder sequence. */
export function resultant(p: Sparse, q: Sparse, variable: number): Sparse {
  if (isZero(p) || isZero(q)) return ZERO;
  let [a, b] = [coefficientsIn(p, variable), coefficientsIn(q, variable)];
  const swapSign = (): bigint => (a.length % 2 === 0 && b.length % 2 === 0 ? -1n : 1n);
  let sign = 1n;
  if (a.length < b.length) [a, b, sign] = [b, a, swapSign()];
  if (a.length === 1) return ONE;
  let [g, h] = [ONE, ONE];
  while (b.length > 1) {
    const drop = a.length - b.length;
    sign *= swapSign();
    const divisor = multiply(g, raise(h, drop));
    [a, b] = [b, pseudoRemainder(a, b).map((c) => divide(c, divisor))];
    if (b.length === 0) return ZERO;
    g = a[a.length - 1];
    if (drop > 0) h = divide(raise(g, drop), raise(h, drop - 1));
  }
  const degree = a.length - 1;
  return scale(divide(raise(b[0], degree), raise(h, degree - 1)), sign);
}

/** The remainder of lead(b)^(deg a − deg b + 1) · a by b. */
function pseudoRemainder(a: readonly Sparse[], b: readonly Sparse[]): Sparse[] {
  const lead = b[b.length - 1];
  let rest = [...a];
  for (let shift = a.length - b.length; shift >= 0; shift--) {
    const top = rest[rest.length - 1];
    rest = rest.slice(0, -1).map((c, k) => subtract(multiply(lead, c), k < shift ? ZERO : multiply(top, b[k - shift])));
  }
  while (rest.length > 0 && isZero(rest[rest.length - 1])) rest.pop();
  return rest;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

const [PLUS, MINUS, POINT, ZERO] = [0x2b, 0x2d, 0x2e, 0x30];

/** Up to this many digits make an exact integer, and its quotient by an exact power of 10 is rounded correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** The number that all of text[from, to) spells, or NaN. Fortran's D may mark the exponent. */
export function parseDecimal(text: string, from: number, to: number): number {
  const sign = text.charCodeAt(from);
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  let at = sign === MINUS || sign === PLUS ? from + 1 : from;
  for (; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = 10 * mantissa + (code - ZERO);
      digits++;
    } else if (code === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0) return Number.NaN;
  if (at === to && digits <= EXACT_DIGITS) {
    const size = point < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - point];
    return sign === MINUS ? 0 - size : size;
  }
  const token = text.slice(from, to);
  if (at === to) return Number(token) + 0;
  if (!DECIMAL.test(token)) return Number.NaN;
  return Number('eE'.includes(text[at]) ? token : token.replace(text[at], 'e')) + 0;
}

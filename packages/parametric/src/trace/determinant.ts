import type { Terms } from '@conepath/partition/internal';

/** Order k of the determinant of the entries from `head` to `end`. */
export function determinantTerm(terms: Terms, k: number, head: number, end: number): number {
  let sum = 0;
  for (let order = Math.max(0, k - terms.length + 1); 2 * order <= k; order++) {
    const one = terms[order];
    const other = terms[k - order];
    let product = one[head] * other[head];
    for (let j = head + 1; j < end; j++) product -= one[j] * other[j];
    sum += 2 * order === k ? product : 2 * product;
  }
  return sum;
}

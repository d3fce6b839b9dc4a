/** Up to `digits` significant digits, in a spelling that can be pasted back into the command, but for ∞. */
export function formatNumber(value: number, digits = 10): string {
  if (Number.isNaN(value)) return '?';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

/** The fewest digits, from 10 on, at which different neighbours in a sorted list look different. */
export function digitsToTellApart(sorted: readonly number[]): number {
  let digits = 10;
  for (let k = 1; k < sorted.length; k++) {
    const [a, b] = [sorted[k - 1], sorted[k]];
    while (a < b && digits < 17 && a.toPrecision(digits) === b.toPrecision(digits)) digits++;
  }
  return digits;
}

/** Such as "1 row" and "3 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function plain(value: number): string {
  if (Number.isNaN(value)) return '?';
  return String(Number(value.toPrecision(6)))
    .replace('Infinity', '∞')
    .replace(/^-/, '−');
}

export const share = (value: number): string => `${plain(Number((100 * value).toPrecision(4)))}%`;

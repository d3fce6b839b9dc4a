import type { Label } from '@conepath/model';

/** A longer partition is given by counts. */
const MAX_LISTED = 12;
const ORDER = ['B', 'N', 'R', 'T1', 'T2', 'T3', null] as const;

/** Such as "R T2 B", or "12 B, 212 N, 1 R". A label that is not sure is "?". */
export function partitionText(partition: readonly (Label | null)[]): string {
  if (partition.length <= MAX_LISTED) return partition.map((label) => label ?? '?').join(' ');
  const counts = ORDER.map(() => 0);
  for (const label of partition) counts[ORDER.indexOf(label)]++;
  return ORDER.flatMap((label, k) => (counts[k] > 0 ? `${counts[k]} ${label ?? '?'}` : [])).join(', ');
}

import type { Label } from '@conepath/model';
import { listed } from '../reports/words.js';

/** A longer partition is given by counts. */
const MAX_LISTED = 12;
/** The most names that are given for one label. */
const MAX_NAMES = 8;

type Mark = Label | '?';
type Labels = readonly (Label | null)[];

const MEANINGS: Readonly<Record<Mark, string>> = {
  B: 'slack, or off its bound',
  N: 'binding, at its bound, or zero',
  R: "on its cone's boundary",
  T1: 'at zero, with a zero dual',
  T2: "on its cone's boundary, with a zero dual",
  T3: "at zero, with a dual on the cone's boundary",
  '?': 'not sure',
};

const marks = (): Mark[] => Object.keys(MEANINGS) as Mark[];

/** Such as "R T2 B", or "12 B, 212 N, 1 R". A label that is not sure is "?". */
export function partitionText(partition: Labels): string {
  if (partition.length <= MAX_LISTED) return partition.map((label) => label ?? '?').join(' ');
  const counts: Record<Mark, number> = { B: 0, N: 0, R: 0, T1: 0, T2: 0, T3: 0, '?': 0 };
  for (const label of partition) counts[label ?? '?']++;
  return marks()
    .flatMap((mark) => (counts[mark] > 0 ? `${counts[mark]} ${mark}` : []))
    .join(', ');
}

/** For each label that occurs, a row with its meaning and the cones that have it. */
export function partitionRows(partition: Labels, names: readonly string[]): string[][] {
  return marks().flatMap((mark) => {
    const members = names.filter((_, k) => (partition[k] ?? '?') === mark);
    return members.length > 0 ? [[mark, MEANINGS[mark], listed(members, MAX_NAMES)]] : [];
  });
}

/** What is needed to read `partitionText`: the order of the cones where they are listed, and the labels' meanings. */
export function partitionKey(used: ReadonlySet<Label>, names: readonly string[]): string {
  if (used.size === 0) return '';
  const order = names.length <= MAX_LISTED ? `of ${names.join(', ')}` : `among ${names.length} cones`;
  const meanings = marks().flatMap((mark) => (used.has(mark as Label) ? `  ${mark.padEnd(2)}  ${MEANINGS[mark]}` : []));
  return [`Labels ${order}:`, ...meanings].join('\n');
}

import type { Label } from '@conepath/model';
import type { RationalProblem } from './rational-problem.js';

/** One label for each block of a rational problem. */
export type Labelling = readonly Label[];

/** Where a vector lies in its cone. */
export type Place = 'zero' | 'boundary' | 'interior';

export const PLACES: Record<Label, { readonly x: Place; readonly s: Place }> = {
  B: { x: 'interior', s: 'zero' },
  N: { x: 'zero', s: 'interior' },
  R: { x: 'boundary', s: 'boundary' },
  T1: { x: 'zero', s: 'zero' },
  T2: { x: 'boundary', s: 'zero' },
  T3: { x: 'zero', s: 'boundary' },
};

/** The labels that a cone of size 2 takes from those of its two edges, in either order. */
const EDGES: Record<Label, readonly [Label, Label]> = {
  B: ['B', 'B'],
  N: ['N', 'N'],
  R: ['B', 'N'],
  T1: ['T1', 'T1'],
  T2: ['B', 'T1'],
  T3: ['N', 'T1'],
};

/** The labels that are reached when x grows, and when s grows. */
const RISES: readonly Partial<Record<Label, readonly Label[]>>[] = [
  { T1: ['B', 'T2'], T2: ['B'], T3: ['R'] },
  { T1: ['N', 'T3'], T3: ['N'], T2: ['R'] },
];

export const ALL_LABELS: readonly Label[] = ['B', 'N', 'R', 'T1', 'T2', 'T3'];

const labelsForSize = (size: number): readonly Label[] => (size === 1 ? ['B', 'N', 'T1'] : ALL_LABELS);

/** One choice from each list, for all choices whose costs add up to `total`. */
function* choicesCosting<T>(
  lists: readonly (readonly T[])[],
  cost: (item: T, k: number) => number,
  total: number,
  from = 0,
): Generator<T[]> {
  if (from === lists.length) {
    if (total === 0) yield [];
    return;
  }
  for (const item of lists[from]) {
    if (cost(item, from) > total) continue;
    for (const rest of choicesCosting(lists, cost, total - cost(item, from), from + 1)) yield [item, ...rest];
  }
}

/** One choice from each list, in every way, the cheapest first. Costs are small whole numbers. */
export function* cheapestFirst<T>(
  lists: readonly (readonly T[])[],
  cost: (item: T, k: number) => number,
): Generator<T[]> {
  const most = lists.reduce((sum, list, k) => sum + Math.max(0, ...list.map((item) => cost(item, k))), 0);
  for (let total = 0; total <= most; total++) yield* choicesCosting(lists, cost, total);
}

/** The labellings that a partition of the original cones stands for: none if it has a label that cannot occur. */
export function* labellingsOf({ cones }: RationalProblem, partition: readonly Label[]): Generator<Labelling> {
  const options = cones.map((size, k): Labelling[] => {
    if (size !== 2) return labelsForSize(size).includes(partition[k]) ? [[partition[k]]] : [];
    const edges = EDGES[partition[k]];
    return edges[0] === edges[1] ? [edges] : [edges, edges.toReversed()];
  });
  for (const choice of cheapestFirst(options, () => 0)) yield choice.flat();
}

export function partitionOf({ cones }: RationalProblem, labelling: Labelling): Label[] {
  const rest = [...labelling];
  return cones.flatMap((size) => {
    if (size !== 2) return rest.splice(0, 1);
    const edges = rest.splice(0, 2).sort().join();
    return ALL_LABELS.filter((label) => EDGES[label].join() === edges);
  });
}

/**
 * The labellings in which only x, or only s, is greater. The optimal pairs are a product of two convex sets,
 * so if any greater labelling occurs beside this one, one of these does.
 */
export function* labellingsAbove({ blocks }: RationalProblem, labelling: Labelling): Generator<Labelling> {
  for (const rises of RISES) {
    const options = labelling.map((label, k) =>
      [label, ...(rises[label] ?? [])].filter((l) => labelsForSize(blocks[k].length).includes(l)),
    );
    for (const choice of cheapestFirst(options, (label, k) => (label === labelling[k] ? 0 : 1))) {
      if (!sameLabels(choice, labelling)) yield choice;
    }
  }
}

/** Every labelling, those that differ least from `near` first. */
export function allLabellings({ blocks }: RationalProblem, near?: Labelling): Generator<Labelling> {
  const options = blocks.map((block) => labelsForSize(block.length));
  return cheapestFirst(options, (label, k) => ((near ? label === near[k] : !label.startsWith('T')) ? 0 : 1));
}

export const sameLabels = (a: readonly Label[], b: readonly Label[]): boolean => a.join() === b.join();

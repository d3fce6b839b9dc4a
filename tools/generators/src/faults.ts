import type { Label } from '@conepath/model';
import type { Path } from '@conepath/parametric';

/** The messages of a check, one for each thing that is wrong. Checks are lazy, so asking for the first is cheap. */
export type Faults = Generator<string, void, undefined>;

export const CUT_TOLERANCE = 1e-8;
export const VALUE_TOLERANCE = 1e-7;

export function isNear(got: number, want: number, tolerance: number, unit = 1): boolean {
  return Number.isFinite(want) ? Math.abs(got - want) <= tolerance * Math.max(unit, Math.abs(want)) : got === want;
}

/** A label that is `null` is not claimed, and so agrees with any. */
export function labelsAgree(first: readonly (Label | null)[], second: readonly (Label | null)[]): boolean {
  return first.length === second.length && first.every((label, k) => !label || !second[k] || label === second[k]);
}

export function spell(partition: readonly (Label | null)[]): string {
  return partition.map((label) => label ?? '?').join(' ');
}

/** What every path must satisfy, whatever its problem. */
export function* tilingFaults({ status, domain, pieces }: Path): Faults {
  if ((status === 'empty') !== (domain === null))
    yield `the status is ${status} with the domain ${JSON.stringify(domain)}`;
  if (!domain) return;
  if ((pieces.at(-1)?.hi ?? domain.lo) !== domain.hi) yield 'the pieces do not reach the end of the domain';
  for (const [k, piece] of pieces.entries()) {
    if (piece.lo !== (k === 0 ? domain.lo : pieces[k - 1].hi))
      yield `piece ${k} does not start where the last one ends`;
    if (status !== 'complete') continue;
    if (piece.kind === 'unresolved') return yield `piece ${k} of a complete path is unresolved`;
    if ((piece.kind === 'transition') !== (k % 2 === 1))
      yield `piece ${k}: intervals and transition points must alternate`;
    if ((piece.kind === 'transition') === piece.lo < piece.hi)
      yield `piece ${k} is a ${piece.kind} from ${piece.lo} to ${piece.hi}`;
    const isLike = (other: (typeof pieces)[number] | undefined): boolean =>
      !!other && other.kind !== 'unresolved' && labelsAgree(other.partition, piece.partition);
    if (piece.kind === 'transition' && isLike(pieces[k - 1]) && isLike(pieces[k + 1]))
      yield `nothing changes at the transition point ${piece.lo}`;
  }
}

import type { Label } from '@conepath/model';
import type { DenseProblem } from './dense.js';

export interface KnownPiece {
  readonly kind: 'invariancy' | 'nonlinearity' | 'transition';
  readonly lo: number;
  readonly hi: number;
  readonly partition: readonly Label[];
}

/** The sides that have no feasible point just past an end of the domain: none at an end of the range. */
export type Infeasible = readonly ('primal' | 'dual')[];

/** The whole answer of a sweep whose domain has an interior. */
export interface Answer {
  readonly pieces: readonly KnownPiece[];
  readonly below: Infeasible;
  readonly above: Infeasible;
  /** The optimal value, inside the domain. */
  readonly value: (eps: number) => number;
  /** What counts as 1 in ε and in the value, for tolerances. */
  readonly epsUnit: number;
  readonly valueUnit: number;
}

export interface KnownProblem {
  readonly problem: DenseProblem;
  readonly answer: Answer;
  /** How it was made. */
  readonly recipe: string;
}

/** One number, such as 4/3, that two parts reach by different roundings. */
export const coincide = (a: number, b: number): boolean => a === b || Math.abs(a - b) < 1e-12;

export function domainOf({ pieces }: Answer): [lo: number, hi: number] {
  return [pieces[0].lo, pieces[pieces.length - 1].hi];
}

export function transitionsOf({ pieces }: Answer): number[] {
  return pieces.filter((piece) => piece.kind === 'transition').map((piece) => piece.lo);
}

/** The point a share of the way through an interval, by angle where it is unbounded. */
export function pointWithin({ lo, hi }: { lo: number; hi: number }, share: number, unit = 1): number {
  const reach = (part: number): number => unit * Math.tan((part * Math.PI) / 2);
  if (Number.isFinite(lo)) return Number.isFinite(hi) ? lo + share * (hi - lo) : lo + reach(share);
  return Number.isFinite(hi) ? hi - reach(1 - share) : reach(2 * share - 1);
}

/** The pieces between `cuts`, which start and end with the domain's ends. */
export function tile(
  cuts: readonly number[],
  describe: (eps: number, index: number) => Pick<KnownPiece, 'kind' | 'partition'>,
): KnownPiece[] {
  return Array.from({ length: 2 * cuts.length - 3 }, (_, k) => {
    const span = { lo: cuts[Math.ceil(k / 2)], hi: cuts[Math.floor(k / 2) + 1] };
    const { kind, partition } = describe(pointWithin(span, 0.5), k);
    return { kind: k % 2 === 1 ? 'transition' : kind, ...span, partition };
  });
}

export function pieceAt({ pieces }: Answer, eps: number): KnownPiece {
  const piece =
    pieces.find(({ kind, lo }) => kind === 'transition' && coincide(lo, eps)) ??
    pieces.find(({ lo, hi }) => lo < eps && eps < hi);
  if (!piece) throw new RangeError(`${eps} is outside the domain`);
  return piece;
}

/** Sorted, without repeats, and with `lo` and `hi` in place of all that is not strictly between them. */
export function cutsBetween(lo: number, hi: number, points: readonly number[]): number[] {
  const inside = points.filter((eps) => lo < eps && eps < hi && !coincide(eps, lo) && !coincide(eps, hi));
  inside.sort((a, b) => a - b);
  return [lo, ...inside.filter((eps, k) => k === 0 || !coincide(eps, inside[k - 1])), hi];
}

/** An answer written out by its cuts and, for each piece, a line such as `nonlinearity R B`. */
export function writtenAnswer(
  cuts: readonly number[],
  lines: readonly string[],
  value: Answer['value'],
  ends: Partial<Pick<Answer, 'below' | 'above'>> = {},
): Answer {
  const pieces = tile(cuts, (_, k) => {
    const [kind, ...partition] = lines[k].split(' ');
    return { kind, partition } as Pick<KnownPiece, 'kind' | 'partition'>;
  });
  return { pieces, below: [], above: [], ...ends, value, epsUnit: 1, valueUnit: 1 };
}

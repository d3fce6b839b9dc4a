import type { RationalLike } from '../arithmetic/rational.js';
import { AlgebraicNumber } from './algebraic-number.js';

/** A point, or an open interval in which `null` is an infinite end. */
export type Cell =
  | { readonly kind: 'point'; readonly at: AlgebraicNumber }
  | { readonly kind: 'interval'; readonly lo: AlgebraicNumber | null; readonly hi: AlgebraicNumber | null };

type Real = AlgebraicNumber | RationalLike;

/** A number in the cell, rational if the cell has one. */
export const sampleOf = (cell: Cell): AlgebraicNumber =>
  cell.kind === 'point' ? cell.at : AlgebraicNumber.from(AlgebraicNumber.rationalBetween(cell.lo, cell.hi));

export const sortedDistinct = (numbers: readonly AlgebraicNumber[]): AlgebraicNumber[] =>
  numbers.toSorted((a, b) => a.compare(b)).filter((number, k, all) => k === 0 || all[k - 1].compare(number) !== 0);

/** The 2n + 1 cells, in order, into which n distinct numbers cut the line. The numbers may repeat, in any order. */
export function cellsBetween(numbers: readonly AlgebraicNumber[]): Cell[] {
  const cuts = sortedDistinct(numbers);
  return [null, ...cuts].flatMap((lo, k): Cell[] => {
    const interval: Cell = { kind: 'interval', lo, hi: cuts[k] ?? null };
    return lo ? [{ kind: 'point', at: lo }, interval] : [interval];
  });
}

/** A finite union of points and open intervals with algebraic ends. */
export class RealSet {
  private constructor(
    /** The set's boundary points, in rising order. */
    readonly boundary: readonly AlgebraicNumber[],
    /** Whether each of `cellsBetween(boundary)` is in the set. */
    private readonly members: readonly boolean[],
  ) {}

  static empty(): RealSet {
    return new RealSet([], [false]);
  }

  static all(): RealSet {
    return new RealSet([], [true]);
  }

  static points(numbers: readonly Real[]): RealSet {
    return RealSet.where(numbers.map(AlgebraicNumber.from), (cell) => cell.kind === 'point');
  }

  /** The open interval, where `null` is an infinite end. It is empty unless lo < hi. */
  static between(lo: Real | null, hi: Real | null): RealSet {
    const [from, to] = [lo, hi].map((end) => (end === null ? null : AlgebraicNumber.from(end)));
    const above = from ? new RealSet([from], [false, false, true]) : RealSet.all();
    return to ? above.intersection(new RealSet([to], [true, false, false])) : above;
  }

  static of(cell: Cell): RealSet {
    return cell.kind === 'point' ? RealSet.points([cell.at]) : RealSet.between(cell.lo, cell.hi);
  }

  /** The union of those `cellsBetween(cuts)` that pass the test. */
  static where(cuts: readonly AlgebraicNumber[], test: (cell: Cell) => boolean): RealSet {
    const cells = cellsBetween(cuts);
    const passes = cells.map((cell) => test(cell));
    const boundary: AlgebraicNumber[] = [];
    const members = [passes[0]];
    cells.forEach((cell, k) => {
      if (cell.kind !== 'point' || (passes[k - 1] === passes[k] && passes[k] === passes[k + 1])) return;
      boundary.push(cell.at);
      members.push(passes[k], passes[k + 1]);
    });
    return new RealSet(boundary, members);
  }

  get isEmpty(): boolean {
    return !this.members.includes(true);
  }

  /** The set's points and largest open intervals, in order. A closed end is a point of its own. */
  cells(): Cell[] {
    return cellsBetween(this.boundary).filter((_, k) => this.members[k]);
  }

  has(number: Real): boolean {
    return this.hasStartOf({ kind: 'point', at: AlgebraicNumber.from(number) });
  }

  /** Whether the set holds the cell's point, or all numbers just above its lower end. */
  hasStartOf(cell: Cell): boolean {
    const start = cell.kind === 'point' ? cell.at : cell.lo;
    if (!start) return this.members[0];
    const k = this.boundary.findIndex((cut) => cut.compare(start) >= 0);
    if (k < 0) return this.members[2 * this.boundary.length];
    if (this.boundary[k].compare(start) > 0) return this.members[2 * k];
    return this.members[2 * k + (cell.kind === 'point' ? 1 : 2)];
  }

  union(other: RealSet): RealSet {
    return this.merge(other, (a, b) => a || b);
  }

  intersection(other: RealSet): RealSet {
    return this.merge(other, (a, b) => a && b);
  }

  difference(other: RealSet): RealSet {
    return this.merge(other, (a, b) => a && !b);
  }

  equals(other: RealSet): boolean {
    return this.merge(other, (a, b) => a !== b).isEmpty;
  }

  closure(): RealSet {
    return this.union(RealSet.points(this.boundary));
  }

  toString(): string {
    const parts = this.cells().map((cell) =>
      cell.kind === 'point' ? `{${cell.at}}` : `(${cell.lo ?? '−∞'}, ${cell.hi ?? '∞'})`,
    );
    return parts.join(' ∪ ') || '∅';
  }

  private merge(other: RealSet, rule: (inThis: boolean, inOther: boolean) => boolean): RealSet {
    return RealSet.where([...this.boundary, ...other.boundary], (cell) =>
      rule(this.hasStartOf(cell), other.hasStartOf(cell)),
    );
  }
}

import type { Label } from '@conepath/model';
import { BudgetError, type Cell, RealSet, sampleOf } from '@conepath/semialgebraic';
import { type CertificateKind, certified } from './certificates.js';
import { type Labelling, labellingsOf, partitionOf, sameLabels } from './labellings.js';
import { greatestLabelling, isInvariancy, someLabelling, whereOptimal } from './optimality.js';
import type { RationalProblem } from './rational-problem.js';

/** The ε with one labelling. */
export interface Region {
  readonly labelling: Labelling;
  readonly partition: readonly Label[];
  readonly set: RealSet;
  /** The intervals of the set on which no ray turns. */
  readonly invariant: RealSet;
}

const NO_OPTIMAL_PAIR =
  'there is neither an optimal pair nor a ray at a point of it: the optimum is not attained, or there is a duality gap';

/** Covers a range of ε with regions and with certificates that the optimal value is not finite. */
export class Cover {
  readonly regions: Region[] = [];
  /** The ε that are proved to lie outside the domain. */
  outside = RealSet.empty();
  /** Those of them that are proved infeasible. */
  infeasible = RealSet.empty();
  /** Why the part that is not covered is left. */
  reason = NO_OPTIMAL_PAIR;
  /** Whether the budget ran out. */
  isCutShort = false;
  /** Proposed partitions that are optimal nowhere in the range. */
  readonly refuted: (readonly Label[])[] = [];
  /** Partitions that were found, and had not been proposed. */
  readonly missed: (readonly Label[])[] = [];
  private uncovered: RealSet;

  constructor(
    readonly problem: RationalProblem,
    readonly range: RealSet,
  ) {
    this.uncovered = range;
  }

  /** The proposal only says what to try first. If the budget runs out, what is proved so far stays. */
  complete(proposal: readonly (readonly Label[])[]): void {
    try {
      for (const partition of new Map(proposal.map((labels) => [labels.join(), labels])).values()) this.test(partition);
      this.excludeBeyondHull();
      this.fillHoles();
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      this.isCutShort = true;
      this.reason = `the budget for exact arithmetic ran out: ${error.message}`;
    }
  }

  regionOf(cell: Cell): Region | undefined {
    return this.regions.find(({ set }) => set.hasStartOf(cell));
  }

  private test(partition: readonly Label[]): void {
    for (const labelling of labellingsOf(this.problem, partition)) this.claim(labelling);
    if (!this.regions.some((region) => sameLabels(region.partition, partition))) this.refuted.push(partition);
  }

  private claim(labelling: Labelling): void {
    const set = whereOptimal(this.problem, labelling, this.uncovered);
    if (set.isEmpty) return;
    const invariant = RealSet.where(
      set.boundary,
      (cell) => cell.kind === 'interval' && set.hasStartOf(cell) && isInvariancy(this.problem, labelling, cell),
    );
    this.regions.push({ labelling, partition: partitionOf(this.problem, labelling), set, invariant });
    this.uncovered = this.uncovered.difference(set);
  }

  /** The least closed interval that holds all regions. */
  private hull(): RealSet {
    const cells = this.regions.reduce((union, { set }) => union.union(set), RealSet.empty()).cells();
    const [first, last] = [cells[0], cells[cells.length - 1]];
    if (!first) return RealSet.empty();
    const between = RealSet.between(
      first.kind === 'point' ? first.at : first.lo,
      last.kind === 'point' ? last.at : last.hi,
    );
    return between.union(RealSet.of(first)).closure();
  }

  private excludeBeyondHull(): void {
    // Beside an optimal pair, only data that moves can lose feasibility.
    const none = this.regions.length === 0;
    const kinds: CertificateKind[] = [];
    if (none || this.problem.rhsMoves) kinds.push('infeasible');
    if (none || this.problem.costMoves) kinds.push('improving');
    for (const { kind, set } of certified(this.problem, kinds, this.uncovered.difference(this.hull()))) {
      this.outside = this.outside.union(set);
      if (kind === 'infeasible') this.infeasible = this.infeasible.union(set);
      this.uncovered = this.uncovered.difference(set);
    }
  }

  /** Finds the partition at a point of each hole by trying all labellings. The hull's ends need no solution. */
  private fillHoles(): void {
    let hopeless = RealSet.empty();
    for (;;) {
      const holes = this.uncovered.difference(hopeless).difference(RealSet.points(this.hull().boundary)).cells();
      const hole = holes.find((cell) => cell.kind === 'interval') ?? holes[0];
      if (!hole) return;
      const point = RealSet.points([sampleOf(hole)]);
      const beside = this.regions.find(({ set }) => !set.closure().intersection(RealSet.of(hole).closure()).isEmpty);
      const labelling = someLabelling(this.problem, point, beside?.labelling);
      if (labelling) {
        const greatest = greatestLabelling(this.problem, labelling, point);
        this.claim(greatest);
        this.missed.push(partitionOf(this.problem, greatest));
      } else hopeless = hopeless.union(RealSet.of(hole).closure());
    }
  }
}

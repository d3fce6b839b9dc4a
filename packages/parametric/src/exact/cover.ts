import type { Label } from '@conepath/model';
import { type AlgebraicNumber, BudgetError, type Cell, RealSet, sampleOf } from '@conepath/semialgebraic';
import { certified, type Exclusion, excludedHalfLine } from './certificates.js';
import type { Guesses } from './guesses.js';
import { allLabellings, type Labelling, labellingsOf, partitionOf, sameLabels } from './labellings.js';
import { occursNear } from './near-solution.js';
import {
  firstThatOccurs,
  greatestLabelling,
  isInvariancy,
  whereGreatest,
  whereOccurs,
  whereOptimal,
} from './optimality.js';
import type { RationalProblem } from './rational-problem.js';

/** The ε that are proved to have one labelling. */
export interface Region {
  readonly labelling: Labelling;
  readonly partition: readonly Label[];
  readonly set: RealSet;
  /** The intervals of the set on which no ray turns. */
  readonly invariant: RealSet;
}

const NO_OPTIMAL_PAIR =
  'there is neither an optimal pair nor a ray at a point of it: the optimum is not attained, or there is a duality gap';

/**
 * Covers a range of ε with regions and with certificates that the optimal value is not finite. Each ε has one
 * partition, so once it is covered nothing more is asked about it. That spares most decisions at irrational points.
 */
export class Cover {
  regions: readonly Region[] = [];
  /** The ε that are proved to lie outside the domain. */
  outside = RealSet.empty();
  /** Those of them that are proved infeasible. */
  infeasible = RealSet.empty();
  /** Why the part that is not covered is left. */
  reason = NO_OPTIMAL_PAIR;
  /** Whether the budget ran out. */
  isCutShort = false;
  private uncovered: RealSet;
  /** The gaps that have been tried with the labelling around them. */
  private tried = RealSet.empty();

  constructor(
    readonly problem: RationalProblem,
    readonly range: RealSet,
    private readonly guesses: Guesses,
  ) {
    this.uncovered = range;
  }

  /** The proposal only says what to try first. If the budget runs out, what is proved so far stays. */
  complete(proposal: readonly (readonly Label[])[]): void {
    try {
      this.excludeHalfLines();
      for (const labelling of proposal.flatMap((partition) => [...this.labellingsOf(partition)]))
        this.claimInner(labelling);
      this.fillHoles((point) => this.labellingsOf(this.guesses.at(point.toNumber())));
      this.excludeBeyondHull();
      this.fillHoles((point) => this.candidatesAt(point));
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      this.isCutShort = true;
      this.reason = `the budget for exact arithmetic ran out: ${error.message}`;
    }
  }

  regionOf(cell: Cell): Region | undefined {
    return this.regions.find(({ set }) => set.hasStartOf(cell));
  }

  /** Every labelling, those like the solver's or like a neighbour's first. */
  candidatesAt(point: AlgebraicNumber): Iterable<Labelling> {
    const [guess] = this.labellingsOf(this.guesses.at(point.toNumber()));
    return allLabellings(this.problem, guess ?? this.regions.find(({ set }) => set.closure().has(point))?.labelling);
  }

  private labellingsOf(partition: readonly Label[] | null): Iterable<Labelling> {
    return partition ? labellingsOf(this.problem, partition) : [];
  }

  /** Most of where a labelling is the partition, by the cheap means alone. */
  private claimInner(labelling: Labelling): void {
    const inner = whereOccurs(this.problem, labelling, this.uncovered, { inner: true });
    const sure = this.gapsIn(inner).boundary.filter((point) => {
      const guess = this.guesses.pairAt(point.toNumber());
      return guess !== null && occursNear(this.problem, labelling, point, guess);
    });
    this.add(labelling, whereGreatest(this.problem, labelling, inner.union(RealSet.points(sure))));
  }

  /** The uncovered points that the set has on both sides. */
  private gapsIn(set: RealSet): RealSet {
    const closure = set.closure();
    return closure.difference(set).difference(RealSet.points(closure.boundary)).intersection(this.uncovered);
  }

  private add(labelling: Labelling, found: RealSet): void {
    if (found.isEmpty) return;
    const old = this.regions.find((region) => sameLabels(region.labelling, labelling));
    const set = old ? old.set.union(found) : found;
    const isKnown = (cell: Cell): boolean => !!old && RealSet.of(cell).difference(old.set).isEmpty;
    const keepsRays = (cell: Cell): boolean =>
      old && isKnown(cell) ? old.invariant.hasStartOf(cell) : isInvariancy(this.problem, labelling, cell);
    const invariant = RealSet.where(
      set.boundary,
      (cell) => cell.kind === 'interval' && set.hasStartOf(cell) && keepsRays(cell),
    );
    const region = { labelling, partition: partitionOf(this.problem, labelling), set, invariant };
    this.regions = [...this.regions.filter((other) => other !== old), region];
    this.uncovered = this.uncovered.difference(found);
  }

  private exclude(kind: Exclusion, set: RealSet): void {
    this.outside = this.outside.union(set);
    if (kind === 'infeasible') this.infeasible = this.infeasible.union(set);
    this.uncovered = this.uncovered.difference(set);
  }

  private movingSides(): Exclusion[] {
    const { rhsMoves, costMoves } = this.problem;
    return (['infeasible', 'improving'] as const).filter((kind) => (kind === 'infeasible' ? rhsMoves : costMoves));
  }

  private excludeHalfLines(): void {
    for (const kind of this.movingSides()) {
      for (const side of [-1, 1] as const) {
        for (const labelling of this.labellingsOf(this.guesses.atLimit(kind, side))) {
          this.exclude(kind, excludedHalfLine(this.problem, kind, side, labelling));
        }
      }
    }
  }

  private excludeBeyondHull(): void {
    // Beside an optimal pair, only data that moves can lose feasibility.
    const kinds: Exclusion[] = this.regions.length === 0 ? ['infeasible', 'improving'] : this.movingSides();
    for (const { kind, set } of certified(this.problem, kinds, this.uncovered.difference(this.hull())))
      this.exclude(kind, set);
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

  /** Finds the partition at a point of each hole, if one of the candidates occurs. The hull's ends need no solution. */
  private fillHoles(candidatesAt: (point: AlgebraicNumber) => Iterable<Labelling>): void {
    let hopeless = RealSet.empty();
    for (;;) {
      this.closeGaps();
      const holes = this.uncovered.difference(hopeless).difference(RealSet.points(this.hull().boundary)).cells();
      const hole = holes.find((cell) => cell.kind === 'interval') ?? holes[0];
      if (!hole) return;
      const sample = sampleOf(hole);
      const labelling = firstThatOccurs(this.problem, candidatesAt(sample), RealSet.points([sample]));
      if (labelling) this.fill(hole, sample, greatestLabelling(this.problem, labelling, RealSet.points([sample])));
      else hopeless = hopeless.union(RealSet.of(hole).closure());
    }
  }

  /** `labelling` is the partition at the hole's sample. */
  private fill(hole: Cell, sample: AlgebraicNumber, labelling: Labelling): void {
    if (hole.kind === 'interval') this.claimInner(labelling);
    const isDone = hole.kind === 'point' || !this.uncovered.intersection(RealSet.of(hole)).equals(RealSet.of(hole));
    this.add(labelling, isDone ? RealSet.points([sample]) : whereOptimal(this.problem, labelling, RealSet.of(hole)));
  }

  /** A point with one labelling on both sides mostly has it too. */
  private closeGaps(): void {
    for (const { labelling, set } of this.regions) {
      const gaps = this.gapsIn(set).difference(this.tried);
      this.tried = this.tried.union(gaps);
      this.add(labelling, whereOptimal(this.problem, labelling, gaps));
    }
  }
}

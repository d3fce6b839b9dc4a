import { type Cell, type EliminateOptions, RealSet, sampleOf } from '@conepath/semialgebraic';
import { type Labelling, labellingsAbove, PLACES, type Place } from './labellings.js';
import type { RationalProblem } from './rational-problem.js';
import { reflect, System, times, type Vector } from './system.js';

interface OptimalPair {
  readonly system: System;
  /** By blocks. */
  readonly x: readonly Vector[];
  readonly s: readonly Vector[];
  /** x with the free variables, and y. */
  readonly primal: Vector;
  readonly dual: Vector;
}

/** The conditions for an optimal pair with these labels. On R, s = λRx is far cheaper than x∘s = 0. */
export function optimalPair(problem: RationalProblem, labelling: Labelling): OptimalPair {
  const system = new System(problem);
  const x = labelling.map((label, k) => system.placed(PLACES[label].x, problem.blocks[k].length));
  const s = labelling.map((label, k) =>
    label === 'R' ? times(system.placed('interior', 1)[0], reflect(x[k])) : system.placed(PLACES[label].s, x[k].length),
  );
  return { system, x, s, primal: system.requirePrimal(x, system.rhs()), dual: system.requireDual(s, system.cost()) };
}

/** E_π: the ε at which some optimal pair has these labels. */
export function whereOccurs(
  problem: RationalProblem,
  labelling: Labelling,
  within: RealSet,
  options?: EliminateOptions,
): RealSet {
  return within.isEmpty ? within : optimalPair(problem, labelling).system.solvable(within, options);
}

/** S_π: the ε at which these labels are the optimal partition, which is the greatest labelling that occurs. */
export function whereOptimal(problem: RationalProblem, labelling: Labelling, within: RealSet): RealSet {
  return whereGreatest(problem, labelling, whereOccurs(problem, labelling, within));
}

/** Those of the ε in `occurs`, a part of E_π, at which no greater labelling occurs. */
export function whereGreatest(problem: RationalProblem, labelling: Labelling, occurs: RealSet): RealSet {
  let set = occurs;
  for (const greater of labellingsAbove(problem, labelling)) {
    if (set.isEmpty) break;
    set = set.difference(whereOccurs(problem, greater, set));
  }
  return set;
}

/** The first candidate that some optimal pair at a point has. */
export function firstThatOccurs(
  problem: RationalProblem,
  candidates: Iterable<Labelling>,
  point: RealSet,
): Labelling | null {
  for (const labelling of candidates) if (!whereOccurs(problem, labelling, point).isEmpty) return labelling;
  return null;
}

/** The optimal partition at a point where `labelling` occurs. */
export function greatestLabelling(problem: RationalProblem, labelling: Labelling, point: RealSet): Labelling {
  const greater = firstThatOccurs(problem, labellingsAbove(problem, labelling), point);
  return greater ? greatestLabelling(problem, greater, point) : labelling;
}

/** Whether no boundary ray turns on an interval with this partition: the data can move while x and s keep to their rays. */
export function isInvariancy(problem: RationalProblem, labelling: Labelling, interval: Cell): boolean {
  if (labelling.every((label) => PLACES[label].x !== 'boundary' && PLACES[label].s !== 'boundary')) return true;
  const { system, x, s } = optimalPair(problem, labelling);
  const velocity = (place: Place, ray: Vector): Vector => {
    if (place === 'boundary') return times(system.unknowns(1)[0], ray);
    return place === 'zero' ? system.zeros(ray.length) : system.unknowns(ray.length);
  };
  if (problem.rhsMoves) {
    const dx = labelling.map((label, k) => velocity(PLACES[label].x, x[k]));
    system.requirePrimal(dx, problem.bBar);
  }
  if (problem.costMoves) {
    const ds = labelling.map((label, k) => velocity(PLACES[label].s, label === 'R' ? reflect(x[k]) : s[k]));
    const cBar = system.columns.map((column) => column.cBar);
    system.requireDual(ds, cBar);
  }
  return [RealSet.points([sampleOf(interval)]), RealSet.of(interval)].every((set) => system.solvable(set).equals(set));
}

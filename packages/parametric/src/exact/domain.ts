import { type AlgebraicNumber, type Budget, BudgetError, RealSet, withBudget } from '@conepath/semialgebraic';
import type { DomainEnd } from '../path.js';
import { certified } from './certificates.js';
import type { Cover } from './cover.js';
import { firstThatOccurs } from './optimality.js';
import { lowerEnd, type Stretch, upperEnd } from './pieces.js';
import { type ExactDomain, toExactNumber } from './result.js';

/** The partition stands without the facts about its ends, so none of them gets more seconds than this. */
const SECONDS_PER_FACT = 2;

/** `budget` is for each of the four facts: whether an end is attained, and what lies beyond it. */
export function domainOf(cover: Cover, stretches: readonly Stretch[], budget: Budget): ExactDomain | null {
  if (stretches.length === 0) return null;
  const [lo, hi] = [lowerEnd(stretches[0].cell), upperEnd(stretches[stretches.length - 1].cell)];
  return {
    lo: lo?.toNumber() ?? -Infinity,
    hi: hi?.toNumber() ?? Infinity,
    loEnd: describeEnd(cover, lo, RealSet.between(null, lo), budget),
    hiEnd: describeEnd(cover, hi, RealSet.between(hi, null), budget),
    ...(lo && { exactLo: toExactNumber(lo) }),
    ...(hi && { exactHi: toExactNumber(hi) }),
  };
}

/** `past` is the half-line beyond the end. */
function describeEnd(
  cover: Cover,
  end: AlgebraicNumber | null,
  past: RealSet,

  budget: Budget,
): DomainEnd {
  if (!end) return { attained: false, beyond: 'range', untraced: 0 };

  const excluded = past.intersection(cover.range);
  const isAttained = (): boolean =>
    cover.regions.some(({ set }) => set.has(end)) ||
    firstThatOccurs(cover.problem, cover.candidatesAt(end), RealSet.points([end])) !== null;
  return {
    attained: ifQuick(budget, isAttained, null),
    beyond: excluded.isEmpty ? 'range' : ifQuick(budget, () => whatLiesBeyond(cover, end, excluded), 'unknown'),
    untraced: 0,
  };
}

function whatLiesBeyond(cover: Cover, end: AlgebraicNumber, excluded: RealSet): DomainEnd['beyond'] {
  const reachesEnd = (set: RealSet): boolean => set.intersection(excluded).closure().has(end);
  if (reachesEnd(cover.infeasible)) return 'infeasible';
  if (!cover.problem.rhsMoves && cover.regions.length > 0) return 'unbounded';
  // An improving ray leaves open whether there is a point to start from.
  for (const { kind, set } of certified(cover.problem, ['infeasible', 'feasible'], excluded)) {
    if (reachesEnd(set)) return kind === 'feasible' ? 'unbounded' : 'infeasible';
  }
  return 'unknown';
}

function ifQuick<T, Unknown>(budget: Budget, work: () => T, unknown: Unknown): T | Unknown {
  try {
    return withBudget({ ...budget, timeLimit: Math.min(budget.timeLimit ?? Infinity, SECONDS_PER_FACT) }, work);
  } catch (error) {
    if (error instanceof BudgetError) return unknown;
    throw error;
  }
}

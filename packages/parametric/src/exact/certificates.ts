import { Polynomial, RealSet } from '@conepath/semialgebraic';
import { cheapestFirst, type Labelling, PLACES, type Place } from './labellings.js';
import { optimalPair } from './optimality.js';
import { type RationalProblem, withoutCosts, withoutRhs } from './rational-problem.js';
import { dot, System, type Vector } from './system.js';

/** Puts conditions on a vector d of the cone. */
type Certificate = (system: System, d: readonly Vector[]) => void;

/** Scaling a certificate keeps it one, so fixing its size saves a dimension. */
function normalize(system: System, d: readonly Vector[]): void {
  const heads = Polynomial.sum(d.map(([head]) => head));
  if (!heads.isZero) system.requireZero(heads.subtract(1n));
}

const CERTIFICATES = {
  /** Farkas: d = −Aᵀy and (b + ε b̄)ᵀy > 0. No x is feasible. */
  infeasible(system, d) {
    normalize(system, d);
    system.requirePositive(dot(system.rhs(), system.requireDual(d, system.zeros(system.columns.length))));
  },
  /** Ad = 0 and (c + ε c̄)ᵀd < 0. The problem is unbounded if it is feasible. */
  improving(system, d) {
    normalize(system, d);
    system.requirePositive(dot(system.cost(), system.requirePrimal(d, system.zeros(system.problem.b.length))).negate());
  },
  feasible(system, d) {
    system.requirePrimal(d, system.rhs());
  },
} satisfies Record<string, Certificate>;

export type CertificateKind = keyof typeof CERTIFICATES;

/** The certificates that put an ε outside the domain. */
export type Exclusion = Exclude<CertificateKind, 'feasible'>;

/**
 * A half-line that one certificate excludes whole. At its end t the certificate's inequality is tight, so it is part of
 * an optimal pair of the problem with the other side's data set to zero; given that pair's labels, t comes from a system
 * with no freedom left. The certificate's slope in ε is ±1, so its inequality holds everywhere beyond t.
 */
export function excludedHalfLine(
  problem: RationalProblem,
  kind: Exclusion,
  side: 1 | -1,
  labelling: Labelling,
): RealSet {
  // Where the certificate is zero its partner may be anything, so those blocks need no conditions.
  const isZero = labelling.map((label) => PLACES[label][kind === 'improving' ? 'x' : 's'] === 'zero');
  const blocks = problem.blocks.filter((_, k) => !isZero[k]);
  const freed = [...problem.free, ...problem.blocks.filter((_, k) => isZero[k]).flat()];
  const { system, primal, dual } = optimalPair(
    kind === 'improving' ? withoutRhs({ ...problem, blocks }) : withoutCosts({ ...problem, blocks, free: freed }),
    labelling.filter((_, k) => !isZero[k]),
  );
  const slope =
    kind === 'improving'
      ? dot(
          primal,
          system.columns.map(({ cBar }) => cBar),
        ).negate()
      : dot(dual, problem.bBar);
  system.requireZero(slope.subtract(side));
  const end = system.solvable(RealSet.all()).boundary.at(side > 0 ? 0 : -1);
  if (!end) return RealSet.empty();
  return side > 0 ? RealSet.between(end, null) : RealSet.between(null, end);
}

/**
 * Yields sets of ε that have a certificate of one of these kinds, until `within` is covered or none is left.
 * Each block of the certificate is zero, on the boundary or interior; the patterns of least dimension are the cheapest.
 */
export function* certified<Kind extends CertificateKind>(
  problem: RationalProblem,
  kinds: readonly Kind[],
  within: RealSet,
): Generator<{ readonly kind: Kind; readonly set: RealSet }> {
  const sizes = problem.blocks.map((block) => block.length);
  const places = sizes.map((size): Place[] => (size === 1 ? ['zero', 'interior'] : ['zero', 'boundary', 'interior']));
  const dimension = (place: Place, k: number): number =>
    ({ zero: 0, boundary: sizes[k] - 1, interior: sizes[k] })[place];
  let rest = within;
  for (const pattern of cheapestFirst(places, dimension)) {
    for (const kind of kinds) {
      if (rest.isEmpty) return;
      const system = new System(problem);
      const d = pattern.map((place, k) => system.placed(place, sizes[k]));
      CERTIFICATES[kind](system, d);
      const set = system.solvable(rest);
      if (!set.isEmpty) yield { kind, set };
      rest = rest.difference(set);
    }
  }
}

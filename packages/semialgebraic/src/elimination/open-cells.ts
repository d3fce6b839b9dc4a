import { coprimeBasis } from '../arithmetic/gcd.js';
import type { Rational } from '../arithmetic/rational.js';
import { resultant } from '../arithmetic/resultant.js';
import { coefficientsIn, degreeIn, differentiate, type Sparse, specialize, toDense } from '../arithmetic/sparse.js';
import { AlgebraicNumber } from '../real/algebraic-number.js';
import { sortedDistinct } from '../real/real-set.js';

/** Values for the first few variables of a decomposition. */
export type Sample = readonly Rational[];

/** The open cells of a cylindrical decomposition. On each of them, none of the polynomials vanishes. */
export class OpenCells {
  /** Level k holds the polynomials whose last variable is `variables[k]`. */
  private readonly levels: Sparse[][] = [];

  constructor(
    polynomials: readonly Sparse[],
    private readonly variables: readonly number[],
  ) {
    let basis = coprimeBasis(polynomials);
    for (const variable of variables.slice(1).reverse()) {
      const level = basis.filter((p) => degreeIn(p, variable) > 0);
      this.levels.unshift(level);
      const below = basis.filter((p) => !level.includes(p));
      basis = coprimeBasis(project(level, variable), below);
    }
    this.levels.unshift(basis);
  }

  /** The values of the next variable at which the cylinder over `sample` is cut, in rising order. */
  cuts(sample: Sample = []): AlgebraicNumber[] {
    return sortedDistinct(
      this.levels[sample.length].flatMap((p) => AlgebraicNumber.rootsOf(toDense(this.at(p, sample)))),
    );
  }

  /** One rational point in each open cell over `sample`, leaving out those over a sample that is not `promising`. */
  *samples(sample: Sample, promising: (sample: Sample) => boolean): Generator<Sample> {
    if (!promising(sample)) return;
    if (sample.length === this.variables.length) return yield sample;
    const cuts = this.cuts(sample);
    for (let k = 0; k <= cuts.length; k++) {
      yield* this.samples(
        [...sample, AlgebraicNumber.rationalBetween(cuts[k - 1] ?? null, cuts[k] ?? null)],
        promising,
      );
    }
  }

  /** A positive multiple of p with the sample's values put in. */
  at(p: Sparse, sample: Sample): Sparse {
    return sample.reduce((rest, value, k) => specialize(rest, this.variables[k], value), p);
  }
}

/** Where no leading coefficient, discriminant or resultant vanishes, the roots in `variable` stay finite and apart. */
function project(level: readonly Sparse[], variable: number): Sparse[] {
  return level.flatMap((p, k) => [
    ...coefficientsIn(p, variable).slice(-1),
    resultant(p, differentiate(p, variable), variable),
    ...level.slice(0, k).map((q) => resultant(p, q, variable)),
  ]);
}

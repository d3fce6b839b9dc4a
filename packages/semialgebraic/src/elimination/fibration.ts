import { irreducibleFactors } from '../arithmetic/factor.js';
import { coprimeBasis } from '../arithmetic/gcd.js';
import { largestMinor } from '../arithmetic/minor.js';
import { type Monomial, monomialVariables } from '../arithmetic/monomial.js';
import { fromDense, isConstant, leading, type Sparse, toDense, variablesOf } from '../arithmetic/sparse.js';
import { checkBudget } from '../budget.js';
import { hasPositiveSolution } from './finite-system.js';
import { OpenCells, type Sample } from './open-cells.js';
import { Quotient } from './quotient.js';

/**
 * A formula's solutions as finitely many sheets over the space of some independent variables, the parameters.
 * Off the zeros of `degenerate`, the distinct solutions keep their number and move continuously.
 * Within one of the open cells, none of them changes the sign of one of the positives either.
 */
export class Fibration {
  /** Polynomials in the parameters. None is in the ideal, so adding one as an equation makes the ideal grow. */
  readonly degenerate: readonly Sparse[];
  readonly cells: OpenCells;
  private readonly quotient: Quotient;
  /** The positives that hold no unknown. */
  private readonly bounds: readonly Sparse[];

  /** `basis` is a Gröbner basis in a block order with the unknowns as its greatest block. */
  constructor(
    basis: readonly Sparse[],
    private readonly positives: readonly Sparse[],
    parameters: readonly number[],
    private readonly unknowns: readonly number[],
  ) {
    const quotient = new Quotient(basis, unknowns);
    this.quotient = quotient;
    this.bounds = positives.filter((p) => variablesOf(p).every((variable) => parameters.includes(variable)));
    const degenerate = coprimeBasis([...quotient.leadingCoefficients(), ...largestMinor(quotient.traceForm()).factors]);
    const signChanges = positives.flatMap((p) =>
      this.bounds.includes(p) ? [p] : largestMinor(quotient.multiplicationMatrix(p).map((row) => row.entries)).factors,
    );
    this.degenerate = degenerate.flatMap(splitIfUnivariate);
    this.cells = new OpenCells([...this.degenerate, ...signChanges], parameters);
  }

  /** Whether the formula holds somewhere in an open cell over the sample, which lies in an open cell itself. */
  holdsOver(start: Sample): boolean {
    const withinBounds = (sample: Sample): boolean =>
      this.bounds.map((p) => this.cells.at(p, sample)).every((p) => !isConstant(p) || leading(p) > 0n);
    for (const sample of this.cells.samples(start, withinBounds)) {
      const [basis, positives] = [this.quotient.generators, this.positives].map((list) =>
        list.map((p) => this.cells.at(p, sample)),
      );
      if (hasPositiveSolution(basis, this.unknowns, positives)) return true;
    }
    return false;
  }
}

function splitIfUnivariate(p: Sparse): Sparse[] {
  const variables = variablesOf(p);
  return variables.length > 1 ? [p] : irreducibleFactors(toDense(p)).map((factor) => fromDense(factor, variables[0]));
}

/**
 * A largest subset of `variables` that holds no leading monomial whole. Its size is the ideal's dimension,
 * over the field of any other variables. Each leading monomial must hold one of `variables`.
 */
export function independentVariables(leadingMonomials: readonly Monomial[], variables: readonly number[]): number[] {
  const supports = leadingMonomials.map((monomial) => monomialVariables(monomial).filter((v) => variables.includes(v)));
  let best: number[] = [];
  const extend = (chosen: number[], next: number): void => {
    checkBudget();
    if (chosen.length > best.length) best = chosen;
    for (let k = next; chosen.length + variables.length - k > best.length; k++) {
      const larger = [...chosen, variables[k]];
      if (!supports.some((support) => support.every((variable) => larger.includes(variable)))) extend(larger, k + 1);
    }
  };
  extend([], 0);
  return best;
}

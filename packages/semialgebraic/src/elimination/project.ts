import { type Sparse, toDense, variablesOf } from '../arithmetic/sparse.js';
import { AlgebraicNumber } from '../real/algebraic-number.js';
import { type Cell, RealSet, sampleOf } from '../real/real-set.js';
import { decideAt } from './decide.js';
import { Fibration, independentVariables } from './fibration.js';
import { type Formula, independentParts, variablesIn, withEquation } from './formula.js';
import { groebnerBasis } from './groebner.js';
import { simplify } from './simplify.js';
import { TermOrder } from './term-order.js';

const FREE = 0;

const holdsOnlyFree = (p: Sparse): boolean => variablesOf(p).every((variable) => variable === FREE);

const rootsOf = (p: Sparse): AlgebraicNumber[] => AlgebraicNumber.rootsOf(toDense(p));

/**
 * The values of variable 0, among `within`, at which the formula holds for some real values of the others.
 * With `inner`, only a subset: the cuts between open cells and the degenerate locus are left out.
 */
export function project(formula: Formula, within: RealSet, inner = false): RealSet {
  if (isFewRationals(within)) return decideEach(formula, within.boundary, within);
  const simplified = simplify(formula, FREE);
  if (!simplified) return RealSet.empty();
  const allowed = simplified.positives
    .filter(holdsOnlyFree)
    .reduce((set, p) => set.intersection(wherePositive(p)), within);
  const equation = simplified.equations.find(holdsOnlyFree);
  if (equation) return decideEach(simplified, rootsOf(equation), allowed);
  return independentParts(
    { ...simplified, positives: simplified.positives.filter((p) => !holdsOnlyFree(p)) },
    FREE,
  ).reduce((set, part) => projectPart(part, set, inner), allowed);
}

/** Putting in a rational value is cheap. An irrational one is often settled more cheaply by its neighbourhood. */
const isFewRationals = (set: RealSet): boolean =>
  set.cells().every((cell) => cell.kind === 'point' && cell.at.rational);

function wherePositive(p: Sparse): RealSet {
  const coefficients = toDense(p);
  return RealSet.where(rootsOf(p), (cell) => sampleOf(cell).signOf(coefficients) > 0);
}

function decideEach(formula: Formula, values: readonly AlgebraicNumber[], within: RealSet): RealSet {
  return RealSet.points(values.filter((value) => within.has(value) && decideAt(formula, FREE, value)));
}

function projectPart(part: Formula, within: RealSet, inner: boolean): RealSet {
  if (isFewRationals(within)) return decideEach(part, within.boundary, within);
  const quantified = variablesIn(part).filter((variable) => variable !== FREE);
  const order = new TermOrder([[FREE], quantified]);
  const basis = groebnerBasis(part.equations, order);
  const equation = basis.find(holdsOnlyFree);
  if (equation) return decideEach(withEquation(part, equation), rootsOf(equation), within);

  const heads = basis.map((p) => order.leadingMonomial(p));
  const parameters = [FREE, ...independentVariables(heads, quantified)];
  const unknowns = quantified.filter((variable) => !parameters.includes(variable));
  const blockBasis =
    parameters.length > 1 ? groebnerBasis(part.equations, new TermOrder([parameters, unknowns])) : basis;
  const fibration = new Fibration(blockBasis, part.positives, parameters, unknowns);

  const generic = overOpenCells(fibration, within);
  if (inner) return generic.intersection(within);
  // A solution off the degenerate locus lies on a sheet, which reaches over the cells on both sides of its value.
  const enclosed = generic.boundary.filter((value) =>
    generic.closure().boundary.every((end) => end.compare(value) !== 0),
  );
  let found = generic.intersection(within).union(decideEach(part, enclosed, within));
  const undecided = within.difference(RealSet.points(enclosed));
  for (const p of fibration.degenerate) {
    const rest = undecided.difference(found);
    found = found.union(holdsOnlyFree(p) ? decideEach(part, rootsOf(p), rest) : project(withEquation(part, p), rest));
  }
  return found;
}

/** The open intervals over which the formula holds in an open cell, among those whose closure meets `within`. */
function overOpenCells(fibration: Fibration, within: RealSet): RealSet {
  const holds = (cell: Cell): boolean =>
    cell.kind === 'interval' &&
    !RealSet.of(cell).closure().intersection(within).isEmpty &&
    fibration.holdsOver([AlgebraicNumber.rationalBetween(cell.lo, cell.hi)]);
  return RealSet.where(fibration.cells.cuts(), holds);
}

import { maxNorm, svd } from '@conepath/linalg';
import type { PrimalDual } from '@conepath/model';
import { type AlgebraicNumber, Polynomial, Rational } from '@conepath/semialgebraic';
import type { Labelling } from './labellings.js';
import { optimalPair } from './optimality.js';
import type { RationalProblem } from './rational-problem.js';
import { dot, type System, type Vector } from './system.js';

/** The equations may be off by this share of the solution's size: far above rounding, and far below its square root. */
const RADIUS = 1e-11;
/** A short approximate inverse serves as well as a long one. */
const INVERSE_DIGITS = 8;

/**
 * Whether a floating-point solution at ε proves that an optimal pair with these labels exists. That takes no
 * elimination, whose cost at an irrational ε grows steeply with its degree. `false` proves nothing.
 */
export function occursNear(
  problem: RationalProblem,
  labelling: Labelling,
  eps: AlgebraicNumber,
  guess: PrimalDual,
): boolean {
  const { system, primal, dual, s } = optimalPair(problem, labelling);
  const values = [
    ...inBlocks(problem, guess.x, 1 / 2),
    ...guess.y,
    ...inBlocks(problem, guess.s, 1).slice(problem.free.length),
  ];
  const point = pointWith(system, eps.toNumber(), [...primal, ...dual, ...s.flat()], values);
  return point !== null && hasSolutionNear(system, point);
}

/** A vector with each cone of size 2 given by its two edges. */
function inBlocks({ free, cones }: RationalProblem, vector: Float64Array, factor: number): number[] {
  const rest = [...vector];
  const head = rest.splice(0, free.length);
  const blocks = cones.flatMap((size) => {
    const cone = rest.splice(0, size);
    return size === 2 ? [factor * (cone[0] + cone[1]), factor * (cone[0] - cone[1])] : cone;
  });
  return [...head, ...blocks];
}

/** The point at which the entries take these values. Each entry is linear in the one variable that it may add. */
function pointWith(system: System, eps: number, entries: Vector, values: readonly number[]): number[] | null {
  const point = [eps, ...new Array<number>(system.variables - 1).fill(0)];
  const known = new Set([0]);
  for (const [k, entry] of entries.entries()) {
    const variable = entry.variables().find((candidate) => !known.has(candidate));
    if (variable === undefined) continue;
    known.add(variable);
    point[variable] = values[k] / entry.derivative(variable).evaluate(point).toNumber();
    if (!Number.isFinite(point[variable])) return null;
  }
  return point;
}

/**
 * Brouwer's theorem. Let C be about the inverse of the Jacobian, and w = point + r·C·v. If v ↦ v − F(w)/r maps the cube
 * |v| ≤ 1 into itself, it has a fixed point, where F(w) = 0. Variable 0 covers every ε that rounds to the point's.
 */
function hasSolutionNear({ equations, positives }: System, point: readonly number[]): boolean {
  const inverse = rightInverse(equations, point);
  if (!inverse) return false;
  const radius = Number((RADIUS * Math.max(1, maxNorm(point))).toPrecision(1));
  const v = equations.map((_, i) => Polynomial.variable(i + 1).multiply(radius));
  const rounding = Polynomial.variable(0).multiply(Math.max(4 * Number.EPSILON * Math.abs(point[0]), 1e-300));
  const w = [rounding, ...inverse.map((row) => dot(row, v))].map((change, j) => change.add(point[j]));
  const keepsToCube = (equation: Polynomial, i: number): boolean =>
    v[i].subtract(equation.compose(w)).norm().compare(Rational.from(radius)) <= 0;
  const staysPositive = (positive: Polynomial): boolean => {
    const value = positive.evaluate(point);
    return positive.compose(w).subtract(value).norm().compare(value) < 0;
  };
  return equations.every(keepsToCube) && positives.every(staysPositive);
}

/** The rows of the Jacobian's pseudoinverse, one for each variable but ε. `null` if the equations are dependent. */
function rightInverse(equations: Vector, point: readonly number[]): Vector[] | null {
  const unknowns = point.slice(1).map((_, j) => j + 1);
  const jacobian = equations.map((equation) => unknowns.map((j) => equation.derivative(j).evaluate(point).toNumber()));
  if (!jacobian.flat().every(Number.isFinite)) return null;
  const { values, left, right } = svd(jacobian, unknowns.length);
  if (!(values[equations.length - 1] > RADIUS * values[0])) return null;
  const entry = (j: number, i: number): number =>
    values.reduce((sum, value, k) => sum + (right[k][j] * left[k][i]) / value, 0);
  return unknowns.map((_, j) => equations.map((_, i) => Polynomial.from(entry(j, i).toPrecision(INVERSE_DIGITS))));
}

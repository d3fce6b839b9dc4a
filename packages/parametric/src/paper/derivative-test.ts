import { maxNorm } from '@conepath/linalg';
import type { Label, PrimalDual, StandardForm } from '@conepath/model';
import { Linearization } from './linearization.js';
import { normalize, powerOfTwoNear } from './normalized.js';
import { Reformulation } from './reformulation.js';
import { type Depth, expand, type Series } from './series.js';
import { epsScale } from './start.js';
import { DATA_NOISE } from './tolerances.js';

/** The derivatives of one quantity of Theorem 3.4. */
export interface DerivativeTest {
  /** The cone's index, from 0. */
  readonly cone: number;
  /** `v` for a T3 cone, `det` for a T2 cone, and `u1`, `u2`, … for the entries of a T1 cone. */
  readonly quantity: string;
  /** From order 1 on, as computed. */
  readonly derivatives: readonly number[];
  /** For each order, the size under which the rounding of the data could explain the derivative. */
  readonly noise: readonly number[];
}

export interface Derivatives {
  readonly tests: readonly DerivativeTest[];
  /** The first order at which some quantity has a derivative above its noise. */
  readonly order: number | null;
  readonly rayTurns: boolean;
}

const SHAKES = 3;
/** The noise is this many times the largest change that a shake made. */
const SAFETY = 10;
/** What double-double arithmetic itself may leave, relative to the largest coefficient of the same order. */
const ARITHMETIC_NOISE = 1e-22;

/** Rounds and polishes the solution, and expands it from one factorization. `null` if the Jacobian is too ill-conditioned, or time runs out. */
export function differentiate(
  original: StandardForm,
  partition: readonly Label[],
  optimum: PrimalDual,
  eps: number,
  depth: Depth,
): Derivatives | null {
  const { form, solution, xUnits, sUnits } = normalize(original, optimum, eps);
  const G = new Reformulation(form, partition);
  const system = G.system(form);
  const { unknowns, units } = G.round(solution);
  const start = system.point(unknowns, eps);
  const linear = new Linearization(system, start, units, 0);
  const unit = powerOfTwoNear(epsScale(form, eps));
  const systems = [system, ...Array.from({ length: SHAKES }, (_, seed) => G.system(shaken(form, seed)))];
  const expansions = systems.map((equations) => expand(equations, linear, start, unit, depth));
  if (!expansions.every((series) => series !== null)) return null;

  const floor = noiseFloor(expansions[0], units);
  const [quantities, ...shakenQuantities] = expansions.map((series) => G.quantities(series));
  const tests = quantities.map(({ cone, head, name, coefficients }, q) => {
    const size = { v: xUnits[head] / sUnits[head], det: xUnits[head] ** 2 }[name] ?? xUnits[head];
    const others = shakenQuantities.map((list) => list[q].coefficients);
    const [derivatives, noise] = [coefficients, noiseOf(coefficients, others, floor)].map((list) =>
      toDerivatives(list, unit, size),
    );
    return { cone, quantity: name, derivatives, noise };
  });
  const [turning, ...shakenTurning] = expansions.map((series) => G.turning(series));
  const rayTurns = turning.some((coefficients, r) => {
    const others = shakenTurning.map((list) => list[r]);
    return noiseOf(coefficients, others, floor).some((noise, k) => Math.abs(coefficients[k]) > noise);
  });
  const first = Array.from({ length: depth.orders }, (_, k) =>
    tests.some((test) => Math.abs(test.derivatives[k]) > test.noise[k]),
  ).indexOf(true);
  return { tests, order: first < 0 ? null : first + 1, rayTurns };
}

/** The data with errors like those of rounding. A zero in a vector is shaken too, as it may be a rounded difference. */
function shaken(form: StandardForm, seed: number): StandardForm {
  let count = seed;
  const error = (size: number): number => {
    count += SHAKES;
    return DATA_NOISE * size * Math.sin(count * count);
  };
  const shake = (vector: Float64Array): Float64Array => {
    const sizes = vector
      .map(Math.abs)
      .filter((size) => size > DATA_NOISE * maxNorm(vector))
      .sort();
    return vector.map((entry) => entry + error(Math.abs(entry) + (sizes[sizes.length >> 1] ?? 0)));
  };
  const A = { ...form.A, value: form.A.value.map((entry) => entry + error(entry)) };
  return { ...form, A, b: shake(form.b), c: shake(form.c), bBar: shake(form.bBar), cBar: shake(form.cBar) };
}

/** Errors of one order feed the next, so the floor grows at the fastest rate that the series shows. */
function noiseFloor(series: Series, units: Float64Array): number[] {
  const rates = series.slice(1).map(({ hi }, k) => maxNorm(units.map((unit, j) => hi[j] / unit)) ** (1 / (k + 1)));
  return series.map((_, k) => ARITHMETIC_NOISE * Math.max(1, ...rates) ** k);
}

function noiseOf(
  coefficients: readonly number[],
  others: readonly (readonly number[])[],
  floor: readonly number[],
): number[] {
  return coefficients.map(
    (value, k) => floor[k] + SAFETY * Math.max(...others.map((other) => Math.abs(other[k] - value))),
  );
}

function toDerivatives(coefficients: readonly number[], unit: number, size: number): number[] {
  let factor = size;
  return coefficients.slice(1).map((coefficient, k) => {
    factor *= (k + 1) / unit;
    return coefficient * factor;
  });
}

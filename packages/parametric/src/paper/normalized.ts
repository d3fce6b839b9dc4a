import { maxNorm } from '@conepath/linalg';
import { applyScaling, equilibrate, type PrimalDual, programAt, type StandardForm } from '@conepath/model';

/** A problem and its solution in units in which A, x and s have entries near 1. All factors are powers of 2. */
export interface Normalized {
  readonly form: StandardForm;
  readonly solution: PrimalDual;
  /** For each variable, the factor that leads back to its x, and to its s. */
  readonly xUnits: Float64Array;
  readonly sUnits: Float64Array;
}

/** It scales without rounding. */
export const powerOfTwoNear = (size: number): number => 2 ** Math.round(Math.log2(size || 1));

export function normalize(original: StandardForm, { x, y, s }: PrimalDual, eps: number): Normalized {
  const { row, column } = equilibrate(programAt(original, eps));
  const form = applyScaling(original, { row, column });
  const scaled = {
    x: x.map((v, j) => v / column[j]),
    y: y.map((v, i) => v / row[i]),
    s: s.map((v, j) => v * column[j]),
  };
  const primal = powerOfTwoNear(maxNorm(scaled.x));
  const dual = powerOfTwoNear(Math.max(maxNorm(scaled.y), maxNorm(scaled.s)));
  const over = (unit: number, vector: Float64Array): Float64Array => vector.map((v) => v / unit);
  return {
    form: {
      ...form,
      b: over(primal, form.b),
      bBar: over(primal, form.bBar),
      c: over(dual, form.c),
      cBar: over(dual, form.cBar),
    },
    solution: { x: over(primal, scaled.x), y: over(dual, scaled.y), s: over(dual, scaled.s) },
    xUnits: column.map((factor) => primal * factor),
    sUnits: column.map((factor) => dual / factor),
  };
}

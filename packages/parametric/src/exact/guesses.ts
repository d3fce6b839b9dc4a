import { fromDense, toDense } from '@conepath/linalg';
import { type Label, type PrimalDual, programAt, type StandardForm } from '@conepath/model';
import { fromStandardForm } from '@conepath/model/internal';
import { type OptimalSolution, solve } from '@conepath/partition';
import type { Exclusion } from './certificates.js';

/** Answers of the floating-point solver, or `null` where it finds no optimum. They only say what to try first. */
export class Guesses {
  constructor(private readonly form: StandardForm) {}

  at(eps: number): Label[] | null {
    return labelsOf(optimum(this.form, eps));
  }

  pairAt(eps: number): PrimalDual | null {
    return optimum(this.form, eps);
  }

  /** The partition of the program whose optimum is the last ε, upward or downward, without a certificate of this kind. */
  atLimit(kind: Exclusion, side: 1 | -1): Label[] | null {
    const { free, cones, A, b, c, bBar, cBar } = this.form;
    const still = (rows: number[][], rhs: number[], cost: number[]): StandardForm => ({
      free: free + cost.length - c.length,
      cones,
      A: fromDense(rows, cost.length),
      b: Float64Array.from(rhs),
      c: Float64Array.from(cost),
      bBar: new Float64Array(rhs.length),
      cBar: new Float64Array(cost.length),
    });
    const rows = toDense(A).map((row) => [...row]);
    // The least cᵀd with Ad = 0 and c̄ᵀd = ∓1; or the farthest ε, as a first free variable, with Ax − ε b̄ = b.
    const program =
      kind === 'improving'
        ? still([...rows, [...cBar]], [...b.map(() => 0), -side], [...c])
        : still(
            rows.map((row, i) => [-bBar[i], ...row]),
            [...b],
            [-side, ...c.map(() => 0)],
          );
    return labelsOf(optimum(program, 0));
  }
}

function optimum(form: StandardForm, eps: number): OptimalSolution | null {
  const { b, c } = programAt(form, eps);
  if (![...b, ...c].every(Number.isFinite)) return null;
  const solution = solve(fromStandardForm(form), { at: eps });
  return solution.status === 'optimal' ? solution : null;
}

const labelsOf = (solution: OptimalSolution | null): Label[] | null =>
  solution?.partition?.map((label) => label ?? 'T1') ?? null;

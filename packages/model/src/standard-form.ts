import type { SparseMatrix } from '@conepath/linalg';

/** min cᵀx with Ax = b, where x is `free` free variables followed by one block for each Lorentz cone. */
export interface ConeProgram {
  readonly free: number;
  /** The cones' sizes, in the order of the variables. A cone of size 1 is x ≥ 0. */
  readonly cones: Int32Array;
  readonly A: SparseMatrix;
  readonly b: Float64Array;
  readonly c: Float64Array;
}

/** min (c + ε cBar)ᵀx with Ax = b + ε bBar. A direction that is not given is all zeros. */
export interface StandardForm extends ConeProgram {
  readonly cBar: Float64Array;
  readonly bBar: Float64Array;
}

/** A primal and dual point, with Aᵀy + s = c. s is as long as x, and zero on the free variables. */
export interface PrimalDual {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
}

/** The cone program that `form` is at one ε. */
export function programAt(form: StandardForm, eps: number): ConeProgram {
  const { free, cones, A } = form;
  return {
    free,
    cones,
    A,
    b: form.b.map((v, i) => v + eps * form.bBar[i]),
    c: form.c.map((v, j) => v + eps * form.cBar[j]),
  };
}

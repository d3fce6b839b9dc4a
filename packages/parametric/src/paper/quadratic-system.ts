import type { Triplets } from '@conepath/linalg';
import type { StandardForm } from '@conepath/model';
import { addEntry } from '@conepath/partition/internal';

/** coefficient · w[a] · w[b] */
export interface Term {
  readonly row: number;
  readonly coefficient: number;
  readonly a: number;
  readonly b: number;
}

/**
 * As many equations as unknowns, each of degree 2 at most: the form of both F and G.
 * A point w lists the unknowns, then ε, then the number 1, so that every term is a product of two entries.
 */
export class QuadraticSystem {
  readonly terms: Term[] = [];
  /** The places of ε and of 1 in a point. */
  readonly eps: number;
  readonly one: number;

  constructor(readonly size: number) {
    this.eps = size;
    this.one = size + 1;
  }

  add(row: number, coefficient: number, a = this.one, b = this.one): void {
    if (coefficient !== 0) this.terms.push({ row, coefficient, a, b });
  }

  /**
   * Fills the first rows with sign · Ax − b − ε b̄, and the next with Aᵀy − c − ε c̄.
   * The unknowns begin with x and y, or with u = −x and w = y.
   */
  addLinearParts({ A, b, bBar, c, cBar }: StandardForm, sign: 1 | -1): void {
    for (let i = 0; i < A.rows; i++) {
      this.add(i, -b[i]);
      this.add(i, -bBar[i], this.eps);
    }
    for (let j = 0; j < A.cols; j++) {
      for (let p = A.start[j]; p < A.start[j + 1]; p++) {
        this.add(A.index[p], sign * A.value[p], j);
        this.add(A.rows + j, A.value[p], A.cols + A.index[p]);
      }
      this.add(A.rows + j, -c[j]);
      this.add(A.rows + j, -cBar[j], this.eps);
    }
  }

  point(unknowns: readonly number[], eps: number): Float64Array {
    return Float64Array.from([...unknowns, eps, 1]);
  }

  residual(w: Float64Array): Float64Array {
    const residual = new Float64Array(this.size);
    for (const { row, coefficient, a, b } of this.terms) residual[row] += coefficient * w[a] * w[b];
    return residual;
  }

  /** The Jacobian by the unknowns, and the derivative by ε. */
  derivatives(w: Float64Array): { jacobian: Triplets; byEps: Float64Array } {
    const { size } = this;
    const byEps = new Float64Array(size);
    const jacobian: Triplets = { rows: size, cols: size, i: [], j: [], v: [] };
    // Two terms of one row never share an unknown, so no place is listed twice.
    const add = (row: number, column: number, value: number): void => {
      if (column < size) addEntry(jacobian, row, column, value);
      else if (column === this.eps) byEps[row] += value;
    };
    for (const { row, coefficient, a, b } of this.terms) {
      add(row, a, (a === b ? 2 : 1) * coefficient * w[b]);
      if (a !== b) add(row, b, coefficient * w[a]);
    }
    return { jacobian, byEps };
  }
}

/** Where each cone's variables lie in x. */
export function coneRanges({ free, cones }: StandardForm): { head: number; end: number }[] {
  let end = free;
  return Array.from(cones, (size) => {
    end += size;
    return { head: end - size, end };
  });
}

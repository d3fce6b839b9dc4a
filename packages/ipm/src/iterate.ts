import { addMultiple, workReals } from '@conepath/linalg';

/** A point or direction of the homogeneous embedding: Ax = bτ, Aᵀy + s = cτ, bᵀy − cᵀx = κ. */
export class Iterate {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
  tau = 1;
  kappa = 1;

  constructor(rows: number, cols: number) {
    this.x = workReals(cols);
    this.y = workReals(rows);
    this.s = workReals(cols);
  }

  copy(other: Iterate): void {
    this.x.set(other.x);
    this.y.set(other.y);
    this.s.set(other.s);
    this.tau = other.tau;
    this.kappa = other.kappa;
  }

  /** this += step · direction. */
  advance(step: number, direction: Iterate): void {
    addMultiple(this.x, step, direction.x);
    addMultiple(this.y, step, direction.y);
    addMultiple(this.s, step, direction.s);
    this.tau += step * direction.tau;
    this.kappa += step * direction.kappa;
  }
}

/** uᵀv, over the length of u. */
export function inner(u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

import { type EliminateOptions, eliminate, Polynomial, type RealSet } from '@conepath/semialgebraic';
import type { Place } from './labellings.js';
import type { Column, RationalProblem } from './rational-problem.js';

export type Vector = readonly Polynomial[];

/** R = diag(1, −1, …, −1), applied to v. */
export const reflect = (v: Vector): Vector => v.map((entry, k) => (k === 0 ? entry : entry.negate()));

export const times = (factor: Polynomial, v: Vector): Vector => v.map((entry) => entry.multiply(factor));

export const dot = (u: Vector, v: Vector): Polynomial => Polynomial.sum(u.map((entry, k) => entry.multiply(v[k])));

/** Equations and strict inequalities about one problem, in ε and in as many other variables as are asked for. */
export class System {
  readonly eps = Polynomial.variable(0);
  /** The free variables' columns, then the blocks'. */
  readonly columns: readonly Column[];
  readonly equations: Polynomial[] = [];
  readonly positives: Polynomial[] = [];
  /** How many there are so far, with ε. */
  variables = 1;

  constructor(readonly problem: RationalProblem) {
    this.columns = [...problem.free, ...problem.blocks.flat()];
  }

  /** c + ε c̄ */
  cost(): Vector {
    return this.columns.map(({ c, cBar }) => c.add(cBar.multiply(this.eps)));
  }

  /** b + ε b̄ */
  rhs(): Vector {
    return this.problem.b.map((b, i) => b.add(this.problem.bBar[i].multiply(this.eps)));
  }

  unknowns(count: number): Vector {
    return Array.from({ length: count }, () => Polynomial.variable(this.variables++));
  }

  zeros(count: number): Vector {
    return new Array<Polynomial>(count).fill(Polynomial.from(0n));
  }

  /** A new vector that lies at this place in a cone. */
  placed(place: Place, size: number): Vector {
    if (place === 'zero') return this.zeros(size);
    const v = this.unknowns(size);
    this.requirePositive(v[0]);
    if (place === 'boundary') this.requireZero(dot(v, reflect(v)));
    else if (size > 1) this.requirePositive(dot(v, reflect(v)));
    return v;
  }

  requireZero(p: Polynomial): void {
    if (!p.isZero) this.equations.push(p);
  }

  requirePositive(p: Polynomial): void {
    this.positives.push(p);
  }

  /** Ax = rhs, where x is these blocks after new free variables. Returns the whole x. */
  requirePrimal(blocks: readonly Vector[], rhs: Vector): Vector {
    const x = [...this.unknowns(this.problem.free.length), ...blocks.flat()];
    rhs.forEach((value, i) => {
      const row = this.columns.map(({ entries }) => entries[i]);
      this.requireZero(dot(row, x).subtract(value));
    });
    return x;
  }

  /** Aᵀy + s = cost, where s is these blocks after zeros for the free variables. Returns the new y. */
  requireDual(blocks: readonly Vector[], cost: Vector): Vector {
    const y = this.unknowns(this.problem.b.length);
    const s = [...this.zeros(this.problem.free.length), ...blocks.flat()];
    this.columns.forEach(({ entries }, j) => {
      this.requireZero(dot(entries, y).add(s[j]).subtract(cost[j]));
    });
    return y;
  }

  /** The ε in `within` at which the system has a real solution. */
  solvable(within: RealSet, options?: EliminateOptions): RealSet {
    return eliminate(this.equations, this.positives, within, options);
  }
}

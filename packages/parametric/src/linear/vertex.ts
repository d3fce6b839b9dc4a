import { type Block, ROUNDING, type Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import { Doubt } from './doubt.js';
import { Half } from './half.js';
import { jitter } from './jitter.js';
import type { Repair, Simplex } from './simplex.js';
import { LARGEST_ERROR, WIDE } from './tolerances.js';

const MAX_REPAIRS = 16;

/** A variable that reaches zero after `distance` of travel. */
export interface Breakpoint {
  readonly half: Half;
  readonly variable: number;
  readonly distance: number;
}

/** The proof that a side has no solution: a variable with the wrong sign, or about to get it, that nothing can mend. */
export interface Wall {
  readonly half: Half;
  readonly variable: number;
  /** Whether η itself is still in the domain. */
  readonly isAhead: boolean;
}

/** What a problem is if a side has no solution. The primal side is always tried first. */
export function statusWithout(side: Side): 'infeasible' | 'unbounded' {
  return side === 'primal' ? 'infeasible' : 'unbounded';
}

/** A basic solution that travels along η: the parametric simplex method. */
export class Vertex {
  readonly primal: Half;
  readonly dual: Half;
  readonly halves: readonly Half[];
  eta = 0;
  heading: Heading = 1;
  /** The weight of η as a computed number. */
  private drift = 0;
  private readonly before: Float64Array;

  constructor(
    readonly simplex: Simplex,
    block: Block,
  ) {
    this.primal = new Half('primal', simplex.dictionary);
    this.dual = new Half('dual', simplex.dictionary);
    this.halves = [this.primal, this.dual];
    this.before = simplex.dictionary.vector();
    this.load(block);
  }

  /** An estimate of the absolute error of η. */
  get error(): number {
    return 2 * ROUNDING * (this.drift + Math.abs(this.eta));
  }

  /** y. */
  duals(): Float64Array {
    return this.dual.value.entries.subarray(this.simplex.dictionary.end).map((entry) => 0 - entry);
  }

  /** The worst relative residual of the equations here. The signs and complementarity are exact. */
  residual(): number {
    return Math.max(this.primal.residual(), this.dual.residual());
  }

  /** Takes other data for the same matrix. `place` or `face` has to follow. */
  load(block: Block): void {
    for (const half of this.halves) half.load(block);
  }

  /** Goes to an η with the present basis, optimal or not. */
  place(eta: number, heading: Heading): void {
    this.eta = eta;
    this.drift = 0;
    this.face(heading);
  }

  /** Returns a function that brings the vertex back to this η and this basis. `face` has to follow it. */
  mark(): () => void {
    const { eta, drift } = this;
    const { basis } = this.simplex.dictionary;
    const saved = basis.save();
    return () => {
      this.eta = eta;
      this.drift = drift;
      basis.restore(saved);
    };
  }

  face(heading: Heading): void {
    this.heading = heading;
    this.measure();
  }

  /** Pivots until the basis is optimal at η. */
  optimize(): Wall | undefined {
    return this.repairUntilSound(false);
  }

  /** Pivots until the basis is optimal at η and a little way ahead. */
  cross(): Wall | undefined {
    return this.repairUntilSound(true);
  }

  /** As `cross`, and says whether the partition may have changed. If one half is still, it does only as that jumps. */
  crossAndCompare(): Wall | 'same' | 'changed' {
    const still = this.halves.find(({ moves }) => !moves)?.value.entries;
    if (still) this.before.set(still);
    const wall = this.cross();
    if (wall || !still) return wall ?? 'changed';
    // A vertex is determined by its support.
    const { first, end } = this.simplex.dictionary;
    for (let j = first; j < end; j++) if ((still[j] === 0) !== (this.before[j] === 0)) return 'changed';
    return 'same';
  }

  /** Where the basis stops being optimal. Of variables that vanish together it names the most accurate. */
  nextBreakpoint(): Breakpoint | undefined {
    const { first, end } = this.simplex.dictionary;
    let next: Breakpoint | undefined;
    let latest = Number.POSITIVE_INFINITY;
    for (const half of this.halves) {
      if (!half.moves) continue;
      const { value, rate } = half;
      for (let j = first; j < end; j++) {
        if (!(rate.entries[j] < 0)) continue;
        const distance = value.entries[j] / -rate.entries[j];
        const blur = (WIDE.zero * (value.estimates[j] + distance * rate.estimates[j])) / -rate.entries[j];
        if (distance + blur >= latest) continue;
        latest = distance + blur;
        next = { half, variable: j, distance };
      }
    }
    return next;
  }

  /** Goes to the η at which a variable is zero. Its rate must not be. */
  moveToRoot({ half, variable }: Breakpoint | Wall): void {
    const { value } = half;
    const rate = this.heading * half.rate.entries[variable];
    this.eta -= value.entries[variable] / rate;
    half.measureValues(this.eta);
    const weight = value.weight(variable);
    if (Math.abs(value.entries[variable]) > ROUNDING * weight) {
      this.eta -= value.entries[variable] / rate;
      half.measureValues(this.eta);
    }
    this.drift = weight / Math.abs(rate);
    if (!(this.error <= LARGEST_ERROR * Math.max(1, Math.abs(this.eta)))) {
      throw new Doubt('a breakpoint is ill-conditioned');
    }
    for (const each of this.halves) {
      if (!each.moves) continue;
      if (each !== half) each.measureValues(this.eta);
      each.roundValues(this.drift);
    }
    if (value.entries[variable] !== 0) throw new Doubt('a breakpoint cannot be located');
  }

  private measure(): void {
    for (const half of this.halves) {
      half.measureRates(this.heading);
      half.measureValues(this.eta);
      half.roundValues(this.drift);
    }
  }

  /** Each repair works on updated numbers, so its outcome counts only once a new measurement bears it out. */
  private repairUntilSound(looksAhead: boolean): Wall | undefined {
    for (let count = 0; count < MAX_REPAIRS; count++) {
      const fault = this.firstFault(looksAhead);
      if (!fault || !this.isSigned(fault.variable)) return fault;
      const variable = this.simplex.repair(this.repairOf(fault));
      this.measure();
      if (variable >= 0 && this.isAtFault(fault.half, variable, fault.isAhead)) return { ...fault, variable };
    }
    throw new Doubt('the pivots do not settle');
  }

  /** Values come before rates, and the primal side before the dual, as each repair keeps what the earlier ones won. */
  private firstFault(looksAhead: boolean): Wall | undefined {
    const { size } = this.simplex.dictionary;
    for (const isAhead of looksAhead ? [false, true] : [false]) {
      for (const half of this.halves) {
        if (isAhead && !half.moves) continue;
        let found = -1;
        const { entries } = isAhead ? half.rate : half.value;
        for (let j = 0; j < size; j++) {
          if (entries[j] === 0 || !this.isAtFault(half, j, isAhead)) continue;
          if (found < 0 || !this.isSigned(j)) found = j;
        }
        if (found >= 0) return { half, variable: found, isAhead };
      }
    }
    return undefined;
  }

  /** An artificial x and the s of a free variable have to be zero. */
  private isAtFault({ side, value, rate }: Half, j: number, isAhead: boolean): boolean {
    if (isAhead && value.entries[j] !== 0) return false;
    const entry = (isAhead ? rate : value).entries[j];
    return this.isSigned(j) ? entry < 0 : entry !== 0 && this.simplex.dictionary.isBound(side, j);
  }

  private isSigned(variable: number): boolean {
    const { first, end } = this.simplex.dictionary;
    return variable >= first && variable < end;
  }

  private repairOf({ half, isAhead }: Wall): Repair {
    const { primal, dual } = this;
    const [x, s] = [primal.value.entries, dual.value.entries];
    if (half === dual) {
      if (!isAhead) return { wanted: s, keys: [x] };
      return { wanted: dual.rate.entries, among: s, keys: primal.moves ? [x, primal.rate.entries] : [x] };
    }
    if (isAhead) return { wanted: primal.rate.entries, among: x, keys: [s] };
    // Feasibility does not depend on the costs, so those with the wrong sign are replaced for now.
    const { first, end } = this.simplex.dictionary;
    for (let j = first; j < end; j++) if (s[j] < 0) s[j] *= -jitter(j);
    return { wanted: x, keys: [s] };
  }
}

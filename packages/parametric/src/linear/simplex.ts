import { maxNorm } from '@conepath/linalg';
import { type Effort, opposite } from '@conepath/partition/internal';
import type { Dictionary } from './dictionary.js';
import { Doubt } from './doubt.js';
import { jitter } from './jitter.js';
import { Measurement } from './measurement.js';
import { PIVOT_MISMATCH, ROUGH_ZERO, SMALL_PIVOT, TIE } from './tolerances.js';

const PIVOTS_PER_VARIABLE = 20;

/** A run of pivots that mends the signs of one side and keeps those of the other. Its vectors follow the pivots. */
export interface Repair {
  /** The vector whose negative entries are to go. */
  readonly wanted: Float64Array;
  /** Only the variables that are zero here need mending. Default: all. */
  readonly among?: Float64Array;
  /** Vectors of the other side, which stay lexicographically nonnegative. */
  readonly keys: readonly Float64Array[];
  /** Only the variables that are zero here have to. Default: all. */
  readonly blockers?: Float64Array;
}

/** The primal and the dual simplex method, which are one method on a `Dictionary`. */
export class Simplex {
  /** The line of the variable that is being mended, and of the one that it is exchanged with. */
  readonly line: Float64Array;
  private readonly crossLine: Float64Array;
  /** A last key, which breaks every tie and so prevents cycling. */
  private readonly perturbation: Float64Array;
  /** Harris's Devex estimates of the squared lengths of the lines. */
  private readonly lengths: Float64Array;
  private measurement: Measurement | undefined;

  constructor(
    readonly dictionary: Dictionary,
    private readonly effort: Effort,
  ) {
    this.line = dictionary.vector();
    this.crossLine = dictionary.vector();
    this.perturbation = dictionary.vector();
    this.lengths = dictionary.vector();
  }

  /** Returns −1 when all is mended. Otherwise it returns a variable that nothing can mend, and `line` is the proof. */
  repair(task: Repair): number {
    const { dictionary, line, crossLine, perturbation, lengths } = this;
    const { wanted, keys } = task;
    lengths.fill(1);
    perturbation.fill(0);
    for (let count = 0; count < PIVOTS_PER_VARIABLE * dictionary.size; count++) {
      const variable = this.mostNegative(task);
      if (variable < 0) return -1;
      const partner = this.findPartner(variable, task);
      if (partner < 0) return variable;
      const isDegenerate = keys.every((key) => key[partner] === 0);
      for (const key of keys) follow(key, line, partner);
      if (keys.length > 0) clip(keys[0], dictionary);
      if (isDegenerate) follow(perturbation, line, partner);
      else perturbation.fill(0);
      follow(wanted, crossLine, variable);
      this.updateLengths(variable);
      this.exchange(variable, partner);
    }
    throw new Doubt('the simplex method does not end');
  }

  /**
   * Moves a variable to the other side if it can go there, and keeps `guide`, a vector of that side, as near to
   * nonnegative as a large pivot allows. `slack` is how far from zero the guide's zeros may be.
   */
  evict(variable: number, guide: Float64Array, slack: number): void {
    const { dictionary, line } = this;
    const side = opposite(dictionary.sideOf(variable));
    const choose = (): number => {
      let best = -1;
      let rate = 0;
      for (let j = 0; j < dictionary.size; j++) {
        if (line[j] === 0 || j === variable || !dictionary.isBound(side, j)) continue;
        const own = Math.abs(line[j]) / (Math.abs(guide[j]) + slack);
        if (own <= rate) continue;
        best = j;
        rate = own;
      }
      return best;
    };
    const partner = this.withLines(variable, choose);
    if (partner < 0) return;
    follow(guide, line, partner);
    this.exchange(variable, partner);
  }

  private mostNegative({ wanted, among }: Repair): number {
    const { lengths } = this;
    let best = -1;
    let score = -1;
    for (let j = this.dictionary.first, { end } = this.dictionary; j < end; j++) {
      const entry = wanted[j];
      if (entry >= 0 || (among && among[j] !== 0) || entry * entry <= score * lengths[j]) continue;
      best = j;
      score = (entry * entry) / lengths[j];
    }
    return best;
  }

  private findPartner(variable: number, task: Repair): number {
    return this.withLines(variable, () => this.firstToVanish(task));
  }

  /** Computes a variable's line, lets `choose` pick a partner from it, and computes the partner's line. */
  private withLines(variable: number, choose: () => number): number {
    const { line, crossLine } = this;
    this.effort.check();
    const largest = this.roughLine(variable, line);
    let partner = choose();
    if (partner >= 0 && Math.abs(line[partner]) >= SMALL_PIVOT * largest) {
      this.roughLine(partner, crossLine);
      if (this.linesAgree(variable, partner)) return partner;
      this.dictionary.basis.refresh();
    }
    this.sureLine(variable, line);
    partner = choose();
    if (partner >= 0) this.sureLine(partner, crossLine);
    if (partner >= 0 && crossLine[variable] === 0) throw new Doubt('a pivot is too small');
    return partner;
  }

  private linesAgree(variable: number, partner: number): boolean {
    const pivot = this.line[partner];
    return Math.abs(pivot + this.crossLine[variable]) <= PIVOT_MISMATCH * Math.abs(pivot);
  }

  /** A variable's line is how the side that does not hold it changes as it rises there by 1. Returns its largest entry. */
  private roughLine(variable: number, line: Float64Array): number {
    const side = opposite(this.dictionary.sideOf(variable));
    line.fill(0);
    line[variable] = -1;
    this.dictionary.reduce(side, line);
    this.dictionary.dropResiduals(side, line);
    line[variable] = 1;
    const largest = maxNorm(line);
    for (let j = 0; j < line.length; j++) if (Math.abs(line[j]) < ROUGH_ZERO * largest) line[j] = 0;
    line[variable] = 1;
    return largest;
  }

  private sureLine(variable: number, line: Float64Array): void {
    this.measurement ??= new Measurement(this.dictionary);
    line.fill(0);
    line[variable] = -1;
    this.measurement.take(opposite(this.dictionary.sideOf(variable)), line);
    this.measurement.roundSurely();
    line.set(this.measurement.entries);
    line[variable] = 1;
  }

  /** The lexicographic ratio test. Ties go to the perturbation, which favours large pivots. */
  private firstToVanish({ keys, blockers }: Repair): number {
    const { line, perturbation } = this;
    let best = -1;
    for (let j = this.dictionary.first, { end } = this.dictionary; j < end; j++) {
      if (!(line[j] < 0) || (blockers && blockers[j] !== 0)) continue;
      if (!(perturbation[j] > 0)) perturbation[j] = jitter(j);
      if (best < 0 || this.vanishesBefore(j, best, keys)) best = j;
    }
    return best;
  }

  private vanishesBefore(j: number, other: number, keys: readonly Float64Array[]): boolean {
    const { line, perturbation } = this;
    for (let k = 0; k < keys.length; k++) {
      const own = keys[k][j] * -line[other];
      const rival = keys[k][other] * -line[j];
      if (Math.abs(own - rival) > TIE * Math.abs(rival)) return own < rival;
    }
    return perturbation[j] * -line[other] < perturbation[other] * -line[j];
  }

  private updateLengths(variable: number): void {
    const { crossLine, lengths } = this;
    const factor = lengths[variable] / crossLine[variable] ** 2;
    for (let j = this.dictionary.first, { end } = this.dictionary; j < end; j++) {
      const length = crossLine[j] * crossLine[j] * factor;
      if (length > lengths[j]) lengths[j] = length;
    }
  }

  private exchange(variable: number, partner: number): void {
    const { dictionary } = this;
    if (dictionary.sideOf(variable) === 'dual') dictionary.basis.exchange(variable, partner, this.line);
    else dictionary.basis.exchange(partner, variable, this.crossLine);
  }
}

/** Moves a vector along a line until the given entry is zero. */
function follow(v: Float64Array, line: Float64Array, vanishing: number): void {
  const step = -v[vanishing] / line[vanishing];
  if (step === 0) return;
  for (let j = 0; j < v.length; j++) {
    if (line[j] === 0) continue;
    const entry = v[j] + step * line[j];
    v[j] = Math.abs(entry) <= TIE * Math.abs(v[j]) ? 0 : entry;
  }
  v[vanishing] = 0;
}

function clip(v: Float64Array, { first, end }: Dictionary): void {
  for (let j = first; j < end; j++) if (v[j] < 0) v[j] = 0;
}

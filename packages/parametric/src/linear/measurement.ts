import { maxNorm } from '@conepath/linalg';
import { opposite, ROUNDING, type Side } from '@conepath/partition/internal';
import type { Dictionary } from './dictionary.js';
import { Doubt } from './doubt.js';
import { jitter } from './jitter.js';
import { CORRECTION_REMAINDER, ESTIMATE_SLACK, NARROW, REFINED, SMALL, UNREFINED, WIDE } from './tolerances.js';

const MAX_REFINEMENTS = 3;

/** The weight of η, and the rates at which it passes into a vector's entries. */
export interface Drift {
  readonly weight: number;
  readonly rates: Float64Array;
}

/** A reduced vector in which each entry is judged against its own rounding error, so that zeros are exact. */
export class Measurement {
  readonly entries: Float64Array;
  /** A random estimate of each entry's weight, which is never too large. */
  readonly estimates: Float64Array;
  /** The size of the terms of each equation. */
  readonly terms: Float64Array;
  private readonly work: Float64Array;
  private side: Side = 'primal';
  /** What the last correction may have left in any entry. */
  private floor = 0;
  /** The largest entry, or the largest of the data. */
  private largest = 0;
  private isRefined = true;

  constructor(private readonly dictionary: Dictionary) {
    this.entries = dictionary.vector();
    this.estimates = dictionary.vector();
    this.terms = dictionary.vector();
    this.work = dictionary.vector();
  }

  /** Reduces `data`, whose own terms have the given sizes, to the accuracy that each entry's weight allows. */
  take(side: Side, data: Float64Array, sizes: Float64Array = data): void {
    const { dictionary, entries, estimates, terms } = this;
    this.side = side;
    const change = this.refine(data);
    this.largest = Math.max(maxNorm(entries), maxNorm(sizes));
    this.isRefined = change <= UNREFINED * this.largest;
    // A correction under the spacing of doubles is lost in the entry that it is meant for, but not in others.
    this.floor = CORRECTION_REMAINDER * Math.max(change, ROUNDING * this.largest);
    for (let j = 0; j < terms.length; j++) terms[j] = Math.abs(sizes[j]);
    dictionary.addTerms(side, entries, terms);
    for (let j = 0; j < terms.length; j++) estimates[j] = terms[j] === 0 ? 0 : terms[j] * (2 * jitter(j) - 3);
    dictionary.reduce(side, estimates);
    for (let j = 0; j < terms.length; j++) estimates[j] = Math.abs(estimates[j]);
  }

  /** An entry's weight: each equation's terms, times the share of them that reaches it. It costs one solve. */
  weight(variable: number): number {
    const { dictionary, terms, work } = this;
    work.fill(0);
    work[variable] = 1;
    dictionary.reduce(opposite(this.side), work);
    let sum = terms[variable];
    for (let j = 0; j < work.length; j++) sum += Math.abs(work[j]) * terms[j];
    return sum;
  }

  /** Sets the entries that are only rounding error to zero. Returns the variables whose signs are not sure. */
  round(drift?: Drift): number[] {
    const { entries, estimates, floor, dictionary, side } = this;
    const unsure: number[] = [];
    for (let j = 0; j < entries.length; j++) {
      const size = Math.abs(entries[j]);
      if (size === 0) continue;
      const moved = drift ? drift.weight * Math.abs(drift.rates[j]) : 0;
      if (size > floor && size > WIDE.sure * (ESTIMATE_SLACK * estimates[j] + moved)) continue;
      if (size <= floor || size <= this.threshold('zero', estimates[j] + moved)) entries[j] = 0;
      else if (dictionary.isBound(side, j)) {
        const weight = this.weight(j) + moved;
        if (size <= this.threshold('zero', weight)) entries[j] = 0;
        else if (!(size > this.threshold('sure', weight))) unsure.push(j);
      }
    }
    return unsure;
  }

  /** As `round`, for work that must not go on from a vector that refinement could not settle. */
  roundRefined(drift?: Drift): number[] {
    if (!this.isRefined) throw new Doubt('a basis is too ill-conditioned');
    return this.round(drift);
  }

  roundSurely(drift?: Drift): void {
    if (this.roundRefined(drift).length > 0) throw new Doubt('a value is too near zero for its sign to be sure');
  }

  private threshold(kind: 'zero' | 'sure', weight: number): number {
    return Math.max(NARROW[kind] * weight, Math.min(WIDE[kind] * weight, SMALL[kind] * this.largest));
  }

  /** Returns the size of the last correction. */
  private refine(data: Float64Array): number {
    const { dictionary, entries, side } = this;
    entries.set(data);
    dictionary.reduce(side, entries);
    let change = this.correct(data);
    for (let count = 1; count < MAX_REFINEMENTS && change > REFINED * maxNorm(entries); count++) {
      dictionary.basis.refresh();
      change = this.correct(data);
    }
    dictionary.dropResiduals(side, entries);
    return change;
  }

  private correct(data: Float64Array): number {
    const { dictionary, entries, work, side } = this;
    let change = 0;
    if (side === 'primal') for (let j = 0; j < work.length; j++) work[j] = data[j] - entries[j];
    else work.set(entries);
    dictionary.reduce(side, work);
    for (let j = 0; j < work.length; j++) {
      const entry = side === 'primal' ? entries[j] + work[j] : work[j];
      const step = Math.abs(side === 'primal' ? work[j] : entry - entries[j]);
      if (!(step <= change)) change = step;
      entries[j] = entry;
    }
    return change;
  }
}

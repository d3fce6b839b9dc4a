import { maxNorm } from '@conepath/linalg';
import type { Block, Side } from '@conepath/partition/internal';
import type { Dictionary } from './dictionary.js';
import { Doubt } from './doubt.js';
import { Measurement } from './measurement.js';

/** The primal or the dual half of a basic solution: its values at one η, and their rates of change. */
export class Half {
  readonly value: Measurement;
  readonly rate: Measurement;
  moves = false;
  private readonly base: Float64Array;
  private readonly direction: Float64Array;
  private readonly data: Float64Array;
  private readonly sizes: Float64Array;
  /** Where b or c begins in a vector. */
  private readonly offset: number;
  /** How far the zero of η is from that of ε, where the data were rounded. */
  private shift = 0;
  private unsureRates: readonly number[] = [];

  constructor(
    readonly side: Side,
    private readonly dictionary: Dictionary,
  ) {
    this.value = new Measurement(dictionary);
    this.rate = new Measurement(dictionary);
    this.base = dictionary.vector();
    this.direction = dictionary.vector();
    this.data = dictionary.vector();
    this.sizes = dictionary.vector();
    this.offset = side === 'primal' ? dictionary.end : 0;
  }

  load({ b, bBar, c, cBar, origin, unit }: Block): void {
    this.base.set(this.side === 'primal' ? b : c, this.offset);
    this.direction.set(this.side === 'primal' ? bBar : cBar, this.offset);
    this.moves = maxNorm(this.direction) > 0;
    this.shift = Math.abs(origin / unit);
    this.rate.entries.fill(0);
    this.unsureRates = [];
  }

  /** The rates are per unit of travel, so they change sign with the heading. */
  measureRates(heading: number): void {
    if (!this.moves) return;
    const { data, direction } = this;
    for (let j = 0; j < data.length; j++) data[j] = heading * direction[j];
    this.rate.take(this.side, data);
    this.unsureRates = this.rate.roundRefined();
  }

  /** Leaves the values unrounded. */
  measureValues(eta: number): void {
    const { base, direction, data, sizes } = this;
    const reach = Math.abs(eta) + this.shift;
    for (let j = 0; j < data.length; j++) {
      data[j] = base[j] + eta * direction[j];
      sizes[j] = Math.abs(base[j]) + reach * Math.abs(direction[j]);
    }
    this.value.take(this.side, data, sizes);
  }

  /** `drift` is the weight of η. The sign of a rate matters only to a variable that is zero. */
  roundValues(drift: number): void {
    const { value, rate } = this;
    value.roundSurely({ weight: drift, rates: rate.entries });
    if (this.unsureRates.some((j) => value.entries[j] === 0)) throw new Doubt('the sign of a rate is not sure');
  }

  /** The relative residual of the equations at the values as they were last measured and rounded. */
  residual(): number {
    const { dictionary, side, data, sizes, value } = this;
    return dictionary.residual(side, data, value.entries, sizes) / Math.max(1, maxNorm(value.terms));
  }
}

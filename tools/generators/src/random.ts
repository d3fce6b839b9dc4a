/** A seeded source of draws. The same seed gives the same problem on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  /** In [0, 1): a Weyl sequence put through MurmurHash3's finalizer. */
  uniform(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** From `lo` to `hi`, both included. */
  integer(lo: number, hi: number): number {
    return lo + Math.floor(this.uniform() * (hi - lo + 1));
  }

  integers(length: number, lo: number, hi: number): number[] {
    return Array.from({ length }, () => this.integer(lo, hi));
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }

  sign(): number {
    return this.pick([-1, 1]);
  }

  /** 2ᵏ with |k| ≤ `reach`. Multiplying by it never rounds. */
  powerOfTwo(reach: number): number {
    return 2 ** this.integer(-reach, reach);
  }
}

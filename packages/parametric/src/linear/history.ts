import type { PrimalDual } from '@conepath/model';
import type { Block } from '@conepath/partition/internal';
import { Basis } from './basis.js';
import { Dictionary } from './dictionary.js';
import { unlessInDoubt } from './doubt.js';
import { Half } from './half.js';

/** The bases of a path, each kept as its difference from the one before, so that memory grows only with the pivots. */
export class History {
  /** Pairs of a place and the variable that took it. */
  private readonly changes: number[] = [];
  private readonly latest: Int32Array;
  private cache: { readonly length: number; readonly halves: readonly Half[] } | undefined;

  constructor(private readonly block: Block) {
    this.latest = new Int32Array(block.A.rows).fill(-1);
  }

  /** Adds a basis, and returns the function that gives its solution at any η. */
  record({ members }: Basis): (eta: number) => PrimalDual {
    const { changes, latest } = this;
    for (let place = 0; place < members.length; place++) {
      if (members[place] !== latest[place]) changes.push(place, members[place]);
    }
    latest.set(members);
    const { length } = changes;
    return (eta) => unlessInDoubt(() => this.solution(length, eta)) ?? unknownSolution(this.block);
  }

  private solution(length: number, eta: number): PrimalDual {
    const { free, A } = this.block;
    if (this.cache?.length !== length) this.cache = { length, halves: this.replay(length) };
    const [primal, dual] = this.cache.halves.map((half) => {
      half.measureValues(eta);
      half.value.round();
      return half.value.entries;
    });
    const [x, s] = [primal.slice(0, A.cols), dual.slice(0, A.cols)];
    for (let j = free; j < A.cols; j++) {
      x[j] = Math.max(x[j], 0);
      s[j] = Math.max(s[j], 0);
    }
    return { x, y: dual.subarray(A.cols).map((entry) => 0 - entry), s: s.fill(0, 0, free) };
  }

  private replay(length: number): Half[] {
    const { changes, block } = this;
    const members = new Int32Array(block.A.rows);
    for (let k = 0; k < length; k += 2) members[changes[k]] = changes[k + 1];
    // The path has shown the basis to be nonsingular, however small its pivots come out in a new factorization.
    const dictionary = new Dictionary(block.A, block.free, new Basis(block.A, members, undefined, Number.MIN_VALUE));
    const halves = [new Half('primal', dictionary), new Half('dual', dictionary)];
    for (const half of halves) half.load(block);
    return halves;
  }
}

function unknownSolution({ A }: Block): PrimalDual {
  const [x, y, s] = [A.cols, A.rows, A.cols].map((length) => new Float64Array(length).fill(Number.NaN));
  return { x, y, s };
}

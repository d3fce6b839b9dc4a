import { KERNELS_BASE64 } from './kernels.generated.js';

/** The functions of assembly/index.ts. Each takes the address of a block. */
interface Kernels {
  eliminateDense(block: number, rows: number, cols: number, tolerance: number): number;
  factor(block: number, entries: number, relativeShift: number, extended: boolean): number;
  solveExtended(block: number, which: number): void;
  solve(block: number): void;
  solvePair(block: number): void;
}

/** The kernels, and views of their memory. Valid until another block is brought in. */
export interface Machine {
  readonly kernels: Kernels;
  readonly bytes: Int8Array;
  readonly ints: Int32Array;
  readonly reals: Float64Array;
}

const PAGE = 1 << 16;
const LEAST_CAPACITY = 8 << 20;
/** Addresses stay positive 32-bit integers. */
export const MAX_BLOCK_BYTES = 2 ** 31 - 2 * PAGE;
/** The compiler may keep constants at the lowest addresses. */
const BOTTOM = 1024;

let compiled: WebAssembly.Module | undefined;
let machine: Machine | undefined;
const residents: Block[] = [];

/**
 * Bytes that the kernels can work on. All blocks share one WebAssembly memory, which acts as a cache: when it is full
 * its blocks move to the JavaScript heap, where the collector frees those that nobody holds, and the others come back
 * on their next use. So nothing needs disposing, even in a run that never yields to finalizers.
 */
export class Block {
  /** −1 while the block is not in WebAssembly memory. */
  address = -1;
  readonly size: number;
  private saved: Int8Array | undefined;
  private released = false;

  constructor(size: number) {
    this.size = Math.ceil(size / 16) * 16;
  }

  /** Brings the block in if need be. A new block holds arbitrary bytes. */
  open(): Machine {
    if (this.released) throw new Error('this factorization has been released');
    if (machine && this.address >= 0) return machine;
    if (!machine || top() + this.size > machine.bytes.length) {
      for (const block of residents.splice(0)) block.evict();
      // Room for a few such blocks, so that those used in turn do not keep evicting one another.
      const wanted = Math.min(Math.max(LEAST_CAPACITY, 4 * this.size), MAX_BLOCK_BYTES + PAGE);
      if (!machine || machine.bytes.length < wanted) machine = instantiate(wanted);
    }
    this.address = top();
    residents.push(this);
    if (this.saved) machine.bytes.set(this.saved, this.address);
    this.saved = undefined;
    return machine;
  }

  /** Gives the memory back now, which saves the copy at eviction. */
  release(): void {
    this.released = true;
    this.saved = undefined;
    while (residents.at(-1)?.released) residents.pop();
  }

  private evict(): void {
    if (!this.released) this.saved = machine?.bytes.slice(this.address, this.address + this.size);
    this.address = -1;
  }
}

function top(): number {
  const last = residents.at(-1);
  return last ? last.address + last.size : BOTTOM;
}

/** A fresh memory, not a grown one: growing detaches a buffer, after which V8 slows every typed array in the process. */
function instantiate(capacity: number): Machine {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (letter) => letter.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(capacity / PAGE) });
  const { buffer } = memory;
  return {
    kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels,
    bytes: new Int8Array(buffer),
    ints: new Int32Array(buffer),
    reals: new Float64Array(buffer),
  };
}

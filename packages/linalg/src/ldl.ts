import { amd } from './amd.js';
import { Block, MAX_BLOCK_BYTES } from './arena.js';
import { eliminationTree, FactorSizeError, lowerRows } from './elimination-tree.js';
import { workInts } from './slab.js';
import type { SparseMatrix } from './sparse-matrix.js';
import { findSupernodes, MAX_WIDTH, type Supernodes } from './supernodes.js';

export interface LdlOptions {
  /** The sign expected of each pivot: 1, −1, or 0 for whichever it has. Default: all 1. */
  readonly signs?: ArrayLike<number>;
  /** The order of elimination: entry k is the k-th pivot. Default: `amd(matrix)`. */
  readonly ordering?: ArrayLike<number>;
  /** The least size of a pivot, for all rows or for each. Default 1e-13. */
  readonly pivotFloor?: number | ArrayLike<number>;
  /**
   * Each pivot grows by this share of the terms that were subtracted from it, to stay clear of their rounding errors.
   * Default 1e-15, or 1e-30 if `extended`.
   */
  readonly relativeShift?: number;
  /** Work in double-double arithmetic: about 31 digits, at twice the memory and ten times the time. Default false. */
  readonly extended?: boolean;
}

/** The bytes in each array of a block, in the order of assembly/layout.ts. */
function arraySizes(n: number, nodes: Supernodes, extended: boolean) {
  const { count } = nodes;
  const real = extended ? 16 : 8;
  const entries = nodes.destination.length;
  return {
    order: 4 * n,
    first: 4 * (count + 1),
    rowStart: 4 * (count + 1),
    panelStart: 4 * (count + 1),
    rows: 4 * nodes.rows.length,
    owner: 4 * n,
    destination: 4 * entries,
    position: 4 * n,
    relative: 4 * (n + 4),
    waiting: 4 * count,
    next: 4 * count,
    cursor: 4 * count,
    signs: n,
    floors: 8 * n,
    pivots: real * n,
    magnitudes: 8 * n,
    values: 8 * entries,
    vectors: 16 * n,
    permuted: 16 * n,
    dense: 8 * n,
    packed: 32 * Math.min(n, MAX_WIDTH),
    // A tile may read three entries past the last panel.
    panels: real * (nodes.panelStart[count] + 4),
  };
}

type Offsets = ReturnType<typeof arraySizes>;
const HEADER_BYTES = 96;

/**
 * The factorization PKPᵀ = LDLᵀ of a symmetric quasi-definite matrix, without pivoting. The constructor analyses the
 * pattern; `factor` may then be called for any values, and `solve` for any right-hand sides. A pivot that is too small
 * or of the wrong sign is replaced, so the factors may be those of K plus a diagonal: refine against K itself.
 */
export class Ldl {
  readonly size: number;
  /** The number of entries stored for L and D. */
  readonly nonzeros: number;
  /** The multiplications and additions of one factorization. */
  readonly flops: number;
  private readonly entries: number;
  private readonly relativeShift: number;
  private readonly extended: boolean;
  private readonly order: Int32Array;
  private readonly block: Block;
  private readonly offsets: Offsets;
  private factored = false;

  /** Each off-diagonal entry of `matrix` may be stored in either triangle, or equally in both. Its values are not read. */
  constructor(matrix: SparseMatrix, options: LdlOptions = {}) {
    const n = matrix.cols;
    if (matrix.rows !== n) throw new RangeError(`LDLᵀ needs a square matrix, not ${matrix.rows} × ${n}`);
    const ordering = options.ordering ?? amd(matrix);
    const lower = lowerRows(matrix, ordering);
    const nodes = findSupernodes(lower, eliminationTree(lower, MAX_BLOCK_BYTES / 8));
    this.size = n;
    this.entries = matrix.start[n];
    this.extended = options.extended ?? false;
    this.relativeShift = options.relativeShift ?? (this.extended ? 1e-30 : 1e-15);
    this.nonzeros = 0;
    this.flops = 0;
    for (let s = 0; s < nodes.count; s++) {
      const below = nodes.rowStart[s + 1] - nodes.rowStart[s];
      for (let height = below + nodes.first[s + 1] - nodes.first[s]; height > below; height--) {
        this.nonzeros += height;
        this.flops += height * height;
      }
    }
    this.order = workInts(n);
    for (let k = 0; k < n; k++) this.order[k] = ordering[nodes.original[k]];
    this.offsets = arraySizes(n, nodes, this.extended);
    let end = HEADER_BYTES;
    for (const name of Object.keys(this.offsets) as (keyof Offsets)[]) {
      const bytes = this.offsets[name];
      this.offsets[name] = end;
      end += Math.ceil(bytes / 16) * 16;
    }
    if (end > MAX_BLOCK_BYTES) throw new FactorSizeError();
    this.block = new Block(end);
    this.writeStructure(nodes, options.signs);
    this.setPivotFloor(options.pivotFloor ?? 1e-13);
  }

  /** Changes the `pivotFloor` of later factorizations. */
  setPivotFloor(floor: number | ArrayLike<number>): void {
    const { reals } = this.block.open();
    const { size, order } = this;
    const floors = (this.block.address + this.offsets.floors) >> 3;
    if (typeof floor === 'number') reals.fill(floor, floors, floors + size);
    else {
      expectLength('pivotFloor', floor, size);
      for (let k = 0; k < size; k++) reals[floors + k] = floor[order[k]];
    }
  }

  /**
   * Factors the matrix whose entries are `values`, in the order of the analysed pattern. Returns the number of pivots
   * that were replaced, or −1 if a pivot is not finite, in which case solutions are not finite either.
   */
  factor(values: Float64Array): number {
    expectLength('the list of values', values, this.entries);
    const { kernels, reals } = this.block.open();
    reals.set(values, (this.block.address + this.offsets.values) >> 3);
    this.factored = true;
    return kernels.factor(this.block.address, this.entries, this.relativeShift, this.extended);
  }

  /** K⁻¹ rhs, written into `out` when that is given. `out` may be `rhs`. */
  solve(rhs: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { kernels, reals } = this.block.open();
    const vector = this.load(reals, rhs, 0);
    if (this.extended) kernels.solveExtended(this.block.address, 0);
    else kernels.solve(this.block.address);
    copyOut(reals, vector, this.size, out);
    return out;
  }

  /** Overwrites two right-hand sides with their solutions, for little more than the price of one. */
  solvePair(one: Float64Array, other: Float64Array): void {
    const { kernels, reals } = this.block.open();
    const first = this.load(reals, one, 0);
    const second = this.load(reals, other, 1);
    if (this.extended) for (const which of [0, 1]) kernels.solveExtended(this.block.address, which);
    else kernels.solvePair(this.block.address);
    copyOut(reals, first, this.size, one);
    copyOut(reals, second, this.size, other);
  }

  /** The diagonal D, by the rows of K. */
  pivots(): Float64Array {
    this.expectFactored();
    const { reals } = this.block.open();
    const from = (this.block.address + this.offsets.pivots) >> 3;
    const pivots = new Float64Array(this.size);
    for (let k = 0; k < this.size; k++) pivots[this.order[k]] = reals[from + k];
    return pivots;
  }

  /** Frees the factor's memory now, and ends its use. Optional: one that is just dropped is freed too. */
  release(): void {
    this.block.release();
  }

  private expectFactored(): void {
    if (!this.factored) throw new Error('call factor first');
  }

  private load(reals: Float64Array, rhs: Float64Array, slot: number): number {
    this.expectFactored();
    expectLength('the right-hand side', rhs, this.size);
    const vector = ((this.block.address + this.offsets.vectors) >> 3) + slot * this.size;
    reals.set(rhs, vector);
    return vector;
  }

  private writeStructure(nodes: Supernodes, signs: ArrayLike<number> | undefined): void {
    const { bytes, ints } = this.block.open();
    const { address } = this.block;
    const { size, order, offsets } = this;
    if (signs) expectLength('signs', signs, size);
    ints.set([size, nodes.count, ...Object.values(offsets)], address >> 2);
    ints.set(order, (address + offsets.order) >> 2);
    for (const name of ['first', 'rowStart', 'panelStart', 'rows', 'owner', 'destination'] as const) {
      ints.set(nodes[name], (address + offsets[name]) >> 2);
    }
    for (let k = 0; k < size; k++) bytes[address + offsets.signs + k] = signs ? Math.sign(signs[order[k]]) : 1;
  }
}

function expectLength(name: string, list: ArrayLike<number>, length: number): void {
  if (list.length !== length) throw new RangeError(`${name} has ${list.length} entries, not ${length}`);
}

function copyOut(reals: Float64Array, from: number, length: number, out: Float64Array): void {
  expectLength('the output', out, length);
  // A view costs as much as copying some dozens of numbers.
  if (length > 64) out.set(reals.subarray(from, from + length));
  else for (let i = 0; i < length; i++) out[i] = reals[from + i];
}

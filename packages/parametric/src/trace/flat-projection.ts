import { Lu, type Triplets, workReals } from '@conepath/linalg';
import {
  ALONG_RAY,
  addEntry,
  addRayColumn,
  type Effort,
  type FacePoint,
  layoutOf,
  type Side,
  tailLength,
} from '@conepath/partition/internal';

/** The entries from `head` to `end` of x or s, which flat directions move: a head on a ray, or an interior vector. */
export interface MovedCone {
  readonly cone: number;
  readonly head: number;
  readonly end: number;
}

/** What flat directions move: cones, and free variables on the primal side or entries of y on the dual side. */
export interface Support {
  readonly cones: readonly MovedCone[];
  readonly free: readonly number[];
}

/** The rank is settled before the system is built, so any pivot will do. */
const ANY_PIVOT = 1e-40;

/**
 * The flat direction v that minimizes ρᵀv + ½ vᵀHv, where H is the Hessian of −Σ log margin. That is one sparse system
 * over the support: a cone's H is a diagonal plus one outer product, which gets an unknown of its own.
 */
export class FlatProjection {
  /** The entry of x or s, and the place in w, of each column. Cones come first. */
  private readonly entries: number[] = [];
  private readonly slots: number[] = [];
  private readonly scales: number[] = [];
  private readonly conditions: Lu;
  private readonly matrix: Triplets;
  private readonly system: Lu;
  private readonly correction: Float64Array;
  private readonly rhs: Float64Array;
  private readonly solution: Float64Array;
  private readonly offset: number;

  constructor(
    private readonly point: FacePoint,
    private readonly side: Side,
    private readonly freedom: Uint8Array,
    private readonly support: Support,
    tolerance: number,
    effort: Effort,
  ) {
    this.offset = side === 'primal' ? 0 : layoutOf(point.block).s;
    const options = { tolerance, onWork: effort.spend };
    const whole = this.flatConditions();
    // Free unknowns that depend on the others move no margin, and would make the system singular.
    const first = this.entries.length;
    const idle = new Set(
      first < whole.cols
        ? new Lu(
            only(whole, (j) => j >= first),
            options,
          )
            .spareColumns()
            .filter((j) => j >= first)
        : [],
    );
    const matrix = only(whole, (j) => !idle.has(j));
    this.conditions = new Lu(matrix, options);
    this.matrix = this.stationarity(matrix, idle);
    this.system = new Lu(this.matrix, { ...options, tolerance: ANY_PIVOT });
    [this.rhs, this.solution, this.correction] = [0, 1, 2].map(() => workReals(this.matrix.rows));
    effort.factorizations += 2;
  }

  /** Adds the direction to a vector in the layout of w. */
  addTo(target: Float64Array, gradient: Float64Array): void {
    const { entries, slots, scales, rhs, solution, correction, offset } = this;
    const { block, w } = this.point;
    solution.fill(0);
    // The multipliers dwarf the direction, and only a refinement gives that its own relative precision.
    for (let pass = 0; pass < 2; pass++) {
      rhs.fill(0);
      for (let k = 0; k < entries.length; k++) rhs[k] = -scales[k] * gradient[entries[k]];
      const { i, j, v } = this.matrix;
      for (let k = 0; k < v.length && pass > 0; k++) rhs[i[k]] -= v[k] * solution[j[k]];
      this.system.solve(rhs, correction);
      for (let k = 0; k < solution.length; k++) solution[k] += correction[k];
    }
    for (let k = 0; k < entries.length; k++) solution[k] *= scales[k];
    // Whatever the error of that solve, the direction has to be flat to full precision.
    this.conditions.completeNullVector(solution);
    for (let k = 0; k < slots.length; k++) target[slots[k]] += solution[k];
    const ray = 2 * block.A.cols;
    let column = 0;
    for (const { cone, head, end } of this.support.cones) {
      const multiple = this.side === 'primal' ? solution[column] : -solution[column];
      for (let j = end; j < block.heads[cone + 1]; j++) target[offset + j] += multiple * w[ray + j];
      column += end - head;
    }
  }

  /** Ad = 0 or Aᵀdy + ds = 0, in one column for each entry of the support. */
  private flatConditions(): Triplets {
    const { point, side, support, slots, offset } = this;
    const { A, heads } = point.block;
    const at = layoutOf(point.block);
    const matrix = { rows: side === 'primal' ? A.rows : A.cols, cols: 0, i: [], j: [], v: [] };
    const sums = workReals(A.rows);
    for (const { cone, head, end } of support.cones) {
      const isRay = this.freedom[cone] === ALONG_RAY;
      for (let j = head; j < end; j++) {
        const last = isRay ? heads[cone + 1] : j + 1;
        if (side === 'primal') addRayColumn(matrix, slots.length, A, point.w.subarray(at.ray), j, last, sums);
        else for (let k = j; k < last; k++) addEntry(matrix, k, slots.length, k === j ? 1 : -point.w[at.ray + k]);
        this.entries.push(j);
        slots.push(offset + j);
      }
    }
    const columnOfRow = new Int32Array(side === 'dual' ? A.rows : 0).fill(-1);
    for (const k of support.free) {
      if (side === 'dual') columnOfRow[k] = slots.length;
      else for (let p = A.start[k]; p < A.start[k + 1]; p++) addEntry(matrix, A.index[p], slots.length, A.value[p]);
      slots.push(side === 'dual' ? at.y + k : k);
    }
    for (let j = 0; j < A.cols && side === 'dual'; j++) {
      for (let p = A.start[j]; p < A.start[j + 1]; p++) {
        if (columnOfRow[A.index[p]] >= 0) addEntry(matrix, j, columnOfRow[A.index[p]], A.value[p]);
      }
    }
    matrix.cols = slots.length;
    return matrix;
  }

  /** [H Mᵀ; M 0] on the independent rows of M, scaled so that H has a diagonal of ±1 and each row of M a largest entry of 1. */
  private stationarity(matrix: Triplets, idle: ReadonlySet<number>): Triplets {
    const { scales, offset } = this;
    const { w } = this.point;
    const system = { rows: matrix.cols, cols: 0, i: [], j: [], v: [] };
    for (const { head, end } of this.support.cones) {
      const isScalar = end - head === 1;
      const radius = tailLength(w, offset + head, offset + end);
      const root = isScalar ? w[offset + head] : Math.sqrt((w[offset + head] - radius) * (w[offset + head] + radius));
      const product = isScalar ? -1 : system.rows++;
      if (!isScalar) addEntry(system, product, product, -1 / 2);
      for (let j = head; j < end; j++) {
        const column = scales.push(isScalar ? root : root * Math.SQRT1_2) - 1;
        addEntry(system, column, column, j === head && !isScalar ? -1 : 1);
        if (!isScalar) addSymmetric(system, product, column, ((j === head ? 1 : -1) * w[offset + j]) / root);
      }
    }
    for (const column of idle) addEntry(system, column, column, 1);
    const largest = workReals(matrix.rows);
    const scaled = matrix.v.map((value, k) => value * (scales[matrix.j[k]] ?? 1));
    for (const [k, value] of scaled.entries()) largest[matrix.i[k]] = Math.max(largest[matrix.i[k]], Math.abs(value));
    for (const row of this.conditions.spareRows()) largest[row] = 0;
    const equationOf = Int32Array.from(largest, (size) => (size > 0 ? system.rows++ : -1));
    for (const [k, value] of scaled.entries()) {
      const row = matrix.i[k];
      if (largest[row] > 0) addSymmetric(system, equationOf[row], matrix.j[k], value / largest[row]);
    }
    system.cols = system.rows;
    return system;
  }
}

function addSymmetric(matrix: Triplets, one: number, other: number, value: number): void {
  addEntry(matrix, one, other, value);
  addEntry(matrix, other, one, value);
}

function only(matrix: Triplets, keeps: (column: number) => boolean): Triplets {
  const kept = { ...matrix, i: [], j: [], v: [] };
  for (let k = 0; k < matrix.v.length; k++)
    if (keeps(matrix.j[k])) addEntry(kept, matrix.i[k], matrix.j[k], matrix.v[k]);
  return kept;
}

// A rotated cone pq ≥ ‖z‖² whose p is far larger than its q has x₀ = (p + q)/2 and xₖ = (p − q)/2, so rounding loses q.
// Taking p and q in other units is a Lorentz boost: it changes neither the cone nor the central path, only the rounding.
import { ConeProduct, spectralValues } from '@conepath/cones';
import { fromTriplets, type SparseMatrix } from '@conepath/linalg';
import type { ConeProgram, PrimalDual } from '@conepath/model';
import { BOOST } from './tolerances.js';

/** The change of variables x = Bx′ that multiplies x[head] + x[axis] by `factor`, and divides their difference by it. */
export interface Boost {
  readonly head: number;
  readonly axis: number;
  readonly factor: number;
}

/** The boosts that would move a nearly optimal pair well away from the rounding errors of its cones' boundaries. */
export function findBoosts({ cones, free }: ConeProgram, { x, s }: PrimalDual): Boost[] {
  const { blocks } = new ConeProduct(cones, free);
  const boosts: Boost[] = [];
  for (let k = 0; k < blocks.length; k += 2) {
    const [head, end] = [blocks[k], blocks[k + 1]];
    const isFlat = (v: Float64Array): boolean => spectralValues(v, head, end - head)[1] < BOOST.margin * v[head];
    if (!isFlat(x) && !isFlat(s)) continue;
    let axis = head + 1;
    for (let j = axis; j < end; j++) if (x[j] * s[j] < x[axis] * s[axis]) axis = j;
    const [xUp, xDown, sUp, sDown] = [x, s].flatMap((v) =>
      [1, -1].map((sign) => Math.max(v[head] + sign * v[axis], Number.EPSILON * v[head])),
    );
    // This factor minimizes the product of the heads, to which the rounding error of xᵀs is proportional.
    const bits = Math.round(Math.log2((xUp / xDown) * (sDown / sUp)) / 4);
    const factor = 2 ** Math.max(-BOOST.mostBits, Math.min(BOOST.mostBits, bits));
    const heads = ((xUp / factor + xDown * factor) * (sUp * factor + sDown / factor)) / 4;
    if (BOOST.gain * heads < x[head] * s[head]) boosts.push({ head, axis, factor });
  }
  return boosts;
}

/** The program in the variables x′: A′ = AB and c′ = Bc, as B is symmetric. */
export function boostProgram({ free, cones, A, b, c }: ConeProgram, boosts: readonly Boost[]): ConeProgram {
  return { free, cones, A: boostColumns(A, boosts), b, c: boostVector(c, boosts, 1) };
}

/** A point of the boosted program, as a point of the original one. */
export function undoBoosts({ x, y, s }: PrimalDual, boosts: readonly Boost[]): PrimalDual {
  return { x: boostVector(x, boosts, 1), y, s: boostVector(s, boosts, -1) };
}

function boostPair(head: number, axis: number, factor: number): [head: number, axis: number] {
  const up = (head + axis) * factor;
  const down = (head - axis) / factor;
  return [(up + down) / 2, (up - down) / 2];
}

function boostVector(v: Float64Array, boosts: readonly Boost[], power: 1 | -1): Float64Array {
  const out = v.slice();
  for (const { head, axis, factor } of boosts) [out[head], out[axis]] = boostPair(v[head], v[axis], factor ** power);
  return out;
}

function boostColumns({ rows, cols, start, index, value }: SparseMatrix, boosts: readonly Boost[]): SparseMatrix {
  const columns = Array.from({ length: cols }, (_, j) => {
    const column = new Map<number, number>();
    for (let p = start[j]; p < start[j + 1]; p++) column.set(index[p], value[p]);
    return column;
  });
  for (const { head, axis, factor } of boosts) {
    for (const i of new Set([...columns[head].keys(), ...columns[axis].keys()])) {
      const pair = boostPair(columns[head].get(i) ?? 0, columns[axis].get(i) ?? 0, factor);
      columns[head].set(i, pair[0]);
      columns[axis].set(i, pair[1]);
    }
  }
  return fromTriplets(
    rows,
    cols,
    columns.flatMap((column) => [...column.keys()]),
    columns.flatMap((column, j) => new Array<number>(column.size).fill(j)),
    columns.flatMap((column) => [...column.values()]),
  );
}

// The product that dominates a factorization: target −= L D Lᵀ, on some rows of a finished panel L.
import { at, int, real, setReal } from './layout';

function subtractPair(address: usize, value: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), value));
}

function subtractOne(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

function scatterFour(column: usize, relative: usize, low: v128, high: v128): void {
  inline.always(subtractOne(column + load<u32>(relative), f64x2.extract_lane(low, 0)));
  inline.always(subtractOne(column + load<u32>(relative, 4), f64x2.extract_lane(low, 1)));
  inline.always(subtractOne(column + load<u32>(relative, 8), f64x2.extract_lane(high, 0)));
  inline.always(subtractOne(column + load<u32>(relative, 12), f64x2.extract_lane(high, 1)));
}

/**
 * Subtracts source · packed from four target columns, in 4 × 4 tiles held in registers. `packed` is width × 4 by rows,
 * and `relative` holds each source row's byte offset in a target column. The last tile reads up to three rows too many,
 * which `relative` sends to the column's first entry after they are masked to zero.
 */
function subtractTiles(
  source: usize,
  stride: usize,
  rows: i32,
  width: i32,
  packed: usize,
  relative: usize,
  t0: usize,
  t1: usize,
  t2: usize,
  t3: usize,
): void {
  const packedEnd = packed + ((<usize>width) << 5);
  for (let left = rows; left > 0; left -= 4, source += 32, relative += 16) {
    let low0 = f64x2.splat(0);
    let high0 = low0;
    let low1 = low0;
    let high1 = low0;
    let low2 = low0;
    let high2 = low0;
    let low3 = low0;
    let high3 = low0;
    let a = source;
    let b = packed;
    do {
      const low = v128.load(a);
      const high = v128.load(a, 16);
      let factor = v128.load64_splat(b);
      low0 = f64x2.add(low0, f64x2.mul(low, factor));
      high0 = f64x2.add(high0, f64x2.mul(high, factor));
      factor = v128.load64_splat(b, 8);
      low1 = f64x2.add(low1, f64x2.mul(low, factor));
      high1 = f64x2.add(high1, f64x2.mul(high, factor));
      factor = v128.load64_splat(b, 16);
      low2 = f64x2.add(low2, f64x2.mul(low, factor));
      high2 = f64x2.add(high2, f64x2.mul(high, factor));
      factor = v128.load64_splat(b, 24);
      low3 = f64x2.add(low3, f64x2.mul(low, factor));
      high3 = f64x2.add(high3, f64x2.mul(high, factor));
      a += stride;
      b += 32;
    } while (b < packedEnd);
    const top = <usize>load<u32>(relative);
    if (left < 4) {
      const keepLow = i64x2.gt_s(i64x2.splat(left), i64x2(0, 1));
      const keepHigh = i64x2.gt_s(i64x2.splat(left), i64x2(2, 3));
      scatterFour(t0, relative, v128.and(low0, keepLow), v128.and(high0, keepHigh));
      scatterFour(t1, relative, v128.and(low1, keepLow), v128.and(high1, keepHigh));
      scatterFour(t2, relative, v128.and(low2, keepLow), v128.and(high2, keepHigh));
      scatterFour(t3, relative, v128.and(low3, keepLow), v128.and(high3, keepHigh));
    } else if (<usize>load<u32>(relative, 12) === top + 24) {
      inline.always(subtractPair(t0 + top, low0));
      inline.always(subtractPair(t0 + top + 16, high0));
      inline.always(subtractPair(t1 + top, low1));
      inline.always(subtractPair(t1 + top + 16, high1));
      inline.always(subtractPair(t2 + top, low2));
      inline.always(subtractPair(t2 + top + 16, high2));
      inline.always(subtractPair(t3 + top, low3));
      inline.always(subtractPair(t3 + top + 16, high3));
    } else {
      inline.always(scatterFour(t0, relative, low0, high0));
      inline.always(scatterFour(t1, relative, low1, high1));
      inline.always(scatterFour(t2, relative, low2, high2));
      inline.always(scatterFour(t3, relative, low3, high3));
    }
  }
}

/** The same for one target column, whose multipliers are the `width` entries of `packed`. */
function subtractColumn(
  source: usize,
  stride: usize,
  rows: i32,
  width: i32,
  packed: usize,
  relative: usize,
  target: usize,
): void {
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let low = f64x2.splat(0);
    let high = low;
    for (let k = 0, a = at(source, i); k < width; k++, a += stride) {
      const factor = v128.load64_splat(at(packed, k));
      low = f64x2.add(low, f64x2.mul(v128.load(a), factor));
      high = f64x2.add(high, f64x2.mul(v128.load(a, 16), factor));
    }
    inline.always(scatterFour(target, relative + ((<usize>i) << 2), low, high));
  }
  for (; i < rows; i++) {
    let sum: f64 = 0;
    for (let k = 0, a = at(source, i); k < width; k++, a += stride) sum += load<f64>(a) * real(packed, k);
    subtractOne(target + <usize>int(relative, i), sum);
  }
}

/**
 * `source` points at `rows` rows of a panel with `width` columns, `stride` bytes apart. The first `columns` of those
 * rows are also columns of the target panel, which is `height` high. Entries above the target's diagonal are scratch.
 */
export function update(
  source: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  width: i32,
  pivots: usize,
  packed: usize,
  relative: usize,
  target: usize,
  height: i32,
): void {
  for (let j = 0; j < columns; j += 4) {
    const from = at(source, j);
    const offsets = relative + ((<usize>j) << 2);
    const t0 = target + <usize>(int(offsets, 0) * height);
    const left = columns - j;
    if (left === 1) {
      for (let k = 0, a = from; k < width; k++, a += stride) setReal(packed, k, load<f64>(a) * real(pivots, k));
      subtractColumn(from, stride, rows - j, width, packed, offsets, t0);
      return;
    }
    // Missing columns get zero multipliers, and point at the first.
    const keep = i64x2.gt_s(i64x2.splat(left), i64x2(2, 3));
    for (let k = 0, a = from, b = packed; k < width; k++, a += stride, b += 32) {
      const pivot = v128.load64_splat(at(pivots, k));
      v128.store(b, f64x2.mul(v128.load(a), pivot));
      v128.store(b, f64x2.mul(v128.and(v128.load(a, 16), keep), pivot), 16);
    }
    const t1 = target + <usize>(int(offsets, 1) * height);
    const t2 = left > 2 ? target + <usize>(int(offsets, 2) * height) : t0;
    const t3 = left > 3 ? target + <usize>(int(offsets, 3) * height) : t0;
    subtractTiles(from, stride, rows - j, width, packed, offsets, t0, t1, t2, t3);
  }
}

// The panel operations and the solve in double-double arithmetic. The panels' low parts follow their high parts.
import { high, low, minus, read, reciprocal, SPLITTER, times, upperHalf, write } from './double-double';
import { array, at, count, Field, int, real, setInt, setReal } from './layout';
import { regularization } from './pivot';

export function panelGap(block: usize): usize {
  return (<usize>(int(array(block, Field.PanelStart), count(block, Field.Supernodes)) + 4)) << 3;
}

function pivotGap(block: usize): usize {
  return (<usize>count(block, Field.Size)) << 3;
}

/** The counterpart of `update`, one target column and two rows at a time. */
export function updateExtended(
  block: usize,
  source: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  width: i32,
  pivots: usize,
  target: usize,
  height: i32,
  relative: usize,
): void {
  const gap = panelGap(block);
  const packed = array(block, Field.Packed);
  const packedEnd = packed + ((<usize>width) << 5);
  const splitter = f64x2.splat(SPLITTER);
  for (let j = 0; j < columns; j++) {
    for (let k = 0, a = at(source, j), b = packed; k < width; k++, a += stride, b += 32) {
      const multiplier = inline.always(times(read(a, gap), read(at(pivots, k), pivotGap(block))));
      const upper = inline.always(upperHalf(high(multiplier)));
      v128.store(b, multiplier);
      v128.store(b, f64x2(upper, high(multiplier) - upper), 16);
    }
    const column = target + <usize>(int(relative, j) * height);
    for (let i = j; i < rows; i += 2) {
      let sum = f64x2.splat(0);
      let errors = sum;
      for (let a = at(source, i), b = packed; b < packedEnd; a += stride, b += 32) {
        const entry = v128.load(a);
        const factor = v128.load64_splat(b);
        const scaled = f64x2.mul(entry, splitter);
        const a1 = f64x2.sub(scaled, f64x2.sub(scaled, entry));
        const a2 = f64x2.sub(entry, a1);
        const b1 = v128.load64_splat(b, 16);
        const b2 = v128.load64_splat(b, 24);
        const product = f64x2.mul(entry, factor);
        let error = f64x2.add(f64x2.sub(f64x2.mul(a1, b1), product), f64x2.mul(a1, b2));
        error = f64x2.add(f64x2.add(error, f64x2.mul(a2, b1)), f64x2.mul(a2, b2));
        const cross = f64x2.add(f64x2.mul(entry, v128.load64_splat(b, 8)), f64x2.mul(v128.load(a + gap), factor));
        const total = f64x2.add(sum, product);
        const taken = f64x2.sub(total, sum);
        const lost = f64x2.add(f64x2.sub(sum, f64x2.sub(total, taken)), f64x2.sub(product, taken));
        errors = f64x2.add(errors, f64x2.add(f64x2.add(error, cross), lost));
        sum = total;
      }
      inline.always(subtract(column + <usize>int(relative, i), gap, v128.shuffle<f64>(sum, errors, 0, 2)));
      if (i + 1 === rows) break;
      inline.always(subtract(column + <usize>int(relative, i + 1), gap, v128.shuffle<f64>(sum, errors, 1, 3)));
    }
  }
}

function subtract(address: usize, gap: usize, value: v128): void {
  inline.always(write(address, gap, inline.always(minus(inline.always(read(address, gap)), value))));
}

export function factorPanelExtended(
  block: usize,
  panel: usize,
  column: i32,
  width: i32,
  height: i32,
  rows: usize,
): void {
  const gap = panelGap(block);
  const magnitudes = array(block, Field.Magnitudes);
  const pivots = at(array(block, Field.Pivots), column);
  const relative = array(block, Field.Relative);
  const stride = (<usize>height) << 3;
  for (let i = 0; i < height; i++) setInt(relative, i, i << 3);
  for (let j = 0; j < width; j++) {
    const offsets = relative + ((<usize>j) << 2);
    if (j > 0) updateExtended(block, at(panel, j), stride, height - j, 1, j, pivots, panel, height, offsets);
    const target = at(panel, j * height);
    const computed = read(at(target, j), gap);
    const added = regularization(block, column + j, high(computed), real(magnitudes, column + j));
    const pivot = minus(computed, f64x2(-added, 0));
    const inverse = reciprocal(pivot);
    write(at(pivots, j), pivotGap(block), pivot);
    write(at(target, j), gap, inverse);
    for (let i = j + 1; i < height; i++) {
      const entry = inline.always(read(at(target, i), gap));
      const scaled = inline.always(times(entry, inverse));
      inline.always(write(at(target, i), gap, scaled));
      const row = i < width ? column + i : int(rows, i - width);
      setReal(magnitudes, row, real(magnitudes, row) + abs(high(entry) * high(scaled)));
    }
  }
}

function slot(x: usize, i: i32): usize {
  return x + ((<usize>i) << 4);
}

/** value − entry · known. */
function reduced(value: v128, entry: usize, gap: usize, known: v128): v128 {
  return inline.always(minus(value, inline.always(times(inline.always(read(entry, gap)), known))));
}

/** Overwrites one of the block's two vectors with the solution, rounded to doubles. */
export function solveExtended(block: usize, which: i32): void {
  const n = count(block, Field.Size);
  const order = array(block, Field.Order);
  const first = array(block, Field.First);
  const rowStart = array(block, Field.RowStart);
  const rows = array(block, Field.Rows);
  const owner = array(block, Field.Owner);
  const vector = at(array(block, Field.Vectors), which * n);
  const x = array(block, Field.Permuted);
  const gap = panelGap(block);
  let entry = array(block, Field.Panels);
  for (let j = 0; j < n; j++) v128.store(slot(x, j), f64x2(real(vector, int(order, j)), 0));
  for (let j = 0; j < n; j++) {
    const s = int(owner, j);
    const known = v128.load(slot(x, j));
    entry = at(entry, j - int(first, s));
    v128.store(slot(x, j), times(known, read(entry, gap)));
    entry += 8;
    for (let i = j + 1, end = int(first, s + 1); i < end; i++, entry += 8) {
      v128.store(slot(x, i), inline.always(reduced(v128.load(slot(x, i)), entry, gap, known)));
    }
    for (let p = int(rowStart, s), end = int(rowStart, s + 1); p < end; p++, entry += 8) {
      const address = slot(x, int(rows, p));
      v128.store(address, inline.always(reduced(v128.load(address), entry, gap, known)));
    }
  }
  for (let j = n - 1; j >= 0; j--) {
    const s = int(owner, j);
    let value = v128.load(slot(x, j));
    for (let p = int(rowStart, s + 1) - 1, top = int(rowStart, s); p >= top; p--) {
      entry -= 8;
      value = inline.always(reduced(value, entry, gap, v128.load(slot(x, int(rows, p)))));
    }
    for (let i = int(first, s + 1) - 1; i > j; i--) {
      entry -= 8;
      value = inline.always(reduced(value, entry, gap, v128.load(slot(x, i))));
    }
    entry = at(entry, int(first, s) - j - 1);
    v128.store(slot(x, j), value);
    setReal(vector, int(order, j), high(value) + low(value));
  }
}

// Triangular solves. A panel's rows are gathered into a dense vector, so that the work on it needs no indices.
import { array, at, count, Field, int, real, setReal } from './layout';

/** Overwrites the block's first vector with the solution. */
export function solve(block: usize): void {
  const n = count(block, Field.Size);
  const supernodes = count(block, Field.Supernodes);
  const order = array(block, Field.Order);
  const first = array(block, Field.First);
  const rowStart = array(block, Field.RowStart);
  const rows = array(block, Field.Rows);
  const vector = array(block, Field.Vectors);
  const x = array(block, Field.Permuted);
  const dense = array(block, Field.Dense);
  let panel = array(block, Field.Panels);
  for (let j = 0; j < n; j++) setReal(x, j, real(vector, int(order, j)));
  for (let s = 0; s < supernodes; s++) {
    const column = int(first, s);
    const width = int(first, s + 1) - column;
    const top = int(rowStart, s);
    const below = int(rowStart, s + 1) - top;
    if (width === 1) {
      const value = real(x, column);
      setReal(x, column, value * load<f64>(panel));
      for (let i = 0; i < below; i++) {
        const row = int(rows, top + i);
        setReal(x, row, real(x, row) - real(panel, i + 1) * value);
      }
    } else inline.always(forward(panel, width, below, rows + ((<usize>top) << 2), x, at(x, column), dense));
    panel = at(panel, width * (width + below));
  }
  for (let s = supernodes - 1; s >= 0; s--) {
    const column = int(first, s);
    const width = int(first, s + 1) - column;
    const top = int(rowStart, s);
    const below = int(rowStart, s + 1) - top;
    panel -= (<usize>(width * (width + below))) << 3;
    if (width === 1) {
      let value = real(x, column);
      for (let i = 0; i < below; i++) value -= real(panel, i + 1) * real(x, int(rows, top + i));
      setReal(x, column, value);
    } else inline.always(backward(panel, width, below, rows + ((<usize>top) << 2), x, at(x, column), dense));
  }
  for (let j = 0; j < n; j++) setReal(vector, int(order, j), real(x, j));
}

/** One panel of L and D, two columns at a time. */
function forward(panel: usize, width: i32, below: i32, rows: usize, x: usize, own: usize, dense: usize): void {
  const height = width + below;
  for (let j = 0; j < width; j++) setReal(dense, j, real(own, j));
  for (let i = 0; i < below; i++) setReal(dense, width + i, real(x, int(rows, i)));
  let j = 0;
  for (; j + 1 < width; j += 2) {
    const left = at(panel, j * height);
    const right = at(left, height);
    const u = real(dense, j);
    const v = real(dense, j + 1) - real(left, j + 1) * u;
    setReal(own, j, u * real(left, j));
    setReal(own, j + 1, v * real(right, j + 1));
    const us = f64x2.splat(u);
    const vs = f64x2.splat(v);
    let i = j + 2;
    for (; i + 1 < height; i += 2) {
      const sum = f64x2.add(f64x2.mul(v128.load(at(left, i)), us), f64x2.mul(v128.load(at(right, i)), vs));
      v128.store(at(dense, i), f64x2.sub(v128.load(at(dense, i)), sum));
    }
    if (i < height) setReal(dense, i, real(dense, i) - (real(left, i) * u + real(right, i) * v));
  }
  if (j < width) {
    const last = at(panel, j * height);
    const u = real(dense, j);
    setReal(own, j, u * real(last, j));
    for (let i = width; i < height; i++) setReal(x, int(rows, i - width), real(dense, i) - real(last, i) * u);
  } else for (let i = 0; i < below; i++) setReal(x, int(rows, i), real(dense, width + i));
}

/** One panel of Lᵀ, two columns at a time. */
function backward(panel: usize, width: i32, below: i32, rows: usize, x: usize, own: usize, dense: usize): void {
  const height = width + below;
  for (let i = 0; i < below; i++) setReal(dense, width + i, real(x, int(rows, i)));
  let j = width - 1;
  if (width & 1) {
    const last = at(panel, j * height);
    let u = real(own, j);
    for (let i = width; i < height; i++) u -= real(last, i) * real(dense, i);
    setReal(own, j, u);
    setReal(dense, j--, u);
  }
  for (; j > 0; j -= 2) {
    const right = at(panel, j * height);
    const left = at(panel, (j - 1) * height);
    let us = f64x2.splat(0);
    let vs = us;
    let i = j + 1;
    for (; i + 1 < height; i += 2) {
      const known = v128.load(at(dense, i));
      us = f64x2.add(us, f64x2.mul(v128.load(at(left, i)), known));
      vs = f64x2.add(vs, f64x2.mul(v128.load(at(right, i)), known));
    }
    let u = real(own, j - 1) - f64x2.extract_lane(us, 0) - f64x2.extract_lane(us, 1);
    let v = real(own, j) - f64x2.extract_lane(vs, 0) - f64x2.extract_lane(vs, 1);
    if (i < height) {
      u -= real(left, i) * real(dense, i);
      v -= real(right, i) * real(dense, i);
    }
    const both = f64x2(u - real(left, j) * v, v);
    v128.store(at(own, j - 1), both);
    v128.store(at(dense, j - 1), both);
  }
}

function pairAt(array: usize, i: i32): usize {
  return array + ((<usize>i) << 4);
}

/** Overwrites both of the block's vectors with their solutions, one in each SIMD lane. */
export function solvePair(block: usize): void {
  const n = count(block, Field.Size);
  const order = array(block, Field.Order);
  const one = array(block, Field.Vectors);
  const other = at(one, n);
  const x = array(block, Field.Permuted);
  for (let j = 0; j < n; j++) v128.store(pairAt(x, j), f64x2(real(one, int(order, j)), real(other, int(order, j))));
  forwardPair(block, x);
  backwardPair(block, x);
  for (let j = 0; j < n; j++) {
    setReal(one, int(order, j), load<f64>(pairAt(x, j)));
    setReal(other, int(order, j), load<f64>(pairAt(x, j), 8));
  }
}

function times(column: usize, i: i32, pair: v128): v128 {
  return f64x2.mul(v128.load64_splat(at(column, i)), pair);
}

function subtract(address: usize, pair: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), pair));
}

function forwardPair(block: usize, x: usize): void {
  const first = array(block, Field.First);
  const rowStart = array(block, Field.RowStart);
  let left = array(block, Field.Panels);
  for (let s = 0, supernodes = count(block, Field.Supernodes); s < supernodes; s++) {
    const own = pairAt(x, int(first, s));
    const width = int(first, s + 1) - int(first, s);
    const height = width + int(rowStart, s + 1) - int(rowStart, s);
    const rows = array(block, Field.Rows) + ((<usize>(int(rowStart, s) - width)) << 2);
    let j = 0;
    for (; j + 1 < width; j += 2, left = at(left, 2 * height)) {
      const right = at(left, height);
      const u = v128.load(pairAt(own, j));
      const v = f64x2.sub(v128.load(pairAt(own, j + 1)), times(left, j + 1, u));
      v128.store(pairAt(own, j), times(left, j, u));
      v128.store(pairAt(own, j + 1), times(right, j + 1, v));
      for (let i = j + 2; i < width; i++) subtract(pairAt(own, i), f64x2.add(times(left, i, u), times(right, i, v)));
      for (let i = width; i < height; i++) {
        subtract(pairAt(x, int(rows, i)), f64x2.add(times(left, i, u), times(right, i, v)));
      }
    }
    if (j < width) {
      const u = v128.load(pairAt(own, j));
      v128.store(pairAt(own, j), times(left, j, u));
      for (let i = width; i < height; i++) subtract(pairAt(x, int(rows, i)), times(left, i, u));
      left = at(left, height);
    }
  }
}

function backwardPair(block: usize, x: usize): void {
  const first = array(block, Field.First);
  const rowStart = array(block, Field.RowStart);
  const supernodes = count(block, Field.Supernodes);
  let left = at(array(block, Field.Panels), int(array(block, Field.PanelStart), supernodes));
  for (let s = supernodes - 1; s >= 0; s--) {
    const own = pairAt(x, int(first, s));
    const width = int(first, s + 1) - int(first, s);
    const height = width + int(rowStart, s + 1) - int(rowStart, s);
    const rows = array(block, Field.Rows) + ((<usize>(int(rowStart, s) - width)) << 2);
    let j = width - 1;
    if (width & 1) {
      left = at(left, -height);
      let u = v128.load(pairAt(own, j));
      for (let i = width; i < height; i++) u = f64x2.sub(u, times(left, i, v128.load(pairAt(x, int(rows, i)))));
      v128.store(pairAt(own, j--), u);
    }
    for (; j > 0; j -= 2) {
      const right = at(left, -height);
      left = at(right, -height);
      let u = v128.load(pairAt(own, j - 1));
      let v = v128.load(pairAt(own, j));
      for (let i = width; i < height; i++) {
        const known = v128.load(pairAt(x, int(rows, i)));
        u = f64x2.sub(u, times(left, i, known));
        v = f64x2.sub(v, times(right, i, known));
      }
      for (let i = width - 1; i > j; i--) {
        const known = v128.load(pairAt(own, i));
        u = f64x2.sub(u, times(left, i, known));
        v = f64x2.sub(v, times(right, i, known));
      }
      v128.store(pairAt(own, j), v);
      v128.store(pairAt(own, j - 1), f64x2.sub(u, times(left, j, v)));
    }
  }
}

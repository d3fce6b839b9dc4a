// Gaussian elimination with complete pivoting, on a dense matrix stored by rows. Step k moves its pivot to the last row
// and column that are still live, and leaves its multipliers above the pivot and the rest of its row to the left.
import { at, int, real, setInt, setReal } from './layout';

function swapInts(array: usize, i: i32, j: i32): void {
  const kept = int(array, i);
  setInt(array, i, int(array, j));
  setInt(array, j, kept);
}

function swapReals(one: usize, other: usize): void {
  const kept = load<f64>(one);
  store<f64>(one, load<f64>(other));
  store<f64>(other, kept);
}

/** target −= multiplier · source. Returns the largest magnitude that is left. */
function subtractRow(target: usize, source: usize, multiplier: f64, length: i32): f64 {
  const factor = f64x2.splat(multiplier);
  let one = f64x2.splat(0);
  let other = one;
  let j = 0;
  for (; j + 4 <= length; j += 4, target += 32, source += 32) {
    const low = f64x2.sub(v128.load(target), f64x2.mul(v128.load(source), factor));
    const high = f64x2.sub(v128.load(target, 16), f64x2.mul(v128.load(source, 16), factor));
    v128.store(target, low);
    v128.store(target, high, 16);
    one = f64x2.pmax(one, f64x2.abs(low));
    other = f64x2.pmax(other, f64x2.abs(high));
  }
  for (; j < length; j++, target += 8, source += 8) {
    const left = load<f64>(target) - multiplier * load<f64>(source);
    store<f64>(target, left);
    one = f64x2.pmax(one, f64x2.splat(abs(left)));
  }
  const both = f64x2.pmax(one, other);
  return f64x2.extract_lane(f64x2.pmax(both, f64x2.splat(f64x2.extract_lane(both, 1))), 0);
}

/**
 * The block holds the entries, a number for each row, the rows' names and the columns' names, which move with them.
 * Stops when no entry is over `tolerance`, and returns the number of steps.
 */
export function eliminateDense(entries: usize, rows: i32, cols: i32, tolerance: f64): i32 {
  const largest = at(entries, rows * cols);
  const rowNames = at(largest, rows);
  const columnNames = rowNames + ((<usize>rows) << 2);
  for (let i = 0; i < rows; i++)
    setReal(largest, i, subtractRow(at(entries, i * cols), at(entries, i * cols), 0, cols));
  const steps = min(rows, cols);
  for (let step = 0; step < steps; step++) {
    const last = rows - 1 - step;
    const edge = cols - 1 - step;
    let best = 0;
    for (let i = 1; i <= last; i++) if (real(largest, i) > real(largest, best)) best = i;
    const size = real(largest, best);
    if (!(size > tolerance)) return step;
    const source = at(entries, last * cols);
    if (best !== last)
      for (let j = 0; j < cols; j++) inline.always(swapReals(at(source, j), at(entries, best * cols + j)));
    swapInts(rowNames, best, last);
    setReal(largest, best, real(largest, last));
    let column = 0;
    while (column < edge && abs(real(source, column)) !== size) column++;
    for (let i = 0; i < rows; i++)
      inline.always(swapReals(at(entries, i * cols + column), at(entries, i * cols + edge)));
    swapInts(columnNames, column, edge);
    const pivot = real(source, edge);
    for (let i = 0; i < last; i++) {
      const target = at(entries, i * cols);
      const multiplier = real(target, edge) / pivot;
      setReal(target, edge, multiplier);
      if (multiplier !== 0) setReal(largest, i, inline.always(subtractRow(target, source, multiplier, edge)));
    }
  }
  return steps;
}

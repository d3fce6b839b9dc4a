import { array, Field, real } from './layout';

let replaced = 0;
let relativeShift: f64 = 0;

export function resetPivots(shift: f64): void {
  replaced = 0;
  relativeShift = shift;
}

export function replacedPivots(): i32 {
  return replaced;
}

/**
 * What to add to the pivot of column j. `magnitude` is Σ l²|d| over its row, which bounds the rounding error in it.
 * Every pivot moves out by a share of that: mending only the small ones would let the noise beside them grow from one
 * column to the next. A pivot of the wrong sign is all error, so its size tells how large the replacement has to be.
 */
export function regularization(block: usize, j: i32, computed: f64, magnitude: f64): f64 {
  let sign = <f64>load<i8>(array(block, Field.Signs) + <usize>j);
  if (sign === 0) sign = computed < 0 ? -1 : 1;
  const floor = real(array(block, Field.Floors), j);
  const shift = relativeShift * magnitude;
  if (sign * computed >= floor && sign * computed >= shift) return sign * shift;
  replaced++;
  return sign * max(abs(computed) + shift, floor) - computed;
}

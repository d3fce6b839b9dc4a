// A factorization is one block of memory that may be moved. It starts with a header of 32-bit words: the two counts,
// then the offset of each array. src/ldl.ts writes the header in this order and gives each array's size.
export enum Field {
  Size,
  Supernodes,
  Order,
  First,
  RowStart,
  PanelStart,
  Rows,
  Owner,
  Destination,
  Position,
  Relative,
  Waiting,
  Next,
  Cursor,
  Signs,
  Floors,
  Pivots,
  Magnitudes,
  Values,
  Vectors,
  Permuted,
  Dense,
  Packed,
  Panels,
}

export function count(block: usize, field: Field): i32 {
  return load<i32>(block + ((<usize>field) << 2));
}

export function array(block: usize, field: Field): usize {
  return block + <usize>count(block, field);
}

export function int(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2));
}

export function setInt(array: usize, i: i32, value: i32): void {
  store<i32>(array + ((<usize>i) << 2), value);
}

/** The address of the i-th double. */
export function at(array: usize, i: i32): usize {
  return array + ((<usize>i) << 3);
}

export function real(array: usize, i: i32): f64 {
  return load<f64>(array + ((<usize>i) << 3));
}

export function setReal(array: usize, i: i32, value: f64): void {
  store<f64>(array + ((<usize>i) << 3), value);
}

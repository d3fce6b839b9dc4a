// Giving a typed array its own buffer costs about a microsecond, which dominates the set-up of a tiny problem.
// Short work arrays are therefore cut from a shared slab, which is collected when the last of them is.
const SLAB_BYTES = 1 << 16;
const LARGEST_CUT = 1 << 12;

let slab = new ArrayBuffer(0);
let used = 0;

function cut(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** A zeroed work array, cheap when short. It may share its buffer, so copy it before keeping or transferring it. */
export function workInts(length: number): Int32Array {
  if (4 * length > LARGEST_CUT) return new Int32Array(length);
  const offset = cut(4 * length);
  return new Int32Array(slab, offset, length);
}

/** A zeroed work array, cheap when short. It may share its buffer, so copy it before keeping or transferring it. */
export function workReals(length: number): Float64Array {
  if (8 * length > LARGEST_CUT) return new Float64Array(length);
  const offset = cut(8 * length);
  return new Float64Array(slab, offset, length);
}

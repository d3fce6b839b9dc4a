export { amd, type OrderingOptions } from './amd.js';
export { type DenseRows, qr, type Svd, svd } from './dense.js';
export { FactorSizeError } from './elimination-tree.js';
export { Ldl, type LdlOptions } from './ldl.js';
export type { Triplets } from './lu/factors.js';
export { Lu, type LuOptions } from './lu/lu.js';
export { workInts, workReals } from './slab.js';
export {
  fromDense,
  fromTriplets,
  multiply,
  multiplyTransposed,
  type SparseMatrix,
  selectColumns,
  toDense,
  transpose,
} from './sparse-matrix.js';
export { addMultiple, dot, maxNorm, norm } from './vector.js';

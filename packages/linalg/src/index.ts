export { type DenseRows, qr, type Svd, svd } from './dense.js';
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
export { dot, maxNorm } from './vector.js';

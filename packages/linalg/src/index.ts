export type { SparseMatrix } from './sparse-matrix.js';

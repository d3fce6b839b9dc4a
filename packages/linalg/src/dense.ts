import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix';

/** A small dense matrix, as a list of rows. */
export type DenseRows = readonly ArrayLike<number>[];

/** A = Σ values[k] · left[k] right[k]ᵀ, with min(rows, cols) terms in falling order. */
export interface Svd {
  readonly values: Float64Array;
  readonly left: Float64Array[];
  /** All `cols` right singular vectors: those past the rank span the null space. */
  readonly right: Float64Array[];
}

/** The singular value decomposition. Give `cols` when there may be no rows. */
export function svd(A: DenseRows, cols: number = A[0]?.length ?? 0): Svd {
  const rows = A.length;
  if (cols === 0) return { values: new Float64Array(0), left: [], right: [] };
  // Zero rows make a wide matrix square, so that the right vectors are complete.
  const tall = toMatrix(A, Math.max(rows, cols), cols);
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(tall);
  const terms = Math.min(rows, cols);
  return {
    values: Float64Array.from(diagonal.slice(0, terms)),
    left: columnsOf(leftSingularVectors, terms, rows),
    right: columnsOf(rightSingularVectors, cols, cols),
  };
}

/** A = QR for a matrix with at least as many rows as columns: the orthonormal columns of Q, and the rows of R. */
export function qr(A: DenseRows): { readonly q: Float64Array[]; readonly r: Float64Array[] } {
  const rows = A.length;
  const cols = A[0]?.length ?? 0;
  if (rows < cols) throw new RangeError(`QR needs at least as many rows as columns, not ${rows} × ${cols}`);
  if (cols === 0) return { q: [], r: [] };
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(toMatrix(A, rows, cols));
  return { q: columnsOf(orthogonalMatrix, cols, rows), r: columnsOf(upperTriangularMatrix.transpose(), cols, cols) };
}

function toMatrix(A: DenseRows, rows: number, cols: number): Matrix {
  const matrix = new Matrix(rows, cols);
  for (let i = 0; i < A.length; i++) {
    if (A[i].length !== cols) throw new RangeError(`row ${i} has ${A[i].length} entries, not ${cols}`);
    for (let j = 0; j < cols; j++) {
      // The SVD's iteration never ends on a NaN.
      if (!Number.isFinite(A[i][j])) throw new RangeError(`entry (${i}, ${j}) is ${A[i][j]}`);
      matrix.set(i, j, A[i][j]);
    }
  }
  return matrix;
}

function columnsOf(matrix: Matrix, count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, (_, j) => Float64Array.from(matrix.getColumn(j).slice(0, length)));
}

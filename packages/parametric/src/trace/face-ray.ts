import { dot, fromTriplets, maxNorm, type Triplets, workReals } from '@conepath/linalg';
import type { ConeProgram } from '@conepath/model';
import {
  ALONG_RAY,
  ANYTHING,
  addEntry,
  type Effort,
  type FacePoint,
  layoutOf,
  NOTHING,
  primalConditions,
  type Side,
  solveProgram,
} from '@conepath/partition/internal';

const TOLERANCE = 1e-9;

/**
 * Seeks a ray of a side's optimal set that gains on the data `turned`, by one sparse solve. It returns what that ray loses
 * on the data `here`, for each unit of its size, or nothing if the solve finds no ray.
 */
export function lossOfFaceRay(
  point: FacePoint,
  side: Side,
  freedom: Uint8Array,
  [here, turned]: readonly ConeProgram[],
  effort: Effort,
): number | undefined {
  if (side === 'dual') {
    const result = solveProgram(tangentProgram(point, freedom, turned.b), TOLERANCE, effort);
    return result.status === 'infeasible' ? -dot(here.b, result.y) / maxNorm(result.y) : undefined;
  }
  const result = solveProgram(faceProgram(point, freedom, turned.c), TOLERANCE, effort);
  return result.status === 'unbounded'
    ? dot(faceCosts(point, freedom, here.c), result.x) / maxNorm(result.x)
    : undefined;
}

/** The least cᵀd with Ad = 0 and d on the face that is complementary to s. */
function faceProgram(point: FacePoint, freedom: Uint8Array, c: Float64Array): ConeProgram {
  const { free, cones, A } = point.block;
  const sizes = cones.map((size, k) => (freedom[k] === ALONG_RAY ? 1 : size)).filter((_, k) => freedom[k] !== NOTHING);
  const matrix = compress(primalConditions(point, freedom));
  return { free, cones: sizes, A: matrix, b: new Float64Array(A.rows), c: faceCosts(point, freedom, c) };
}

function faceCosts({ block, w }: FacePoint, freedom: Uint8Array, c: Float64Array): Float64Array {
  const { free, heads } = block;
  const rays = w.subarray(layoutOf(block).ray);
  const costs = [...c.subarray(0, free)];
  for (const [cone, own] of freedom.entries()) {
    const [head, end] = [heads[cone], heads[cone + 1]];
    if (own === ALONG_RAY) costs.push(c[head] + dot(c.subarray(head + 1, end), rays.subarray(head + 1, end)));
    for (let j = head; j < end && own === ANYTHING; j++) costs.push(c[j]);
  }
  return Float64Array.from(costs);
}

/** Ad = b with d in the tangent cone at x. On a ray r that is a half-space: d's tail is free, and its head is rᵀtail or more. */
function tangentProgram({ block, w }: FacePoint, freedom: Uint8Array, b: Float64Array): ConeProgram {
  const { A, heads } = block;
  const { ray } = layoutOf(block);
  const matrix = { rows: A.rows, cols: 0, i: [], j: [], v: [] };
  const add = (j: number, factor: number): void => {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) addEntry(matrix, A.index[p], matrix.cols, factor * A.value[p]);
  };
  for (let j = 0; j < block.free; j++, matrix.cols++) add(j, 1);
  for (const [cone, own] of freedom.entries()) {
    if (own === ANYTHING) continue;
    for (let j = heads[cone] + (own === ALONG_RAY ? 1 : 0); j < heads[cone + 1]; j++, matrix.cols++) {
      add(j, 1);
      if (own === ALONG_RAY) add(heads[cone], w[ray + j]);
    }
  }
  const free = matrix.cols;
  const cones: number[] = [];
  for (const [cone, own] of freedom.entries()) {
    if (own === NOTHING) continue;
    const size = own === ALONG_RAY ? 1 : block.cones[cone];
    cones.push(size);
    for (let j = heads[cone]; j < heads[cone] + size; j++, matrix.cols++) add(j, 1);
  }
  return { free, cones: Int32Array.from(cones), A: compress(matrix), b, c: workReals(matrix.cols) };
}

function compress({ rows, cols, i, j, v }: Triplets): ConeProgram['A'] {
  return fromTriplets(rows, cols, i, j, v);
}

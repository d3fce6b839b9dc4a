import { Lu, type Triplets, workInts, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { ROUNDING, ZERO_PIVOT } from '../tolerances.js';
import type { Face } from './face.js';
import { copyVector } from './point.js';
import { addRayColumn, EntryBuffer } from './triplets.js';

/** The factored Jacobian of a face system at a point, with τ, σ and u held. It may have any shape and rank. */
export class Jacobian {
  readonly lu: Lu;
  private readonly w: Float64Array;
  private readonly step: Float64Array;

  constructor(
    readonly face: Face,
    w: Float64Array,
    effort: Effort,
    tolerance = ZERO_PIVOT,
  ) {
    this.w = copyVector(w);
    this.step = workReals(face.unknowns);
    effort.factorizations++;
    this.lu = new Lu(this.entries(), { tolerance, onWork: effort.spend });
  }

  /** The dimension of the null space. */
  get nullity(): number {
    return this.face.unknowns - this.lu.rank;
  }

  /** Whether some equations depend on the others. */
  get isDeficient(): boolean {
    return this.lu.rank < this.face.equations;
  }

  /** Adds to `target` the change that removes a residual, and overwrites the residual. */
  correct(residual: Float64Array, target: Float64Array): void {
    this.lu.solve(residual, this.step);
    this.lift(this.step, target);
  }

  /** Adds to `target` the first-order change of w that a step in the unknowns makes. */
  lift(step: Float64Array, target: Float64Array): void {
    const { face, w } = this;
    const { s, ray, y } = face.at;
    const { rows } = face.block.A;
    let hasY = false;
    for (let i = 0; i < rows; i++) {
      target[y + i] += step[i];
      hasY ||= step[i] !== 0;
    }
    if (hasY) for (const j of face.priced) target[s + j] -= face.price(j, step, 0);
    for (let k = 0; k < face.loose.length; k++) target[face.loose[k]] += step[rows + k];
    for (const cone of face.rays) {
      const { head, end, tail } = cone;
      const alpha = cone.alpha < 0 ? 0 : step[cone.alpha];
      const beta = cone.beta < 0 ? 0 : step[cone.beta];
      const size = face.raySize(w, cone);
      target[head] += alpha;
      target[s + head] += beta;
      for (let j = head + 1; j < end; j++) {
        const turn = step[tail + j] / size;
        target[ray + j] += turn;
        target[j] += alpha * w[ray + j] + w[head] * turn;
        target[s + j] -= beta * w[ray + j] + w[s + head] * turn;
      }
    }
  }

  /** A change of w of the size that rounding errors in the equations cause. Each `sample` gives another. */
  noise(sample: number): Float64Array {
    const residual = workReals(this.face.equations);
    let state = 0x9e3779b9 * (sample + 1);
    for (let i = 0; i < residual.length; i++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      residual[i] = ROUNDING * (state / 2 ** 31 + (state < 0 ? -0.5 : 0.5));
    }
    const change = workReals(this.w.length);
    this.correct(residual, change);
    return change;
  }

  private entries(): Triplets<ArrayLike<number>> {
    const { face, w } = this;
    const { A } = face.block;
    const { rows, start, index, value } = A;
    const { s, ray } = face.at;
    const matrix = new EntryBuffer(mostEntries(face));
    const equationOf = workInts(A.cols);
    for (let k = 0; k < face.bound.length; k++) {
      const j = face.bound[k];
      equationOf[j] = rows + k;
      for (let p = start[j]; p < start[j + 1]; p++) matrix.add(rows + k, index[p], value[p]);
    }
    for (let k = 0; k < face.loose.length; k++) {
      const j = face.loose[k];
      for (let p = start[j]; p < start[j + 1]; p++) matrix.add(index[p], rows + k, value[p]);
    }
    const sums = workReals(rows);
    for (const cone of face.rays) {
      const { head, end, alpha, beta, tail } = cone;
      const size = face.raySize(w, cone);
      if (alpha >= 0) addRayColumn(matrix, alpha, A, w.subarray(ray), head, end, sums);
      if (beta >= 0) matrix.add(equationOf[head], beta, 1);
      for (let j = head + 1; j < end; j++) {
        for (let p = start[j]; p < start[j + 1]; p++) matrix.add(index[p], tail + j, (value[p] * w[head]) / size);
        if (beta >= 0) matrix.add(equationOf[j], beta, -w[ray + j]);
        matrix.add(equationOf[j], tail + j, -w[s + head] / size);
        matrix.add(cone.norm, tail + j, w[ray + j]);
      }
    }
    return matrix.toMatrix(face.equations, face.unknowns);
  }
}

/** A column of A appears as a row and as a column. A ray adds one more column, and three entries for each variable. */
function mostEntries({ block, bound, rays }: Face): number {
  const { rows, start } = block.A;
  let count = 0;
  for (const j of bound) count += 2 * (start[j + 1] - start[j]);
  for (const { head, end } of rays) count += Math.min(rows, start[end] - start[head]) + 3 * (end - head);
  return count;
}

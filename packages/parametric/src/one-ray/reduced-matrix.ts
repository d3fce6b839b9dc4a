import { workReals } from '@conepath/linalg';
import type { Structure } from './structure.js';

/**
 * The symmetric matrix M = [−GᵀG, Eᵀ; E, CCᵀ] on all nodes, which is never formed. G holds the defining rows, each over
 * its own entry; E holds the other rows' scalar columns, and C their columns in the cone.
 */
export class ReducedMatrix {
  private readonly y: Float64Array;
  private readonly sums: Float64Array;

  constructor(private readonly structure: Structure) {
    this.y = new Float64Array(structure.block.A.rows);
    this.sums = new Float64Array(structure.block.A.rows);
  }

  /** The entries of Mv at the nodes `targets`, where v has `values` at the nodes `sources`. */
  times(sources: readonly number[], values: ArrayLike<number>, targets: readonly number[]): Float64Array {
    const { y, sums } = this;
    const { block, loose } = this.structure;
    const { cols } = block.A;
    y.fill(0);
    sums.fill(0);
    for (let p = 0; p < sources.length; p++) {
      if (sources[p] < cols) this.addColumn(sources[p], values[p]);
      else y[sources[p] - cols] = values[p];
    }
    for (const j of loose) this.addColumn(j, this.price(j));
    const product = workReals(targets.length);
    for (let p = 0; p < targets.length; p++) {
      product[p] = targets[p] < cols ? this.price(targets[p]) : sums[targets[p] - cols];
    }
    return product;
  }

  private addColumn(j: number, factor: number): void {
    const { y, sums } = this;
    const { block, weight } = this.structure;
    const { start, index, value } = block.A;
    for (let p = start[j], end = start[j + 1]; p < end; p++) {
      sums[index[p]] += factor * value[p];
      y[index[p]] -= factor * value[p] * weight[index[p]];
    }
  }

  private price(j: number): number {
    const { y } = this;
    const { start, index, value } = this.structure.block.A;
    let sum = 0;
    for (let p = start[j], end = start[j + 1]; p < end; p++) sum += value[p] * y[index[p]];
    return sum;
  }
}

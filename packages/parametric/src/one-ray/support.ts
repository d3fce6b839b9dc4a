import type { Load } from './load.js';
import type { Structure } from './structure.js';

/** The rows that a load or a node has ever reached. A response is zero on all others, which in a sparse model is most. */
export class Support {
  readonly rows: number[] = [];
  /** Which nodes have been included. */
  private readonly has: Uint8Array;
  private load: Load | undefined;

  constructor(private readonly structure: Structure) {
    this.has = new Uint8Array(structure.block.A.cols + structure.block.A.rows);
    for (const j of structure.loose) this.includeNode(j);
  }

  include(load: Load, nodes: readonly number[]): void {
    if (load !== this.load) {
      const { cols } = this.structure.block.A;
      for (let at = 0; at < load.b.length; at++) if (load.b[at] !== 0) this.includeNode(cols + (at >> 2));
      this.load = load;
    }
    for (const node of nodes) this.includeNode(node);
  }

  private includeNode(node: number): void {
    if (this.has[node]) return;
    this.has[node] = 1;
    const { cols, start, index } = this.structure.block.A;
    if (node >= cols) this.rows.push(node - cols);
    else for (let p = start[node]; p < start[node + 1]; p++) this.includeNode(cols + index[p]);
  }
}

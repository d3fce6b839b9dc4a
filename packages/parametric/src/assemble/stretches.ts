import type { Stretch } from './outline.js';

/** The stretch that each block is in, and what they make together. A change costs the logarithm of their number. */
export class Stretches {
  /** A binary tree, in which node k joins the nodes 2k and 2k + 1. The blocks are its last half. */
  private readonly nodes: Stretch[];

  constructor(first: readonly Stretch[]) {
    this.nodes = [...first, ...first];
    for (let node = first.length - 1; node > 0; node--) this.join(node);
  }

  get together(): Stretch {
    return this.nodes[1] ?? { turns: false, residual: 0 };
  }

  set(block: number, stretch: Stretch): void {
    let node = this.nodes.length / 2 + block;
    this.nodes[node] = stretch;
    for (node >>= 1; node > 0; node >>= 1) this.join(node);
  }

  private join(node: number): void {
    const [one, other] = [this.nodes[2 * node], this.nodes[2 * node + 1]];
    const residual = Math.max(one.residual, other.residual);
    this.nodes[node] = { turns: one.turns || other.turns, residual, reason: one.reason ?? other.reason };
  }
}

import { dot, maxNorm } from '@conepath/linalg';
import { B, type Effort, N, R } from '@conepath/partition/internal';
import { Inverse } from './inverse.js';
import { ReducedMatrix } from './reduced-matrix.js';
import type { Structure } from './structure.js';
import { LARGEST_BASIS, WEAK_PIVOT, ZERO_PIVOT } from './tolerances.js';

export function flipped(label: number): number {
  return label === B ? N : B;
}

export interface Magnification {
  readonly columns: number;
  readonly mixed: number;
  readonly rows: number;
}

/**
 * Strict labels with the large cone in R, the nodes that they switch on, and the inverse of the reduced matrix there.
 *
 * That matrix is negative semidefinite on the columns and positive semidefinite on the rows. So a shift of a diagonal
 * entry with the same sign never makes it singular, and *softening* a node in this way stands in for 2 × 2 pivots.
 */
export class Basis {
  readonly labels: Uint8Array;
  readonly nodes: number[] = [];
  /** For each node, its place in `nodes`, or −1. */
  readonly place: Int32Array;
  readonly inverse = new Inverse();
  /** The changes since the inverse was made from scratch. */
  updates = 0;
  private readonly matrix: ReducedMatrix;
  private readonly softened = new Map<number, number>();

  constructor(
    readonly structure: Structure,
    readonly effort: Effort,
  ) {
    const { A, cones } = structure.block;
    this.labels = new Uint8Array(cones.length);
    this.place = new Int32Array(A.cols + A.rows);
    this.matrix = new ReducedMatrix(structure);
  }

  /** Whether labels are strict, with the large cone in R. */
  admits(labels: Uint8Array): boolean {
    return labels.every((label, k) => (k === this.structure.cone ? label === R : label === B || label === N));
  }

  /** Takes on labels that it `admits`. Returns false, and is of no use until the next reset, if they are singular. */
  reset(labels: Uint8Array): boolean {
    this.labels.set(labels);
    const nodes = [...this.structure.fixed, ...this.switchedNodes(true)];
    return nodes.length <= LARGEST_BASIS && this.factor(nodes, (node) => this.harden(node));
  }

  /** Takes on regular labels with as few nodes as can be. Returns false if equations or free columns are dependent. */
  resetToSmallest(): boolean {
    const { block, cone, fixed, nodeOf } = this.structure;
    for (let k = 0; k < nodeOf.length; k++) this.labels[k] = nodeOf[k] < block.A.cols ? N : B;
    this.labels[cone] = R;
    return this.factor(fixed, (node) => this.harden(node) || (this.addPartner(node) && this.harden(node)));
  }

  /** Turns a cone's label from B to N or back. Returns false, and changes nothing, if the result looks singular. */
  flip(cone: number): boolean {
    const node = this.structure.nodeOf[cone];
    if (this.place[node] >= 0 ? !this.remove(node) : this.nodes.length >= LARGEST_BASIS || !this.append(node, false)) {
      return false;
    }
    this.relabel(cone);
    return true;
  }

  /** Flips two cones, neither of which need flip alone. After a failure it is of no use until the next reset. */
  exchange(one: number, other: number): boolean {
    const { nodeOf } = this.structure;
    const [first, second] = this.place[nodeOf[one]] < 0 ? [one, other] : [other, one];
    const node = nodeOf[first];
    const leaves = this.place[node] >= 0;
    if (leaves) this.inverse.shiftDiagonal(this.place[node], this.signOf(node));
    else this.append(node, true);
    this.relabel(first);
    return this.flip(second) && (leaves ? this.remove(node) : this.harden(node));
  }

  /**
   * The largest entries of the inverse among columns, between columns and rows, and among rows. The first and the last
   * block are semidefinite, so theirs are on the diagonal.
   */
  magnification(): Magnification {
    const { nodes, inverse } = this;
    const { cols } = this.structure.block.A;
    let [columns, mixed, rows] = [0, 0, 0];
    for (let p = 0; p < nodes.length; p++) {
      const diagonal = Math.abs(inverse.entry(p, p));
      if (nodes[p] < cols) {
        columns = Math.max(columns, diagonal);
        continue;
      }
      rows = Math.max(rows, diagonal);
      for (let q = 0; q < nodes.length; q++)
        if (nodes[q] < cols) mixed = Math.max(mixed, Math.abs(inverse.entry(p, q)));
    }
    return { columns, mixed, rows };
  }

  private factor(nodes: readonly number[], settle: (node: number) => boolean): boolean {
    this.effort.factorizations++;
    this.updates = 0;
    this.nodes.length = 0;
    this.inverse.order = 0;
    this.place.fill(-1);
    this.softened.clear();
    for (const node of nodes.toSorted((one, other) => one - other)) {
      this.effort.check();
      this.append(node, true);
    }
    return [...this.softened.keys()].every((node) => {
      this.effort.check();
      return settle(node);
    });
  }

  /** The nodes of the cones of size 1 that are on, or those that are off. */
  private switchedNodes(on: boolean): number[] {
    const { block, cone, nodeOf } = this.structure;
    const nodes: number[] = [];
    for (let k = 0; k < nodeOf.length; k++) {
      const isOn = this.labels[k] === (nodeOf[k] < block.A.cols ? B : N);
      if (k !== cone && isOn === on) nodes.push(nodeOf[k]);
    }
    return nodes;
  }

  /** Switches on the node that best breaks the dependence that a softened node hides. */
  private addPartner(node: number): boolean {
    const nullVector = this.inverse.column(this.place[node]);
    const candidates = this.switchedNodes(false);
    const couplings = this.matrix.times(this.nodes, nullVector, candidates).map(Math.abs);
    const best = maxNorm(couplings);
    if (!(best > ZERO_PIVOT * maxNorm(nullVector))) return false;
    return this.flip(this.structure.nodeOf.indexOf(candidates[couplings.indexOf(best)]));
  }

  private append(node: number, maySoften: boolean): boolean {
    const { nodes } = this;
    const sign = this.signOf(node);
    const column = this.matrix.times([node], [1], [...nodes, node]);
    const corner = Math.abs(column[nodes.length]);
    const image = this.inverse.times(column);
    let pivot = sign * corner - dot(image, column);
    const terms = corner + maxNorm(column) * maxNorm(image);
    if (maySoften && !(sign * pivot > WEAK_PIVOT * Math.max(1, terms))) {
      const shift = sign * Math.max(1, corner);
      this.softened.set(node, shift);
      pivot += shift;
    } else if (!(sign * pivot > ZERO_PIVOT * terms)) return false;
    this.inverse.append(image, pivot);
    this.place[node] = nodes.push(node) - 1;
    return true;
  }

  private remove(node: number): boolean {
    const { nodes, place } = this;
    const p = place[node];
    const column = this.inverse.column(p);
    if (!(this.signOf(node) * column[p] > ZERO_PIVOT * maxNorm(column))) return false;
    this.inverse.remove(p);
    nodes[p] = nodes[nodes.length - 1];
    place[nodes[p]] = p;
    place[node] = -1;
    nodes.pop();
    return true;
  }

  private harden(node: number): boolean {
    const shift = this.softened.get(node);
    if (shift === undefined) return true;
    const p = this.place[node];
    if (!(1 - shift * this.inverse.entry(p, p) > ZERO_PIVOT)) return false;
    this.inverse.shiftDiagonal(p, -shift);
    return this.softened.delete(node);
  }

  private relabel(cone: number): void {
    this.labels[cone] = flipped(this.labels[cone]);
    this.updates++;
  }

  private signOf(node: number): number {
    return node < this.structure.block.A.cols ? -1 : 1;
  }
}

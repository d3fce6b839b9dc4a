import type { PrimalDual } from '@conepath/model';
import type { Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import type { Arc } from './arc.js';
import type { PieceFinder } from './piece.js';
import { trim } from './quadratic.js';
import type { Structure } from './structure.js';

/** The solution along a piece. It keeps the basis's nodes alone, and finds the rest from A when it is asked. */
export class ClosedForm {
  private readonly structure: Structure;
  private readonly side: Side;
  private readonly heading: Heading;
  /** The basis's nodes and then the cone's loose variables, with a quadratic in λ for each. */
  private readonly nodes: Int32Array;
  private readonly coefficients: Float64Array;

  constructor(
    { basis, response, side, heading }: PieceFinder,
    private readonly arc: Arc,
  ) {
    const { nodes, structure } = basis;
    this.structure = structure;
    this.side = side;
    this.heading = heading;
    this.nodes = new Int32Array(nodes.length + structure.loose.length);
    this.nodes.set(nodes);
    this.nodes.set(structure.loose, nodes.length);
    this.coefficients = new Float64Array(3 * this.nodes.length);
    for (let p = 0; p < this.nodes.length; p++) {
      if (p < nodes.length) arc.project(response.values, p, 1, this.coefficients, 3 * p);
      else arc.project(response.loose, p - nodes.length, 1, this.coefficients, 3 * p);
      trim(this.coefficients, 3 * p, this.nodes[p] < structure.block.A.cols ? arc.noise.primal : arc.noise.dual);
    }
  }

  at(eta: number): PrimalDual {
    const { arc, nodes, coefficients } = this;
    const { rows, cols } = this.structure.block.A;
    const lambda = arc.lambdaAt(eta, this.heading);
    const [still, g0, g1] = arc.weightsAt(lambda);
    // Far out, g₀ is a difference that has lost its digits.
    const moving = Math.abs(eta) > 1 ? g1 / eta : g0;
    const [primal, dual] = this.side === 'dual' ? [still, moving] : [moving, still];
    const point = { x: new Float64Array(cols), y: new Float64Array(rows), s: new Float64Array(cols) };
    const isOn = new Uint8Array(cols + rows);
    for (let p = 0; p < nodes.length; p++) {
      const value = coefficients[3 * p] + lambda * (coefficients[3 * p + 1] + lambda * coefficients[3 * p + 2]);
      if (nodes[p] < cols) point.x[nodes[p]] = value / primal;
      else point.y[nodes[p] - cols] = value / dual;
      isOn[nodes[p]] = 1;
    }
    this.completePrimal(point, eta, isOn);
    this.completeDual(point, eta, isOn, primal / dual);
    return point;
  }

  private completePrimal({ x }: PrimalDual, eta: number, isOn: Uint8Array): void {
    const { block, own, entry, weight, head, end } = this.structure;
    const { A, b, bBar, free } = block;
    const { rows, cols, start, index, value } = A;
    const rest = new Float64Array(rows);
    for (let i = 0; i < rows; i++) rest[i] = b[i] + eta * bBar[i];
    for (const j of this.nodes) {
      if (j >= cols) continue;
      if (j >= free && (j < head || j >= end)) x[j] = Math.max(0, x[j]);
      for (let p = start[j], last = start[j + 1]; p < last; p++) rest[index[p]] -= value[p] * x[j];
    }
    for (let i = 0; i < rows; i++) {
      if (weight[i] > 0) x[own[i]] = rest[i] / entry[i];
      else if (!isOn[cols + i]) x[own[i]] = Math.max(0, rest[i] / entry[i]);
    }
  }

  /** On the large cone, s = μRx. */
  private completeDual({ x, y, s }: PrimalDual, eta: number, isOn: Uint8Array, mu: number): void {
    const { block, own, entry, weight, head, end, nodeOf, cone } = this.structure;
    const { A, c, cBar, heads } = block;
    const { rows, cols, start, index, value } = A;
    for (let j = head; j < end; j++) s[j] = j === head ? mu * x[j] : 0 - mu * x[j];
    for (let i = 0; i < rows; i++) {
      const j = own[i];
      if (j < 0) continue;
      if (weight[i] === 0) s[j] = Math.max(0, -entry[i] * y[i]);
      y[i] = (c[j] + eta * cBar[j] - s[j]) / entry[i];
    }
    for (let k = 0; k < nodeOf.length; k++) {
      const j = heads[k];
      if (k === cone || nodeOf[k] >= cols || isOn[j]) continue;
      let sum = c[j] + eta * cBar[j];
      for (let p = start[j], last = start[j + 1]; p < last; p++) sum -= value[p] * y[index[p]];
      s[j] = Math.max(0, sum);
    }
  }
}

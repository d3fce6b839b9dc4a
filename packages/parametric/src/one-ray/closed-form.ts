import type { PrimalDual } from '@conepath/model';
import { N, R, type Side } from '@conepath/partition/internal';
import type { Heading } from '../survey/leg.js';
import type { Arc } from './arc.js';
import { project } from './lanes.js';
import type { Piece, PieceFinder } from './piece.js';
import { trim } from './quadratic.js';
import type { Structure } from './structure.js';

/** The solution along a piece. It keeps the basis's nodes alone, and finds the rest from A when it is asked. */
export class ClosedForm {
  private readonly structure: Structure;
  private readonly side: Side;
  private readonly heading: Heading;
  private readonly arc: Arc;
  private readonly start: number;
  private readonly end: number;
  /** The large cone's label. */
  private readonly label: number;
  /** The variables of the idle cones. */
  private readonly idle: readonly number[];
  /** The basis's nodes, then the cone's loose variables or, if it is N, the defining rows; each has a quadratic in λ. */
  private readonly nodes: Int32Array;
  private readonly coefficients: Float64Array;

  constructor({ basis, response, side, heading }: PieceFinder, { arc, start, ending, labels, idle }: Piece) {
    const { structure } = basis;
    const { block, loose, weight } = structure;
    const { cols } = block.A;
    this.structure = structure;
    this.side = side;
    this.heading = heading;
    this.arc = arc;
    this.start = start;
    this.end = ending.kind === 'event' ? ending.lambda : Number.POSITIVE_INFINITY;
    this.label = labels[structure.cone];
    this.idle = idle.map((cone) => block.heads[cone]);
    const count = basis.nodes.length;
    const others = this.label === N ? response.support.rows.filter((i) => weight[i] > 0).map((i) => cols + i) : loose;
    this.nodes = new Int32Array(count + others.length);
    this.nodes.set(basis.nodes);
    this.nodes.set(others, count);
    this.coefficients = new Float64Array(3 * this.nodes.length);
    for (let p = 0; p < this.nodes.length; p++) {
      const node = this.nodes[p];
      const own = node < cols ? 'primal' : 'dual';
      if (node >= cols) project(this.coefficients, p, response.y, node - cols, arc.terms.dual);
      else if (p < count) project(this.coefficients, p, response.values, p, arc.terms.primal);
      else project(this.coefficients, p, response.loose, p - count, arc.terms.primal);
      trim(this.coefficients, 3 * p, arc.noise[own]);
    }
  }

  at(eta: number): PrimalDual {
    const { arc, nodes, coefficients } = this;
    const { rows, cols } = this.structure.block.A;
    const lambda = Math.min(this.end, Math.max(this.start, arc.lambdaAt(eta, this.heading)));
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
    this.completeDual(point, eta, isOn, this.label === R ? primal / dual : 0);
    for (const j of this.idle) point.x[j] = point.s[j] = 0;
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
      if (weight[i] > 0) x[own[i]] = this.label === N ? 0 : rest[i] / entry[i];
      else if (!isOn[cols + i]) x[own[i]] = Math.max(0, rest[i] / entry[i]);
    }
  }

  /** On the large cone, s = μRx unless x is zero. */
  private completeDual({ x, y, s }: PrimalDual, eta: number, isOn: Uint8Array, mu: number): void {
    const { block, own, entry, weight, head, end, nodeOf, cone, loose } = this.structure;
    const { A, c, cBar, heads } = block;
    const { rows, cols, start, index, value } = A;
    const reducedCost = (j: number): number => {
      let sum = c[j] + eta * cBar[j];
      for (let p = start[j], last = start[j + 1]; p < last; p++) sum -= value[p] * y[index[p]];
      return sum;
    };
    for (let j = head; j < end; j++) s[j] = j === head ? mu * x[j] : 0 - mu * x[j];
    for (let i = 0; i < rows; i++) {
      const j = own[i];
      if (j < 0) continue;
      if (weight[i] === 0) s[j] = Math.max(0, -entry[i] * y[i]);
      else if (this.label === N) s[j] = 0 - entry[i] * y[i];
      y[i] = (c[j] + eta * cBar[j] - s[j]) / entry[i];
    }
    if (this.label === N) for (const j of loose) s[j] = reducedCost(j);
    for (let k = 0; k < nodeOf.length; k++) {
      if (k !== cone && nodeOf[k] < cols && !isOn[heads[k]]) s[heads[k]] = Math.max(0, reducedCost(heads[k]));
    }
  }
}

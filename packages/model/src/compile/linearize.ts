import type { SparseVector } from '../coefficients.js';
import { EntryList, forEachEntry } from '../entries.js';
import { InputError } from '../input-error.js';
import type { Model, ModelCone, ModelDirection, ModelQuadratic } from '../model.js';
import { senseSign } from '../problem.js';
import { quote } from '../validate.js';
import type { LinearModel, SpelledCone } from './compilation.js';
import { asCone, asSquares, quadraticForm } from './quadratic-form.js';
import { typicalNorms } from './typical-norm.js';

/** The model with a cone in place of each quadratic term. */
export function linearize(model: Model): LinearModel {
  const shown = model.shown ?? { variables: model.A.cols, rows: model.A.rows };
  if (model.quadratics.length === 0) return { ...model, shown, spelledCones: [] };
  const linearizer = new Linearizer(model);
  for (const { row, terms } of model.quadratics) {
    if (row === 'objective') linearizer.addObjective(terms);
    else linearizer.addRow(row, terms);
  }
  return { ...linearizer.finish(), shown };
}

/** The direction with zeros for the variables and rows that it does not reach. */
export function padDirection(direction: ModelDirection, size: { rows: number; cols: number }): ModelDirection {
  return { ...direction, cost: pad(direction.cost, size.cols, 0), rhs: pad(direction.rhs, size.rows, 0) };
}

function pad(vector: Float64Array, length: number, filler: number): Float64Array {
  const padded = new Float64Array(length).fill(filler);
  padded.set(vector);
  return padded;
}

/** An entry of a cone: a linear form, or a constant. */
type ConeEntry = SparseVector | number;

class Linearizer {
  readonly #entries = new EntryList();
  readonly #cost: number[];
  readonly #rhs: number[];
  readonly #lower: Float64Array;
  readonly #upper: Float64Array;
  readonly #cones: ModelCone[];
  readonly #spelledCones: SpelledCone[] = [];
  readonly #hasLinearPart: Uint8Array;
  readonly #typicalNorm: (squares: SparseVector[]) => number;

  constructor(private readonly model: Model) {
    this.#cost = Array.from(model.variables.cost);
    this.#rhs = Array.from(model.rows.rhs);
    this.#lower = model.rows.lower.slice();
    this.#upper = model.rows.upper.slice();
    this.#cones = [...model.cones];
    this.#hasLinearPart = new Uint8Array(model.A.rows);
    forEachEntry(model.A, (i, j, v) => {
      this.#entries.add(i, j, v);
      this.#hasLinearPart[i] = 1;
    });
    this.#typicalNorm = typicalNorms(model);
  }

  addObjective(terms: ModelQuadratic['terms']): void {
    const sign = senseSign(this.model.sense);
    const squares = asSquares(quadraticForm(terms, sign));
    if (!squares) {
      throw new InputError(
        sign > 0
          ? 'the quadratic objective is not convex'
          : 'the quadratic objective is not concave, so maximizing it is not a convex problem',
      );
    }
    if (squares.length === 0) return;
    const t = this.#addEpigraph('the quadratic objective', squares, this.#typicalNorm(squares));
    this.#cost[t] = sign;
  }

  addRow(row: number, terms: ModelQuadratic['terms']): void {
    const { rows, variables } = this.model;
    const name = rows.names?.[row] ?? `r${row}`;
    const [hasLower, hasUpper] = [rows.lower[row] > -Infinity, rows.upper[row] < Infinity];
    const sign = hasUpper ? 1 : -1;
    const form = quadraticForm(terms, sign);
    if (form.Q.index.length === 0 || (!hasLower && !hasUpper)) return;
    const refusal = (reason: string) => new InputError(`the quadratic row ${quote(name)} is not convex${reason}`);
    if (hasLower && hasUpper) throw refusal(': it is an equation or has a range');
    const side = hasUpper ? rows.upper[row] : rows.lower[row];
    const room = sign * (rows.rhs[row] + side);

    const squares = asSquares(form);
    if (squares) {
      // t takes up the row's slack too: a slack of its own would not be unique while the row does not bind.
      const t = this.#addEpigraph(name, squares, room > 0 ? Math.sqrt(room) : this.#typicalNorm(squares));
      this.#entries.add(row, t, sign);
      this.#lower[row] = this.#upper[row] = side;
      return;
    }
    const cone = this.#hasLinearPart[row] || room > 0 ? null : asCone(form);
    if (!cone) throw refusal(', and does not spell a cone');
    const signless = cone.heads.map(({ index }) => index[0]).find((j) => variables.lower[j] < 0);
    if (signless !== undefined) {
      throw refusal(
        `: to spell a cone, ${quote(variables.names?.[signless] ?? `x${signless}`)} needs a lower bound of 0`,
      );
    }
    this.#spelledCones.push({ row, cone: this.#cones.length, sign });
    const constant = room < 0 ? [Math.sqrt(-room)] : [];
    this.#addCone(name, cone.heads.length === 2, [...cone.heads, ...cone.squares, ...constant]);
    [this.#lower[row], this.#upper[row]] = [-Infinity, Infinity];
  }

  /**
   * A new variable t ≥ Σ squares², as the rotated cone 2 · t/(2u) · u ≥ Σ squares². The cone is best conditioned when
   * its first two entries are alike, so u is a power of 2 near the `norm` that the squares are expected to have.
   */
  #addEpigraph(name: string, squares: SparseVector[], norm: number): number {
    const t = this.#cost.push(0) - 1;
    const u = 2 ** Math.round(Math.log2(norm * Math.SQRT1_2));
    this.#addCone(name, true, [{ index: [t], value: [1 / (2 * u)] }, u, ...squares]);
    return t;
  }

  #addCone(name: string, rotated: boolean, entries: ConeEntry[]): void {
    const members = entries.map((entry) => {
      if (typeof entry === 'number') return this.#rhs.push(entry) - 1;
      const row = this.#rhs.push(0) - 1;
      for (let p = 0; p < entry.index.length; p++) this.#entries.add(row, entry.index[p], -entry.value[p]);
      return row;
    });
    this.#cones.push({ name, rotated, of: 'rows', members, isConstraint: true });
  }

  finish(): Omit<LinearModel, 'shown'> {
    const { variables, rows, direction } = this.model;
    const [m, n] = [this.#rhs.length, this.#cost.length];
    const A = this.#entries.toMatrix(m, n);
    return {
      ...this.model,
      variables: {
        ...variables,
        cost: Float64Array.from(this.#cost),
        lower: pad(variables.lower, n, -Infinity),
        upper: pad(variables.upper, n, Infinity),
      },
      rows: {
        ...rows,
        rhs: Float64Array.from(this.#rhs),
        lower: pad(this.#lower, m, -Infinity),
        upper: pad(this.#upper, m, Infinity),
      },
      A,
      cones: this.#cones,
      quadratics: [],
      direction: direction && padDirection(direction, A),
      spelledCones: this.#spelledCones,
    };
  }
}

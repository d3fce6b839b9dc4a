import { compileModel } from '../compile/compile.js';
import { EntryList } from '../entries.js';
import { InputError } from '../input-error.js';
import { checkSize } from '../limits.js';
import type { Problem, Sense } from '../problem.js';
import { asCount, asList, asNumbers, asRecord, mismatch, quote } from '../validate.js';
import { type Draft, type DraftRow, draftToModel } from './draft.js';
import { combine, type Expression, epsilon, formOf, type Operand, Variable } from './expression.js';
import { type Polynomial, toPolynomial } from './polynomial.js';

export interface Limits {
  /** Default −Infinity. */
  readonly lower?: number;
  /** Default Infinity. */
  readonly upper?: number;
}

/** A constraint. `index` is its place in a result's y. */
export interface Row {
  readonly name: string;
  readonly index: number;
}

/** Builds a problem from named variables and constraints. A call that is refused changes nothing. */
export class ModelBuilder {
  /** The parameter ε. Add it to a side of a constraint, or multiply a linear part of the objective by it. */
  readonly eps: Expression = epsilon();
  readonly #variables: Variable[] = [];
  readonly #draft: Draft = { variables: new Map(), rows: new Map(), unnamedRows: [], cones: [] };
  #sense: Sense = 'min';
  #objective: Polynomial = toPolynomial(combine([], []), [], 'the objective');

  /** A new variable, which is free unless it is given bounds. */
  variable(name: string, bounds: Limits = {}): Variable {
    return this.variables([name], bounds)[0];
  }

  /** One variable for each name, all with the same bounds. */
  variables(names: readonly string[], bounds?: Limits): Variable[];
  /** The variables prefix0, prefix1, …, all with the same bounds. */
  variables(prefix: string, count: number, bounds?: Limits): Variable[];
  variables(first: readonly string[] | string, second?: Limits | number, third?: Limits): Variable[] {
    const isNumbered = typeof first === 'string';
    const count = isNumbered ? asCount(second, 'the count of variables') : asList(first, 'the names').length;
    checkSize('variables', this.#variables.length + count, 'the model');
    const names = isNumbered ? Array.from({ length: count }, (_, k) => `${first}${k}`) : first;
    const fresh = new Set<string>();
    for (const name of names) {
      checkName(name, 'variable', this.#draft.variables.has(name) || fresh.has(name));
      fresh.add(name);
    }
    const bounds = readLimits((isNumbered ? third : second) ?? {}, `the variable ${quote(names[0] ?? '')}`);
    return names.map((name) => {
      const variable = new Variable(name, this.#variables.length);
      this.#variables.push(variable);
      this.#draft.variables.set(name, bounds);
      return variable;
    });
  }

  sum(terms: ArrayLike<Operand>): Expression {
    return combine(terms, new Array<number>(asList(terms, 'the terms of a sum').length).fill(1));
  }

  /** Σ factors[k] · terms[k]. */
  dot(factors: ArrayLike<number>, terms: ArrayLike<Operand>): Expression {
    return combine(terms, asNumbers(factors, 'the factors of dot', sizeOf(terms)));
  }

  /** xᵀQx, with no factor ½. Q is a list of rows. */
  quadratic(Q: ArrayLike<ArrayLike<number>>, x: readonly Expression[]): Expression {
    const rows = Array.from(asList(Q, 'Q', sizeOf(x)), (row, i) => asNumbers(row, `Q[${i}]`, sizeOf(x)));
    if (!x.every((entry) => entry instanceof Variable)) {
      return this.sum(rows.map((row, i) => combine(x, row).times(x[i])));
    }
    const form = new EntryList();
    rows.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) if (row[j] !== 0) form.add(i, j, row[j]);
    });
    return formOf([...x], form);
  }

  /** left = right. */
  equal(name: string, left: Operand, right: Operand): Row {
    return this.between(name, combine([left, right], [1, -1]), { lower: 0, upper: 0 });
  }

  /** left ≤ right. The difference may be a convex quadratic. */
  atMost(name: string, left: Operand, right: Operand): Row {
    return this.between(name, combine([left, right], [1, -1]), { upper: 0 });
  }

  /** left ≥ right. The difference may be a concave quadratic. */
  atLeast(name: string, left: Operand, right: Operand): Row {
    return this.between(name, combine([left, right], [1, -1]), { lower: 0 });
  }

  /** lower ≤ body ≤ upper. */
  between(name: string, body: Operand, limits: Limits): Row {
    checkName(name, 'row', this.#draft.rows.has(name));
    const place = `the row ${quote(name)}`;
    return this.#addRow(name, { body: this.#rowBody(body, place), sign: 1, ...readLimits(limits, place) });
  }

  /** ‖entries‖ ≤ bound. The row's constant is that of `bound`. */
  normAtMost(name: string, entries: ArrayLike<Operand>, bound: Operand): Row {
    return this.#addCone(name, [bound], entries);
  }

  /** ‖entries‖² ≤ 2 · first · second, with first, second ≥ 0. The row's constant is that of `first`. */
  rotatedCone(name: string, entries: ArrayLike<Operand>, first: Operand, second: Operand): Row {
    return this.#addCone(name, [first, second], entries);
  }

  /** Sets the objective, which may be a convex quadratic. Without one, any feasible point is optimal. */
  minimize(objective: Operand): void {
    this.#setObjective('min', objective);
  }

  /** Sets the objective, which may be a concave quadratic. */
  maximize(objective: Operand): void {
    this.#setObjective('max', objective);
  }

  /** The problem as it stands. The builder can be extended and built again. */
  build(): Problem {
    return compileModel(draftToModel(this.#draft, this.#sense, this.#objective));
  }

  #setObjective(sense: Sense, objective: Operand): void {
    this.#objective = toPolynomial(combine([objective], [1]), this.#variables, 'the objective');
    this.#sense = sense;
  }

  #rowBody(operand: Operand, place: string): Polynomial {
    const body = toPolynomial(combine([operand], [1]), this.#variables, place);
    if (body.linearBar.size > 0) {
      throw new InputError(`${place} multiplies a variable by ε, which may move only costs and right-hand sides`);
    }
    return body;
  }

  #addRow(name: string, row: DraftRow): Row {
    this.#draft.rows.set(name, row);
    return { name, index: this.#draft.rows.size - 1 };
  }

  #addCone(name: string, heads: Operand[], entries: ArrayLike<Operand>): Row {
    checkName(name, 'row', this.#draft.rows.has(name));
    const place = `the cone ${quote(name)}`;
    asList(entries, `the entries of ${place}`);
    const [head, ...rest] = heads.concat(Array.from(entries)).map((entry): DraftRow => {
      const body = this.#rowBody(entry, place);
      if (body.quadratic.length > 0) throw new InputError(`${place} has an entry that is not linear`);
      return { body, sign: -1, lower: -Infinity, upper: Infinity };
    });
    const { cones, unnamedRows } = this.#draft;
    const row = this.#addRow(name, head);
    cones.push({ name, rotated: heads.length === 2, head: row.index, first: unnamedRows.length, count: rest.length });
    for (const entry of rest) unnamedRows.push(entry);
    return row;
  }
}

function sizeOf(terms: unknown): { length: number; reason: string } {
  const { length } = asList(terms, 'the terms');
  return { length, reason: `there are ${length} terms` };
}

function checkName(name: unknown, noun: string, isTaken: boolean): void {
  if (typeof name !== 'string' || name === '') throw mismatch(`a ${noun}'s name`, 'some text', name);
  if (isTaken) throw new InputError(`there is already a ${noun} named ${quote(name)}`);
}

function readLimits(limits: unknown, place: string): Required<Limits> {
  const { lower = -Infinity, upper = Infinity } = asRecord(limits, `the limits of ${place}`, ['lower', 'upper']);
  if (typeof lower !== 'number' || !(lower < Infinity)) {
    throw mismatch(`the lower limit of ${place}`, 'a number or -Infinity', lower);
  }
  if (typeof upper !== 'number' || !(upper > -Infinity)) {
    throw mismatch(`the upper limit of ${place}`, 'a number or Infinity', upper);
  }
  if (lower > upper) throw new InputError(`${place} has the lower limit ${lower}, above its upper limit ${upper}`);
  return { lower, upper };
}

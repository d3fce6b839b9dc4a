import { type Entries, InputError, type Model } from '@conepath/model';
import { nameMaker, quote } from '@conepath/model/internal';
import { someOf } from '../bytes/text.js';
import type { WrittenProblem } from '../writing.js';
import { MPS_INFINITY } from './mps-lines.js';

const [NAME_WIDTH, NUMBER_WIDTH] = [8, 12];

/** One word, or two that a reader which tries the free format first cannot take for other fields. */
const FIXED_NAME = /^[!-#%-~]+( +[!-#%-~]+)?$/;
const BLANKS = /[\s\p{Cc}]/gu;

interface MpsNames {
  readonly variables: readonly string[];
  readonly rows: readonly string[];
}

/**
 * Writes a model as MPS, in the fixed columns wherever names and numbers fit them. Numbers keep all their digits. Spaces
 * in names need every field to fit, and become underscores otherwise.
 */
export function writeMps(model: Model): WrittenProblem {
  const shown = model.shown ?? { variables: model.A.cols, rows: model.A.rows };
  const variables = model.variables.names ?? Array.from({ length: shown.variables }, (_, j) => `x${j}`);
  const rows = model.rows.names ?? Array.from({ length: shown.rows }, (_, i) => `r${i}`);
  const all = [...variables, ...rows];
  const spaced = all.filter((name) => name.search(BLANKS) >= 0);
  if (spaced.every((name) => FIXED_NAME.test(name))) {
    const writer = new MpsWriter(model, { variables, rows });
    const text = writer.text();
    const isFixed = writer.fitsColumns && all.every((name) => FIXED_NAME.test(name));
    if (spaced.length === 0 || isFixed) return { text, warnings: [] };
  }
  return {
    text: new MpsWriter(model, { variables: withoutBlanks(variables), rows: withoutBlanks(rows) }).text(),
    warnings: [`free-format MPS allows no spaces in names, so they become underscores: ${someOf(spaced)}`],
  };
}

function withoutBlanks(names: readonly string[]): string[] {
  const newName = nameMaker(names);
  return names.map((name) => (name.search(BLANKS) < 0 ? name : newName(name.replace(BLANKS, '_'))));
}

class MpsWriter {
  fitsColumns = true;
  readonly #lines: string[] = [];
  readonly #variables: readonly string[];
  readonly #rows: string[];
  readonly #objective: string;
  /** Some readers take a set with the name of a row or a column for that row or column. */
  readonly #sets: { readonly rhs: string; readonly ranges: string; readonly bounds: string };
  /** CSECTION lists variables, so a row of a cone becomes aᵀx + e = rhs with a new free variable e. */
  readonly #entryOfRow = new Map<number, string>();

  constructor(
    private readonly model: Model,
    names: MpsNames,
  ) {
    const [newVariable, newRow] = [nameMaker(names.variables), nameMaker(names.rows)];
    this.#variables = names.variables;
    this.#objective = newRow('COST');
    this.#sets = { rhs: newRow('RHS'), ranges: newRow('RNG'), bounds: newVariable('BND') };
    this.#rows = Array.from(model.rows.rhs, (_, i) => names.rows[i] ?? newRow(`r${i}`));
    for (const { of, members } of model.cones) {
      if (of === 'rows') for (const i of members) this.#entryOfRow.set(i, newVariable(`e${i}`));
    }
  }

  text(): string {
    this.#lines.push('NAME          PROBLEM');
    if (this.model.sense === 'max') this.#lines.push('OBJSENSE', '    MAX');
    const rows = this.#rows.map((_, i) => this.#describeRow(i));
    this.#lines.push('ROWS');
    this.#card('N', this.#objective);
    for (const { kind, name } of rows) this.#card(kind, name);
    this.#writeColumns();
    this.#lines.push('RHS');
    if (this.model.constant !== 0) this.#limit('', this.#sets.rhs, this.#objective, -this.model.constant);
    for (const { name, rhs } of rows) if (rhs !== 0) this.#limit('', this.#sets.rhs, name, rhs);
    this.#section('RANGES', () => {
      for (const { name, range } of rows)
        if (range > 0 && range < Infinity) this.#limit('', this.#sets.ranges, name, range);
    });
    this.#section('BOUNDS', () => this.#writeBounds());
    for (const { row, terms } of this.model.quadratics) this.#writeQuadratic(row, terms);
    this.#writeCones();
    this.#lines.push('ENDATA', '');
    return this.#lines.join('\n');
  }

  /** A row with no limits is ≤ ∞, as readers drop a further N row. */
  #describeRow(i: number): { name: string; kind: string; rhs: number; range: number } {
    const { rows } = this.model;
    const [name, rhs, lower, upper] = [this.#rows[i], rows.rhs[i], rows.lower[i], rows.upper[i]];
    if (this.#entryOfRow.has(i)) return { name, kind: 'E', rhs, range: 0 };
    const range = upper - lower;
    if (range === 0) return { name, kind: 'E', rhs: rhs + lower, range };
    if (Math.abs(lower) < Math.abs(upper)) return { name, kind: 'G', rhs: rhs + lower, range };
    return { name, kind: 'L', rhs: rhs + upper, range };
  }

  #writeColumns(): void {
    const { A, variables } = this.model;
    this.#lines.push('COLUMNS');
    this.#variables.forEach((name, j) => {
      const isEmpty = A.start[j] === A.start[j + 1];
      if (variables.cost[j] !== 0 || isEmpty) this.#card('', name, this.#objective, variables.cost[j]);
      for (let p = A.start[j]; p < A.start[j + 1]; p++) this.#card('', name, this.#rows[A.index[p]], A.value[p]);
    });
    for (const [i, name] of this.#entryOfRow) this.#card('', name, this.#rows[i], 1);
  }

  #writeBounds(): void {
    const set = this.#sets.bounds;
    const { variables } = this.model;
    this.#variables.forEach((name, j) => {
      const [lower, upper] = [variables.lower[j], variables.upper[j]];
      if (lower === upper) this.#limit('FX', set, name, lower);
      else if (lower === -Infinity) this.#card(upper === Infinity ? 'FR' : 'MI', set, name);
      else if (lower !== 0 || upper < 0) this.#limit('LO', set, name, lower);
      if (upper < Infinity && upper !== lower) this.#limit('UP', set, name, upper);
    });
    for (const name of this.#entryOfRow.values()) this.#card('FR', set, name);
  }

  /** QUADOBJ takes one triangle of Q for ½xᵀQx, and QCMATRIX all of Q for xᵀQx. */
  #writeQuadratic(row: number | 'objective', { i, j, v }: Entries): void {
    const n = this.model.A.cols;
    const sums = new Map<number, number>();
    const add = (first: number, second: number, value: number) =>
      sums.set(first * n + second, (sums.get(first * n + second) ?? 0) + value);
    for (let k = 0; k < v.length; k++) {
      if (row === 'objective') add(Math.min(i[k], j[k]), Math.max(i[k], j[k]), i[k] === j[k] ? 2 * v[k] : v[k]);
      else {
        add(i[k], j[k], v[k] / 2);
        add(j[k], i[k], v[k] / 2);
      }
    }
    this.#section(row === 'objective' ? 'QUADOBJ' : `QCMATRIX      ${this.#rows[row]}`, () => {
      for (const [place, value] of [...sums].sort(([a], [b]) => a - b)) {
        if (value !== 0) this.#card('', this.#variables[Math.floor(place / n)], this.#variables[place % n], value);
      }
    });
  }

  #writeCones(): void {
    const newName = nameMaker([]);
    for (const { name, rotated, of, members } of this.model.cones) {
      const label = newName(name.replace(BLANKS, '_')).padEnd(NAME_WIDTH);
      this.#lines.push(`CSECTION      ${label}  0.0            ${rotated ? 'RQUAD' : 'QUAD'}`);
      for (const k of members) this.#card('', this.#entryOfRow.get(of === 'rows' ? k : -1) ?? this.#variables[k]);
    }
  }

  /** A section that is left out if it has no lines. */
  #section(header: string, write: () => void): void {
    const length = this.#lines.push(header);
    write();
    if (this.#lines.length === length) this.#lines.pop();
  }

  #limit(kind: string, set: string, name: string, value: number): void {
    if (Number.isFinite(value) && Math.abs(value) >= MPS_INFINITY) {
      throw new InputError(
        `MPS cannot hold the number ${value} for ${quote(name)}: it reads sizes from 1e30 as infinite`,
      );
    }
    this.#card(kind, set, name, value === Infinity ? MPS_INFINITY : value);
  }

  #card(kind: string, first: string, second = '', value?: number): void {
    const number = value === undefined ? '' : String(value);
    this.fitsColumns &&= first.length <= NAME_WIDTH && second.length <= NAME_WIDTH && number.length <= NUMBER_WIDTH;
    this.#lines.push(
      ` ${kind.padEnd(2)} ${first.padEnd(NAME_WIDTH)}  ${second.padEnd(NAME_WIDTH)}  ${number}`.trimEnd(),
    );
  }
}

import type { Model, ModelCone } from '@conepath/model';
import type { WrittenProblem } from '../writing.js';

/** The cones of VAR or CON, in order. Neighbours of one linear kind are merged. */
class ConeList {
  size = 0;
  readonly #cones: { kind: string; size: number }[] = [];

  add(kind: string, size: number): void {
    const last = this.#cones.at(-1);
    if (last?.kind === kind && kind[0] !== 'Q') last.size += size;
    else this.#cones.push({ kind, size });
    this.size += size;
  }

  lines(): string[] {
    return [`${this.size} ${this.#cones.length}`, ...this.#cones.map(({ kind, size }) => `${kind} ${size}`)];
  }
}

const kindOf = (cone: ModelCone) => (cone.rotated ? 'QR' : 'Q');

/**
 * Writes a model that has no quadratic terms. Variables keep their order, and so do rows, but for the members of a cone,
 * which stand together. A row is written as rhs − aᵀx, so its constant and its dual keep their meaning. Rows for what
 * CBF cannot say directly come last: the second side of a range, bounds other than 0, and cones on scattered variables.
 */
export function writeCbf(model: Model): WrittenProblem {
  const writer = new CbfWriter(model);
  writer.addRows();
  writer.addVariables();
  const isNamed = model.variables.names || model.rows.names;
  const warning = 'CBF holds no names, so they are left out: the variables become x0, x1, … and the rows r0, r1, …';
  return { text: writer.text(), warnings: isNamed ? [warning] : [] };
}

class CbfWriter {
  readonly #variables = new ConeList();
  readonly #rows = new ConeList();
  readonly #constants: number[] = [];
  /** For each of the model's rows, the rows of the file that hold it. */
  readonly #places: number[][];
  readonly #entries: string[] = [];

  constructor(private readonly model: Model) {
    this.#places = Array.from(model.rows.rhs, () => []);
  }

  addRows(): void {
    const { A, cones, rows } = this.model;
    const coneOf = new Array<ModelCone | undefined>(A.rows);
    for (const cone of cones) if (cone.of === 'rows') for (const i of cone.members) coneOf[i] = cone;
    const ranged: number[] = [];
    for (let i = 0; i < A.rows; i++) {
      const [cone, lower, upper] = [coneOf[i], rows.lower[i], rows.upper[i]];
      if (cone) {
        if (cone.members[0] !== i) continue;
        this.#rows.add(kindOf(cone), cone.members.length);
        for (const member of cone.members) this.#place(member, 0);
      } else if (lower > -Infinity) {
        this.#addLinearRow(i, lower === upper ? 'L=' : 'L-', lower);
        if (lower !== upper && upper < Infinity) ranged.push(i);
      } else if (upper < Infinity) this.#addLinearRow(i, 'L+', upper);
      else this.#addLinearRow(i, 'F', 0);
    }
    for (const i of ranged) this.#addLinearRow(i, 'L+', rows.upper[i]);
    for (let j = 0; j < A.cols; j++) {
      for (let p = A.start[j]; p < A.start[j + 1]; p++) {
        for (const row of this.#places[A.index[p]]) this.#entries.push(`${row} ${j} ${-A.value[p]}`);
      }
    }
  }

  addVariables(): void {
    const { A, cones } = this.model;
    const runs = new Map<number, ModelCone>();
    const isInRun = new Uint8Array(A.cols);
    for (const cone of cones) {
      if (cone.of === 'rows') continue;
      const [head, size] = [cone.members[0], cone.members.length];
      if (cone.members.every((j, k) => j === head + k && !isInRun[j])) {
        runs.set(head, cone);
        isInRun.fill(1, head, head + size);
      } else {
        this.#rows.add(kindOf(cone), size);
        for (const j of cone.members) this.#placeVariable(j, 0);
      }
    }
    for (let j = 0; j < A.cols; j++) {
      const cone = runs.get(j);
      if (cone) this.#variables.add(kindOf(cone), cone.members.length);
      this.#addBounds(j, isInRun[j] === 1);
    }
  }

  text(): string {
    const { sense, constant, variables } = this.model;
    const counted = (lines: string[]) => (lines.length === 0 ? [] : [String(lines.length), lines.join('\n')]);
    const nonzeros = (vector: ArrayLike<number>) => Array.from(vector).flatMap((v, k) => (v === 0 ? [] : `${k} ${v}`));
    const sections = {
      VER: ['3'],
      OBJSENSE: [sense.toUpperCase()],
      VAR: this.#variables.lines(),
      CON: this.#rows.size > 0 ? this.#rows.lines() : [],
      OBJACOORD: counted(nonzeros(variables.cost)),
      OBJBCOORD: constant === 0 ? [] : [String(constant)],
      ACOORD: counted(this.#entries),
      BCOORD: counted(nonzeros(this.#constants)),
    };
    return Object.entries(sections)
      .filter(([, lines]) => lines.length > 0)
      .map(([keyword, lines]) => `${keyword}\n${lines.join('\n')}\n`)
      .join('\n');
  }

  #addBounds(j: number, isInCone: boolean): void {
    const { variables } = this.model;
    const [lower, upper] = [variables.lower[j], variables.upper[j]];
    const sides = Object.entries(lower === upper ? { 'L=': lower } : { 'L+': lower, 'L-': upper });
    const own = isInCone ? undefined : sides.find(([, bound]) => bound === 0);
    if (!isInCone) this.#variables.add(own?.[0] ?? 'F', 1);
    for (const side of sides) {
      const [kind, bound] = side;
      if (side === own || !Number.isFinite(bound)) continue;
      this.#rows.add(kind, 1);
      this.#placeVariable(j, -bound);
    }
  }

  #addLinearRow(i: number, kind: string, side: number): void {
    this.#rows.add(kind, 1);
    this.#place(i, side);
  }

  #place(i: number, side: number): void {
    this.#places[i].push(this.#constants.push(this.model.rows.rhs[i] + side) - 1);
  }

  #placeVariable(j: number, constant: number): void {
    this.#entries.push(`${this.#constants.push(constant) - 1} ${j} 1`);
  }
}

import type { Model, ModelQuadratic, ModelRows } from '@conepath/model';
import { EntryList, quote } from '@conepath/model/internal';
import { lineError } from '../bytes/lines.js';
import { someOf } from '../bytes/text.js';
import { type Reading, relaxIntegers } from '../reading.js';
import type { MpsFile, QuadraticSection } from './mps-file.js';
import { MPS_INFINITY } from './mps-lines.js';

/** The model that the sections of an MPS file describe. */
export function interpret(file: MpsFile, relax: boolean): Reading {
  const { integers, columns, rowKinds, warnings } = file;
  const objective = findObjective(file);
  const kept = [...rowKinds.keys()].filter((row) => rowKinds[row] !== 'N');
  const place = new Int32Array(rowKinds.length).fill(-1);
  kept.forEach((row, i) => {
    place[row] = i;
  });
  const dropped = file.rows.names.filter((_, row) => place[row] < 0 && row !== objective);
  if (dropped.length > 0) warnings.push(`N rows other than the objective are dropped: ${someOf(dropped)}`);
  warnings.push(...relaxIntegers(integers.size, integers.values().next().value ?? 0, relax));

  const { A, cost } = splitEntries(file, objective, place, kept.length);
  const model: Model = {
    sense: file.sense ?? 'min',
    constant: objectiveConstant(file, objective),
    variables: { names: columns.names, cost, ...readBounds(file) },
    rows: readRows(file, kept),
    A,
    cones: file.cones.map(({ line, ...cone }) => {
      const least = cone.rotated ? 2 : 1;
      if (cone.members.length >= least) return cone;
      throw lineError(line, `the cone ${quote(cone.name)} has ${cone.members.length} members, and needs ${least}`);
    }),
    quadratics: readQuadratics(file, objective, place),
  };
  return { model, warnings };
}

/** The objective's row, or −1 if there is none. */
function findObjective({ objectiveName, rows, rowKinds }: MpsFile): number {
  if (!objectiveName) return rowKinds.indexOf('N');
  const row = rows.find(objectiveName.name);
  if (row !== undefined && rowKinds[row] === 'N') return row;
  throw lineError(objectiveName.line, `OBJNAME names ${quote(objectiveName.name)}, which is not an N row`);
}

function objectiveConstant({ rhs }: MpsFile, objective: number): number {
  const given = rhs.get(objective);
  if (given && !Number.isFinite(given.value)) throw lineError(given.line, "the objective's constant is infinite");
  return 0 - (given?.value ?? 0);
}

function splitEntries({ entries, rows, columns }: MpsFile, objective: number, place: Int32Array, m: number) {
  const n = columns.names.length;
  const { start, index, value } = entries.toMatrix(place.length, n, (k) => {
    const [row, column] = [quote(rows.names[entries.i[k]]), quote(columns.names[entries.j[k]])];
    throw lineError(entries.lines[k], `the column ${column} is given twice in the row ${row}`);
  });
  const cost = new Float64Array(n);
  const kept = new EntryList();
  for (let j = 0; j < n; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      if (index[p] === objective) cost[j] = value[p];
      else if (place[index[p]] >= 0) kept.add(place[index[p]], j, value[p]);
    }
  }
  return { A: kept.toMatrix(m, n), cost };
}

function readBounds(file: MpsFile): { lower: Float64Array; upper: Float64Array } {
  const { names } = file.columns;
  const upper = Float64Array.from(names, (_, j) => file.upper.get(j) ?? Infinity);
  const lower = upper.map((bound, j) => file.lower.get(j) ?? (bound < 0 ? -Infinity : 0));
  const warn = (test: (j: number) => boolean, what: string) => {
    const affected = names.filter((_, j) => test(j));
    if (affected.length > 0) file.warnings.push(`${what}: ${someOf(affected)}`);
  };
  warn(
    (j) => upper[j] < 0 && !file.lower.has(j),
    'a negative upper bound with no lower bound frees the lower bound, though some readers keep it at 0',
  );
  warn(
    (j) => file.integers.has(j) && !file.lower.has(j) && !file.upper.has(j),
    'an integer column with no bounds gets no upper bound, though some readers give it 1',
  );
  warn((j) => lower[j] > upper[j], 'a lower bound is above its upper bound, so the model is infeasible');
  return { lower, upper };
}

function readRows({ rows, rowKinds, rhs, ranges }: MpsFile, kept: readonly number[]): ModelRows {
  const [constants, lower, upper] = [0, 1, 2].map(() => new Float64Array(kept.length));
  kept.forEach((row, i) => {
    const [kind, given, range] = [rowKinds[row], rhs.get(row), ranges.get(row)?.value];
    constants[i] = given?.value ?? 0;
    if (kind === 'G') upper[i] = Math.abs(range ?? Infinity);
    else if (kind === 'L') lower[i] = 0 - Math.abs(range ?? Infinity);
    else if (range !== undefined) (range < 0 ? lower : upper)[i] = range;
    if (!given || Number.isFinite(given.value)) return;
    if ((given.value > 0 ? lower[i] : -upper[i]) !== -Infinity) {
      throw lineError(
        given.line,
        `an infinite right-hand side leaves the row ${quote(rows.names[row])} no finite value`,
      );
    }
    [constants[i], lower[i], upper[i]] = [Math.sign(given.value) * MPS_INFINITY, -Infinity, Infinity];
  });
  return { names: kept.map((row) => rows.names[row]), rhs: constants, lower, upper };
}

function readQuadratics(file: MpsFile, objective: number, place: Int32Array): ModelQuadratic[] {
  const quadratics = new Map<ModelQuadratic['row'], ModelQuadratic>();
  for (const section of file.quadratics) {
    const row = section.row === undefined || section.row === objective ? 'objective' : place[section.row];
    if (row === -1) continue;
    if (quadratics.has(row)) {
      const owner = row === 'objective' ? 'the objective' : `the row ${quote(file.rows.names[section.row as number])}`;
      throw lineError(section.line, `${owner} is given a quadratic part twice`);
    }
    quadratics.set(row, { row, terms: quadraticTerms(section, file) });
  }
  return [...quadratics.values()];
}

/** The terms v x_i x_j of a section. One triangle stands for both, and all but QCMATRIX carry a factor ½. */
function quadraticTerms({ keyword, line, entries }: QuadraticSection, { columns, warnings }: MpsFile): EntryList {
  const isTriangle = keyword === 'QUADOBJ' || keyword === 'QSECTION';
  const { i, j, v } = entries;
  // Numbering the section's own columns keeps the work linear when there are many small sections.
  const local = new Map<number, number>();
  for (const side of [i, j]) for (const column of side) if (!local.has(column)) local.set(column, local.size);
  const [terms, places, skew] = [new EntryList(), new EntryList(), new EntryList()];
  for (let k = 0; k < v.length; k++) {
    const isWhole = keyword === 'QCMATRIX' || (isTriangle && i[k] !== j[k]);
    terms.add(i[k], j[k], isWhole ? v[k] : v[k] / 2);
    const [p, q] = [local.get(i[k]) as number, local.get(j[k]) as number];
    if (isTriangle) places.add(Math.min(p, q), Math.max(p, q), 1);
    else {
      places.add(p, q, 1);
      skew.add(Math.min(p, q), Math.max(p, q), Math.sign(p - q) * Math.fround(v[k]));
    }
  }
  places.toMatrix(local.size, local.size, (k) => {
    const pair = `${quote(columns.names[i[k]])} and ${quote(columns.names[j[k]])}`;
    throw lineError(
      entries.lines[k],
      `${keyword} gives ${pair} twice${isTriangle ? ': it takes one triangle of Q' : ''}`,
    );
  });
  if (skew.toMatrix(local.size, local.size).index.length > 0) {
    warnings.push(`line ${line}: ${keyword} takes all of a symmetric Q, but this one is not; (Q + Qᵀ)/2 is used`);
  }
  return terms;
}

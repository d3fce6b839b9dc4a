import type { Label, Problem } from '@conepath/model';
import { isZeroLabel } from '../breakpoints.js';
import { equalColumns } from '../columns.js';
import { listNames, type Warn } from '../data.js';
import { type Block, formulate } from '../norm-problem.js';
import type { Predictor } from './types.js';

/** The cone program of a lasso path, and the way from its solutions to the predictors. */
export interface Penalty {
  readonly problem: Problem;
  /** The coefficients of the columns of norm 1. */
  coefficients(x: Float64Array): Float64Array;
  /** The names of the groups that a partition makes nonzero. */
  active(partition: readonly Label[]): string[];
}

/** One term of the penalty. */
interface Term {
  readonly groups: readonly string[];
  readonly blocks: readonly Block[];
  /** Writes its coefficients, given the index in x of its first variable. */
  read(x: Float64Array, head: number, coefficients: Float64Array): void;
}

/** Columns of norm 1 that are this near are equal: a column in two units differs by rounding alone. */
const SAME_ENTRY = 1e-13;

/** `columns` and `target` may be compressed: only their inner products matter. A constant column is left out. */
export function formulatePenalty(
  predictors: readonly Predictor[],
  columns: readonly Float64Array[],
  target: Float64Array,
  warn: Warn,
): Penalty {
  const groups = new Map<string, number[]>();
  for (const [j, { group }] of predictors.entries()) groups.set(group, [...(groups.get(group) ?? []), j]);
  const varies = (j: number): boolean => predictors[j].scale > 0;
  const alone = [...groups.values()].filter((members) => members.length === 1 && varies(members[0])).flat();
  const signs = new Map(alone.map((j) => [j, orientation(columns[j])]));
  const oriented = alone.map((j) => columns[j].map((v) => v * (signs.get(j) ?? 1)));
  const copies = equalColumns(oriented, SAME_ENTRY).map((set) => set.map((k) => alone[k]));
  for (const set of copies.filter(({ length }) => length > 1)) {
    warn(
      `${listNames(set.map((j) => predictors[j].name))} are one column up to scale, so they share its coefficient equally.`,
    );
  }
  const terms = [
    ...copies.map((set) => singleTerm(predictors, columns[set[0]], set, signs)),
    ...[...groups]
      .filter(([, members]) => members.length > 1 && members.some(varies))
      .map(([name, members]) => groupTerm(predictors, columns, name, members.filter(varies), members.length)),
  ];
  const { problem, heads } = formulate({
    name: 'residual',
    offset: target,
    blocks: terms.flatMap((term) => term.blocks),
  });
  let next = 0;
  const firstBlocks = terms.map(({ blocks }) => {
    next += blocks.length;
    return next - blocks.length;
  });
  return {
    problem,
    coefficients(x) {
      const coefficients = new Float64Array(predictors.length);
      for (const [k, term] of terms.entries()) term.read(x, heads[firstBlocks[k]], coefficients);
      return coefficients;
    },
    active: (partition) =>
      terms.flatMap(({ groups, blocks }, k) => {
        const labels = partition.slice(firstBlocks[k] + 1, firstBlocks[k] + 1 + blocks.length);
        return labels.every(isZeroLabel) ? [] : groups;
      }),
  };
}

/** A sign that a column and its negative disagree on: that of its first entry of some size. */
const orientation = (column: Float64Array): number => Math.sign(column.find((v) => Math.abs(v) > 1e-4) ?? 1);

const negated = (column: Float64Array): Float64Array => column.map((v) => -v);

/** β = β₊ − β₋, shared by the columns in `set`, which are equal up to their `signs`. That keeps the optimum unique. */
function singleTerm(
  predictors: readonly Predictor[],
  column: Float64Array,
  set: readonly number[],
  signs: ReadonlyMap<number, number>,
): Term {
  const part = (sign: string, effect: Float64Array): Block => {
    const name = `${predictors[set[0]].name} (${sign})`;
    return { name, variables: [{ name, column: effect, price: 1 }] };
  };
  return {
    groups: set.map((j) => predictors[j].group),
    blocks: [part('+', negated(column)), part('−', column)],
    read(x, head, coefficients) {
      const share = (x[head] - x[head + 1]) / set.length;
      for (const j of set) coefficients[j] = signs.get(j) === signs.get(set[0]) ? share : 0 - share;
    },
  };
}

/** `size` counts the group's constant columns too. */
function groupTerm(
  predictors: readonly Predictor[],
  columns: readonly Float64Array[],
  name: string,
  members: readonly number[],
  size: number,
): Term {
  const tail = members.map((j) => ({ name: predictors[j].name, column: negated(columns[j]) }));
  return {
    groups: [name],
    blocks: [{ name, variables: [{ name: `${name} (norm)`, price: Math.sqrt(size) }, ...tail] }],
    read(x, head, coefficients) {
      for (const [k, j] of members.entries()) coefficients[j] = x[head + 1 + k];
    },
  };
}

import { type Compilation, costAt } from './compile/compilation.js';
import { homeColumns } from './compile/layout.js';
import { rowNames, variableNames } from './names.js';
import { type Problem, senseSign } from './problem.js';

export interface SparseVector {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

/**
 * A cost or a row's constant, and what raising it by 1 does to the standard form. Along it the user's objective has
 * the slope ±(the standard form's) + `constantBar`, with − when maximizing.
 */
export interface Coefficient {
  readonly name: string;
  /** As the user wrote it, at the ε that was asked for. */
  readonly value: number;
  readonly cBar: SparseVector;
  readonly bBar: SparseVector;
  readonly constantBar: number;
}

export interface Coefficients {
  readonly variables: Coefficient[];
  readonly rows: Coefficient[];
}

const NONE: SparseVector = { index: [], value: [] };
const STILL = { cBar: NONE, bBar: NONE, constantBar: 0 };

/**
 * Each variable's cost and each row's constant at ε = `at`, in the user's order. A quadratic row that spells a cone is
 * left out, as it is no longer convex once its constant moves.
 */
export function coefficients(problem: Problem, at = 0): Coefficients {
  const { sense, compilation } = problem.terms;
  const sign = senseSign(sense);
  const [variables, rows] = [variableNames(problem), rowNames(problem)];
  if (compilation) {
    const pinned = new Set(compilation.linear.spelledCones.map(({ row }) => row));
    return {
      variables: variables.map((name, j) => ({ name, ...compiledCost(compilation, j, at) })),
      rows: rows.flatMap((name, i) => (pinned.has(i) ? [] : { name, ...compiledRhs(compilation, i, at) })),
    };
  }
  const { b, bBar, c, cBar } = problem;
  return {
    variables: variables.map((name, j) => ({
      ...STILL,
      name,
      value: sign * (c[j] + at * cBar[j]) + 0,
      cBar: { index: [j], value: [sign] },
    })),
    rows: rows.map((name, i) => ({ ...STILL, name, value: b[i] + at * bBar[i], bBar: { index: [i], value: [1] } })),
  };
}

function compiledCost({ linear, layout }: Compilation, j: number, at: number): Omit<Coefficient, 'name'> {
  const index: number[] = [];
  const value: number[] = [];
  homeColumns(layout, j, (column, factor) => {
    index.push(column);
    value.push(senseSign(linear.sense) * factor);
  });
  return { ...STILL, value: costAt(linear, j, at), cBar: { index, value }, constantBar: layout.offset[j] };
}

function compiledRhs({ linear, layout }: Compilation, i: number, at: number): Omit<Coefficient, 'name'> {
  const { A, rows, direction } = linear;
  const rhs = rows.rhs[i] + at * (direction?.rhs[i] ?? 0);
  const equation = layout.equation[A.cols + i];
  if (equation >= 0) return { ...STILL, value: rhs, bBar: { index: [equation], value: [1] } };
  const j = layout.solvedFor[i];
  if (j < 0) return { ...STILL, value: rhs };
  // The row was solved for x_j, whose offset rises with the constant: that shifts every other row that holds x_j.
  const rise = layout.scale[j] * layout.slots.sign[layout.slot[j]];
  const index: number[] = [];
  const value: number[] = [];
  for (let p = A.start[j]; p < A.start[j + 1]; p++) {
    const other = layout.equation[A.cols + A.index[p]];
    if (other < 0) continue;
    index.push(other);
    value.push(-rise * A.value[p]);
  }
  return { ...STILL, value: rhs, bBar: { index, value }, constantBar: rise * costAt(linear, j, at) };
}

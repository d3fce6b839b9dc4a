import { InputError, type Problem, toModel } from '@conepath/model';

/** Past these sizes no proof would end, so it is not begun. */
const MAX_VARIABLES = 32;
const MAX_ROWS = 32;
/** A computed number that needs more digits than this is taken to be rounded. */
const EXACT_DIGITS = 12;

/** Why exact arithmetic cannot take the problem, or `null` if it can. */
export function whyNotExact(problem: Problem): string | null {
  const { rows, cols } = problem.A;
  if (cols > MAX_VARIABLES || rows > MAX_ROWS) {
    return (
      `the problem is too large for exact arithmetic: its standard form has ${cols} variables and ${rows} rows, ` +
      `and the limit is ${MAX_VARIABLES} variables and ${MAX_ROWS} rows. Use the sweep`
    );
  }
  const rounded = roundedNumber(problem);
  if (rounded === undefined) return null;
  return (
    `the model's standard form holds the rounded number ${rounded}, so a proof would be about another problem. ` +
    'Quadratic terms, rotated cones and fractional bounds do that: give the standard form as a JSON problem'
  );
}

export function checkExactLimits(problem: Problem): void {
  const reason = whyNotExact(problem);
  if (reason) throw new InputError(reason);
}

/** A long number of a compiled standard form that is not one of the model's own. */
function roundedNumber(problem: Problem): number | undefined {
  const { A, b, c, bBar, cBar } = problem;
  const { A: matrix, variables, rows, direction } = toModel(problem);
  const sizes = (...lists: (Float64Array | undefined)[]): number[] =>
    lists.flatMap((list) => Array.from(list ?? [], Math.abs));
  const { cost, lower, upper } = variables;
  const given = new Set(sizes(matrix.value, cost, lower, upper, rows.rhs, direction?.cost, direction?.rhs));
  return sizes(A.value, b, c, bBar, cBar).find((size) => !given.has(size) && +size.toPrecision(EXACT_DIGITS) !== size);
}

import { dot } from '@conepath/linalg';
import { InputError } from '../input-error.js';
import { checkSize } from '../limits.js';
import type { Model, ModelDirection } from '../model.js';
import type { Problem } from '../problem.js';
import { quote } from '../validate.js';
import { assemble } from './assemble.js';
import type { Compilation, LinearModel } from './compilation.js';
import { type Layout, layOut } from './layout.js';
import { linearize, padDirection } from './linearize.js';

/** The model in standard form. A quadratic term that is not convex is refused. */
export function compileModel(model: Model): Problem {
  if (model.A.cols === 0) throw new InputError('the model has no variables');
  checkSize('variables', model.A.cols, 'the model');
  checkSize('rows', model.A.rows, 'the model');
  checkSize('nonzeros', model.A.index.length, 'the model');
  return compileLinear(model, linearize(model));
}

/** The same model along another direction, given for what is shown. The cones stay the same. */
export function redirect({ model, linear }: Compilation, direction: ModelDirection): Problem {
  return compileLinear(
    { ...model, direction: padDirection(direction, model.A) },
    { ...linear, direction: padDirection(direction, linear.A) },
  );
}

export function compileLinear(model: Model, linear: LinearModel, keepVariables = false): Problem {
  const { sense, variables, rows, direction } = linear;
  const moved = linear.spelledCones.find(({ row }) => direction?.rhs[row]);
  if (moved) {
    const name = quote(linear.cones[moved.cone].name);
    throw new InputError(`the row ${name} spells a cone, and would not stay convex if its right-hand side moved`);
  }
  const layout = layOut(linear, keepVariables);
  const problem: Problem = {
    ...assemble(linear, layout),
    terms: {
      sense,
      constant: linear.constant + dot(variables.cost, layout.offset),
      constantBar: direction ? direction.constant + dot(direction.cost, layout.offset) : 0,
      hasDirection: direction !== undefined,
      names: { ...(variables.names && { variables: variables.names }), ...(rows.names && { rows: rows.names }) },
      compilation: { model, linear, layout, isIdentity: isIdentity(linear, layout) },
    },
  };
  checkFinite(problem);
  return problem;
}

function checkFinite({ A, b, c, bBar, cBar, terms }: Problem): void {
  for (const numbers of [A.value, b, c, bBar, cBar, Float64Array.of(terms.constant, terms.constantBar)]) {
    for (let k = 0; k < numbers.length; k++) {
      if (!Number.isFinite(numbers[k]))
        throw new InputError('the numbers in the model are so large that they overflow');
    }
  }
}

function isIdentity({ A, shown }: LinearModel, layout: Layout): boolean {
  const { slots, free, slot, column, offset, scale } = layout;
  const n = A.cols;
  if (shown.variables < n || shown.rows < A.rows || free + slots.source.length !== n) return false;
  const isItself = (j: number) =>
    slot[j] < 0 ? column[j] === j : free + slot[j] === j && offset[j] === 0 && scale[j] === 1;
  return (
    layout.links.length === 0 &&
    slots.turn.every((turn) => turn === 0) &&
    layout.equation.every((row, source) => (source < n ? row < 0 && isItself(source) : row === source - n))
  );
}

import type { Model, ModelCone } from './model.js';
import { coneNames } from './names.js';
import { type Problem, senseSign, signed } from './problem.js';

export interface ToModelOptions {
  /** With `false`, cones on auxiliary rows and variables stand in for the quadratic terms. Default `true`. */
  readonly quadratics?: boolean;
}

/** The model that a problem was compiled from, or a standard form as a model. Its arrays are the problem's own. */
export function toModel(problem: Problem, { quadratics = true }: ToModelOptions = {}): Model {
  const { sense, constant, constantBar, hasDirection, names, compilation } = problem.terms;
  if (compilation) return quadratics ? compilation.model : compilation.linear;
  const { A, b, c, bBar, cBar } = problem;
  const lower = new Float64Array(A.cols).fill(-Infinity);
  const cones: ModelCone[] = [];
  let head = problem.free;
  for (const [k, name] of coneNames(problem).entries()) {
    const members = Array.from({ length: problem.cones[k] }, (_, e) => head + e);
    if (members.length === 1) lower[head] = 0;
    else cones.push({ name, rotated: false, of: 'variables', members });
    head += members.length;
  }
  const sign = senseSign(sense);
  return {
    sense,
    constant,
    variables: { names: names.variables, cost: signed(sign, c), lower, upper: new Float64Array(A.cols).fill(Infinity) },
    rows: { names: names.rows, rhs: b, lower: new Float64Array(A.rows), upper: new Float64Array(A.rows) },
    A,
    cones,
    quadratics: [],
    direction: hasDirection ? { cost: signed(sign, cBar), rhs: bBar, constant: constantBar } : undefined,
  };
}

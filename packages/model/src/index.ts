export type { Expression, Operand, Variable } from './builder/expression.js';
export { type Limits, ModelBuilder, type Row } from './builder/model-builder.js';
export { compileModel } from './compile/compile.js';
export { describeChange } from './describe-change.js';
export { type Direction, withDirection } from './direction.js';
export type { Entries } from './entries.js';
export { fromJSON } from './from-json.js';
export { InputError } from './input-error.js';
export type { Label } from './label.js';
export { SIZE_LIMITS } from './limits.js';
export type { Model, ModelCone, ModelDirection, ModelQuadratic, ModelRows, ModelVariables } from './model.js';
export { coneNames, rowNames, variableNames } from './names.js';
export { hasDirection, type Names, type Problem, type Sense, type UserTerms } from './problem.js';
export {
  applyScaling,
  type EquilibrateOptions,
  type Equilibration,
  equilibrate,
  type Scaling,
  undoScaling,
} from './scaling.js';
export { type ConeProgram, type PrimalDual, programAt, type StandardForm } from './standard-form.js';
export { type ProblemJSON, toJSON } from './to-json.js';
export { type ToModelOptions, toModel } from './to-model.js';

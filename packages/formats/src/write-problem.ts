import { hasDirection, InputError, type Model, type Problem, toModel } from '@conepath/model';
import { quoted } from './bytes/text.js';
import { writeCbf } from './cbf/write-cbf.js';
import { writeJson } from './json/write-json.js';
import { writeMps } from './mps/write-mps.js';
import type { WrittenProblem } from './writing.js';

export interface WriteProblemOptions {
  readonly format: 'json' | 'cbf' | 'mps';
  /** The ε at which CBF and MPS are written. JSON holds the direction instead. Default 0. */
  readonly at?: number;
}

/** The problem as a file with the same optimum. The warnings name whatever the format cannot hold. */
export function writeProblem(problem: Problem, { format, at = 0 }: WriteProblemOptions): WrittenProblem {
  if (!Number.isFinite(at)) throw new InputError(`a problem must be written at a finite ε, not at ${at}`);
  if (format === 'json') {
    const written = writeJson(problem);
    if (at !== 0) written.warnings.unshift(`JSON holds the problem for every ε, so ε = ${at} is not applied`);
    return written;
  }
  if (format !== 'cbf' && format !== 'mps') {
    throw new InputError(`the format to write must be json, cbf or mps, not ${quoted(String(format))}`);
  }
  const model = modelAt(toModel(problem, { quadratics: format === 'mps' }), at);
  const written = format === 'mps' ? writeMps(model) : writeCbf(model);
  if (hasDirection(problem)) {
    const label = format.toUpperCase();
    written.warnings.unshift(
      `${label} holds no direction, so cBar and bBar are left out: the file is the problem at ε = ${at}`,
    );
  }
  return written;
}

function modelAt({ direction, ...model }: Model, eps: number): Model {
  if (!direction || eps === 0) return model;
  const move = (value: number, slope: number) => {
    const moved = value + eps * slope;
    if (!Number.isFinite(moved)) throw new InputError(`the problem's numbers overflow at ε = ${eps}`);
    return moved;
  };
  return {
    ...model,
    constant: move(model.constant, direction.constant),
    variables: { ...model.variables, cost: model.variables.cost.map((v, j) => move(v, direction.cost[j])) },
    rows: { ...model.rows, rhs: model.rows.rhs.map((v, i) => move(v, direction.rhs[i])) },
  };
}

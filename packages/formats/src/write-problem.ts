import { hasDirection, InputError, type Model, type Problem, toModel } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { writeCbf } from './cbf/write-cbf.js';
import { writeJson } from './json/write-json.js';
import { writeMps } from './mps/write-mps.js';
import type { ProblemFormat } from './problem-format.js';
import { writeSdpa } from './sdpa/write-sdpa.js';
import type { WrittenProblem } from './writing.js';

export interface WriteProblemOptions {
  /** `sdpa` is the problem's semidefinite embedding. */
  readonly format: Exclude<ProblemFormat, 'mat'>;
  /** The ε at which the problem is written. JSON holds the direction instead. Default 0. */
  readonly at?: number;
}

/** The formats that hold the problem at one ε. */
const WRITERS = {
  cbf: (problem: Problem, at: number) => writeCbf(modelAt(toModel(problem, { quadratics: false }), at)),
  mps: (problem: Problem, at: number) => writeMps(modelAt(toModel(problem, { quadratics: true }), at)),
  sdpa: writeSdpa,
};

/** The problem as a file with the same optimum. The warnings name whatever the format cannot hold. */
export function writeProblem(problem: Problem, options: WriteProblemOptions): WrittenProblem {
  const { format, at = 0 } = options;
  if (!Number.isFinite(at)) throw new InputError(`a problem must be written at a finite ε, not at ${at}`);
  if (format === 'json') {
    const written = writeJson(problem);
    if (at !== 0) written.warnings.unshift(`JSON holds the problem for every ε, so ε = ${at} is not applied`);
    return written;
  }
  if (!Object.hasOwn(WRITERS, format)) {
    throw new InputError(`the format to write must be json, cbf, mps or sdpa, not ${quote(String(format))}`);
  }
  const written = WRITERS[format](problem, at);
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

import { createRequire } from 'node:module';
import { type Problem, toModel } from '@conepath/model';
import type { Solver } from './conic.js';

interface HighsModel {
  readonly options: { set(name: string, value: boolean): unknown };
  clearSolver(): unknown;
  run(): unknown;
  getObjectiveValue(): number;
  dispose(): void;
}

/** Lends `use` a cold solver for a linear problem at one ε, as its user wrote it. Its value is in the user's terms. */
export type Highs = <Result>(problem: Problem, eps: number, use: (solver: Solver) => Result) => Result;

export async function loadHighs(): Promise<Highs> {
  const highs: { createModel(data: object): HighsModel } = await createRequire(import.meta.url)('highs')();
  return (problem, eps, use) => {
    const { sense, constant, variables, rows, A, direction } = toModel(problem);
    const sign = sense === 'max' ? -1 : 1;
    const rhs = rows.rhs.map((value, i) => value + eps * (direction?.rhs[i] ?? 0));
    const model = highs.createModel({
      numCols: A.cols,
      numRows: A.rows,
      colCost: variables.cost.map((value, j) => sign * (value + eps * (direction?.cost[j] ?? 0))),
      colLower: variables.lower,
      colUpper: variables.upper,
      rowLower: rows.lower.map((value, i) => value + rhs[i]),
      rowUpper: rows.upper.map((value, i) => value + rhs[i]),
      matrix: { format: 'csc', numRows: A.rows, numCols: A.cols, starts: A.start, indices: A.index, values: A.value },
    });
    try {
      model.options.set('output_flag', false);
      return use(() => {
        model.clearSolver();
        model.run();
        return sign * model.getObjectiveValue() + constant + eps * (direction?.constant ?? 0);
      });
    } finally {
      model.dispose();
    }
  };
}

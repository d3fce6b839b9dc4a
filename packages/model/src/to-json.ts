import { spellOut } from './compile/spell-out.js';
import { forEachEntry } from './entries.js';
import { type Names, type Problem, type Sense, senseSign, signed } from './problem.js';

/** The problem file. Costs and constants are in the user's sense. */
export interface ProblemJSON {
  free?: number;
  cones: number[];
  A: number[][] | { rows: number; cols: number; i: number[]; j: number[]; v: number[] };
  b: number[];
  c: number[];
  cBar?: number[];
  bBar?: number[];
  sense?: Sense;
  constant?: number;
  /** The slope of the objective's constant in ε. */
  constantBar?: number;
  names?: Names;
}

/** A matrix of up to this many places is written as dense rows, which are easier to read and edit. */
const DENSE_PLACES = 400;

/**
 * The problem file that `fromJSON` reads back. A model with bounds and inequalities is written in a standard form in
 * which its variables and rows keep their names and meanings, beside new ones such as slacks.
 */
export function toJSON(source: Problem): ProblemJSON {
  const problem = source.terms.compilation ? spellOut(source.terms.compilation) : source;
  const { sense, constant, constantBar, hasDirection, names } = problem.terms;
  const costs = (vector: Float64Array) => Array.from(signed(senseSign(sense), vector));
  const movesRows = problem.bBar.some((v) => v !== 0);
  const movesCosts = problem.cBar.some((v) => v !== 0) || (hasDirection && !movesRows);
  return {
    ...(problem.free > 0 && { free: problem.free }),
    cones: Array.from(problem.cones),
    A: writeMatrix(problem),
    b: Array.from(problem.b),
    c: costs(problem.c),
    ...(movesCosts && { cBar: costs(problem.cBar) }),
    ...(movesRows && { bBar: Array.from(problem.bBar) }),
    ...(sense === 'max' && { sense }),
    ...(constant !== 0 && { constant }),
    ...(constantBar !== 0 && { constantBar }),
    ...(Object.keys(names).length > 0 && { names: structuredClone(names) }),
  };
}

function writeMatrix({ A }: Problem): ProblemJSON['A'] {
  const { rows, cols } = A;
  if (rows * cols <= DENSE_PLACES) {
    const dense = Array.from({ length: rows }, () => new Array<number>(cols).fill(0));
    forEachEntry(A, (i, j, v) => {
      dense[i][j] = v;
    });
    return dense;
  }
  const j: number[] = [];
  forEachEntry(A, (_, col) => j.push(col));
  return { rows, cols, i: Array.from(A.index.subarray(0, j.length)), j, v: Array.from(A.value.subarray(0, j.length)) };
}

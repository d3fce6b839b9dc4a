import { fromJSON, type Problem } from '@conepath/model';

/** The paper's numbers for its problems. `32b` is (32) with ε·x¹₃ added to the objective. */
export type PaperProblemName = '9' | '10' | '13' | '31' | '32' | '32b';

// biome-ignore format: one row of A on each line would hide the problems
const DATA = {
  '9': {
    cones: [3, 2], A: [[1, 0, 0, 0, 0], [0, 0, 1, -1, 0], [0, 1, 0, 0, -1]], b: [1, 0, 1],
    c: [0, 0, -1, 0, 0], cBar: [0, -1, 1, 0, 0],
  },
  '10': {
    cones: [3, 3], A: [[1, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0, -1, 0, 0, 1, 0], [0, 0, -2, 0, 0, 1]], b: [1, 2, 0, 0],
    c: [0, 1, -1, 0, 0, 0], cBar: [0, -2, 0, 0, 0, 0],
  },
  '13': {
    cones: [3, 3], A: [[1, 0, 0, 1, 0, 0], [0, 0, 1, 0, 0, 1]], b: [4, 0],
    c: [0, 0.5, 0, -0.5, 0, -0.5], cBar: [0, -0.5, 0, 1, -0.5, 1],
  },
  '31': {
    cones: [3, 1, 3], b: [1, 2, 0, -1],
    A: [[1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 1, 1, 0, 0], [0, 1, 0, 0, 0, -1, 0], [0, 0, 1, 0, 0, 0, -1]],
    c: [0, 0, -1, 0, 0, 0, 0], cBar: [0, -1, 1, 0, 0, 0, 0],
  },
  '32': { cones: [3, 2], A: [[0, 1, 0, 0, 1], [0, 0, 1, 1, 0]], b: [0, -1], c: [1, 1, 0, 0, 0], cBar: [0, -1, 0, 0, 0] },
  '32b': { cones: [3, 2], A: [[0, 1, 0, 0, 1], [0, 0, 1, 1, 0]], b: [0, -1], c: [1, 1, 0, 0, 0], cBar: [0, -1, 1, 0, 0] },
};

/** One of the paper's problems, in standard form. */
export function paperProblem(name: PaperProblemName): Problem {
  return fromJSON(DATA[name]);
}

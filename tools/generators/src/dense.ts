/** The content of a problem file, with dense rows and every key present. */
export interface DenseProblem {
  readonly free: number;
  readonly cones: number[];
  readonly A: number[][];
  readonly b: number[];
  readonly c: number[];
  readonly cBar: number[];
  readonly bBar: number[];
}

type Vector = ArrayLike<number>;

export const zeros = (length: number): number[] => new Array(length).fill(0);

export const dot = (u: readonly number[], v: Vector): number => u.reduce((sum, entry, j) => sum + entry * v[j], 0);

/** u + k·v */
export const addMultiple = (u: readonly number[], k: number, v: Vector): number[] =>
  u.map((entry, j) => entry + k * v[j]);

export const scaled = (k: number, u: readonly number[]): number[] => u.map((entry) => k * entry + 0);

export const times = (A: readonly number[][], x: Vector): number[] => A.map((row) => dot(row, x));

/** c + Aᵀy */
export const addRows = (c: readonly number[], A: readonly number[][], y: Vector): number[] =>
  A.reduce((sum, row, i) => addMultiple(sum, y[i], row), [...c]);

/** Fills in the keys that a problem file may leave out. */
export function denseProblem(
  given: Pick<DenseProblem, 'cones' | 'A' | 'b' | 'c'> & Partial<DenseProblem>,
): DenseProblem {
  return { free: 0, cBar: zeros(given.c.length), bBar: zeros(given.b.length), ...given };
}

/** The index of each cone's head among the variables. */
export function coneStarts({ free, cones }: DenseProblem): number[] {
  let next = free;
  return cones.map((size) => {
    next += size;
    return next - size;
  });
}

/** Each cone's part of a vector of variables. */
export function coneBlocks(problem: DenseProblem, vector: Vector): number[][] {
  const entries = Array.from(vector);
  return coneStarts(problem).map((start, k) => entries.slice(start, start + problem.cones[k]));
}

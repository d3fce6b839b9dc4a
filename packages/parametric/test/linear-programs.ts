import fc from 'fast-check';

export interface LinearProgram {
  readonly free: number;
  readonly cones: number[];
  readonly A: number[][];
  readonly b: number[];
  readonly c: number[];
  readonly bBar: number[];
  readonly cBar: number[];
}

const list = <Item>(item: fc.Arbitrary<Item>, length: number) =>
  fc.array(item, { minLength: length, maxLength: length });
const entry = fc.constantFrom(0, 0, 0, 1, 1, -1, -1, 2);
const level = fc.constantFrom(0, 0, 1, 2);
const dot = (u: readonly number[], v: readonly number[]): number => u.reduce((sum, own, k) => sum + own * v[k], 0);

/** Small integer programs, full of ties and dependent rows. Most have an optimum at ε = 0. */
export const degenerateProgram: fc.Arbitrary<LinearProgram> = fc
  .record({
    rows: fc.integer({ min: 0, max: 6 }),
    free: fc.constantFrom(0, 0, 1, 2),
    signed: fc.integer({ min: 1, max: 10 }),
  })
  .chain(({ rows, free, signed }) =>
    fc
      .record({
        A: list(list(entry, free + signed), rows),
        x: list(level, free + signed),
        s: list(level, signed),
        y: list(entry, rows),
        bBar: list(entry, rows),
        cBar: list(entry, free + signed),
        moves: fc.constantFrom('b', 'c', 'both'),
        start: fc.constantFrom(0, 0, 0, 1, -3),
      })
      .map(({ A, x, s, y, moves, start, ...drawn }) => {
        const bBar = drawn.bBar.map((rate) => (moves === 'c' ? 0 : rate));
        const cBar = drawn.cBar.map((rate) => (moves === 'b' ? 0 : rate));
        const b = A.map((row, i) => dot(row, x) - start * bBar[i]);
        const c = cBar.map(
          (rate, j) =>
            (s[j - free] ?? 0) +
            dot(
              A.map((row) => row[j]),
              y,
            ) -
            start * rate,
        );
        return { free, cones: s.map(() => 1), A, b, c, bBar, cBar };
      }),
  );

/** Assigns `size` workers to as many jobs. Every vertex is degenerate, the costs tie often, and one row is dependent. */
export function assignment(size: number): LinearProgram {
  const cells = Array.from({ length: size * size }, (_, k) => [Math.floor(k / size), k % size]);
  const A = [0, 1].flatMap((axis) => Array.from({ length: size }, (_, i) => cells.map((cell) => +(cell[axis] === i))));
  return {
    free: 0,
    cones: cells.map(() => 1),
    A,
    b: A.map(() => 1),
    bBar: A.map(() => 0),
    c: cells.map(([i, j]) => (i * i + 3 * j * i + 2 * j) % 7),
    cBar: cells.map(([i, j]) => ((2 * i + j * j * i + j) % 5) - 2),
  };
}

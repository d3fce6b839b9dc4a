import { toDense } from '@conepath/linalg';
import { InputError, type StandardForm } from '@conepath/model';
import { Polynomial, Rational } from '@conepath/semialgebraic';

/** A variable's column of A, and its cost. */
export interface Column {
  readonly entries: readonly Polynomial[];
  readonly c: Polynomial;
  readonly cBar: Polynomial;
}

/**
 * A problem with rational data, in which each cone of size 2 has become the two half-lines that span it.
 * That makes its conditions linear. The half-lines and the larger cones are the blocks.
 */
export interface RationalProblem {
  readonly free: readonly Column[];
  readonly blocks: readonly (readonly Column[])[];
  readonly b: readonly Polynomial[];
  readonly bBar: readonly Polynomial[];
  /** The sizes of the original cones. */
  readonly cones: readonly number[];
  readonly costMoves: boolean;
  readonly rhsMoves: boolean;
}

/** `spellings` are the decimals that the data was parsed from. Any other number stands for its shortest decimal. */
export function toRationalProblem(form: StandardForm, spellings: readonly string[] = []): RationalProblem {
  const read = decimalReader(spellings);
  const rows = toDense(form.A);
  const columns = Array.from(form.c, (c, j) => ({
    entries: rows.map((row) => read(row[j])),
    c: read(c),
    cBar: read(form.cBar[j]),
  }));
  const free = columns.splice(0, form.free);
  const cones = Array.from(form.cones);
  const blocks = cones.flatMap((size) => {
    const cone = columns.splice(0, size);
    return size === 2 ? [1, -1].map((sign) => [edgeColumn(cone[0], cone[1], sign)]) : [cone];
  });
  const moves = (direction: Float64Array): boolean => direction.some((value) => value !== 0);
  const [b, bBar] = [form.b, form.bBar].map((vector) => Array.from(vector, read));
  return { free, blocks, b, bBar, cones, costMoves: moves(form.cBar), rhsMoves: moves(form.bBar) };
}

export function withoutRhs(problem: RationalProblem): RationalProblem {
  const zeros = problem.b.map(() => Polynomial.from(0n));
  return { ...problem, b: zeros, bBar: zeros, rhsMoves: false };
}

export function withoutCosts(problem: RationalProblem): RationalProblem {
  const zero = Polynomial.from(0n);
  const costless = (columns: readonly Column[]): Column[] =>
    columns.map(({ entries }) => ({ entries, c: zero, cBar: zero }));
  return { ...problem, free: costless(problem.free), blocks: problem.blocks.map(costless), costMoves: false };
}

/** The column of the edge (1, sign) of a cone of size 2. */
function edgeColumn(head: Column, tail: Column, sign: number): Column {
  const along = (a: Polynomial, b: Polynomial): Polynomial => a.add(b.multiply(sign));
  return {
    entries: head.entries.map((entry, i) => along(entry, tail.entries[i])),
    c: along(head.c, tail.c),
    cBar: along(head.cBar, tail.cBar),
  };
}

function decimalReader(spellings: readonly string[]): (value: number) => Polynomial {
  const known = new Map<number, { text: string; exact: Rational }>();
  for (const text of spellings) {
    const exact = magnitudeOf(text);
    const size = Math.abs(Number(text));
    const other = size === 0 ? { text: '0', exact: new Rational(0n) } : known.get(size);
    if (other && other.exact.compare(exact) !== 0) {
      throw new InputError(
        `${text} and ${other.text} are the same double, so their places cannot be told apart: rescale the data`,
      );
    }
    known.set(size, { text, exact });
  }
  return (value) => Polynomial.from(known.get(Math.abs(value))?.exact ?? Math.abs(value)).multiply(Math.sign(value));
}

function magnitudeOf(text: string): Rational {
  try {
    return Rational.from(text.replace(/^-/, ''));
  } catch (error) {
    throw new InputError(`the spelling "${text}" is not a decimal number with an exponent under 10000`, {
      cause: error,
    });
  }
}

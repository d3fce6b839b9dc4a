import { fromJSON, type Problem } from '@conepath/model';
import { nameMaker } from '@conepath/model/internal';

/** A variable beside the norm's cone. */
export interface Variable {
  readonly name: string;
  /** What one unit adds to the vector whose norm is minimized. */
  readonly column?: Float64Array;
  /** Its cost is ε times this. */
  readonly price?: number;
  /** Its entries in the further rows, as pairs of row and value. */
  readonly entries?: readonly (readonly [number, number])[];
}

/** A cone: its head, then its tail. */
export interface Block {
  readonly name: string;
  readonly variables: readonly Variable[];
}

export interface NormProblem {
  readonly name: string;
  readonly offset: Float64Array;
  readonly blocks: readonly Block[];
  /** The right-hand sides of the further rows. */
  readonly rhs?: readonly number[];
  /** The objective's constant is ε times this. */
  readonly price?: number;
}

/** A problem whose cone 0 is the norm's, so that block k is cone k + 1. */
export interface Formulation {
  readonly problem: Problem;
  /** The index in x of each block's head. */
  readonly heads: readonly number[];
}

/**
 * min ‖offset + Σ column · x‖ + ε Σ price · x. Each entry of the norm's tail is defined by a row of its own, which
 * is the structure that lets the sweep give a piece in closed form.
 */
export function formulate({ name, offset, blocks, rhs = [], price = 0 }: NormProblem): Formulation {
  const size = offset.length;
  const tail = Array.from(offset, (_, i): Variable => ({ name: `${name} ${i + 1}` }));
  const all: Block[] = [{ name, variables: [{ name }, ...tail] }, ...blocks];
  const variables = all.flatMap((block) => block.variables);
  const A = {
    rows: size + rhs.length,
    cols: variables.length,
    i: [] as number[],
    j: [] as number[],
    v: [] as number[],
  };
  const put = (i: number, j: number, v: number): void => {
    if (v === 0) return;
    A.i.push(i);
    A.j.push(j);
    A.v.push(v);
  };
  for (let i = 0; i < size; i++) put(i, i + 1, 1);
  variables.forEach(({ column = [], entries = [] }, j) => {
    for (let i = 0; i < column.length; i++) put(i, j, -column[i]);
    for (const [row, value] of entries) put(size + row, j, value);
  });
  const problem = fromJSON({
    cones: all.map((block) => block.variables.length),
    A,
    b: [...offset, ...rhs],
    c: variables.map((_, j) => (j === 0 ? 1 : 0)),
    cBar: variables.map((variable) => variable.price ?? 0),
    constantBar: price,
    names: { variables: distinctNames(variables), cones: distinctNames(all) },
  });
  const heads = [size + 1];
  for (const block of blocks) heads.push(heads[heads.length - 1] + block.variables.length);
  return { problem, heads: heads.slice(0, -1) };
}

/** A column may be called "risk" too. */
function distinctNames(items: readonly { readonly name: string }[]): string[] {
  const make = nameMaker([]);
  return items.map(({ name }) => make(name || 'unnamed'));
}

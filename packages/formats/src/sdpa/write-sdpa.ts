import { InputError, type Problem, programAt } from '@conepath/model';
import { userObjective } from '@conepath/model/internal';
import type { WrittenProblem } from '../writing.js';

/** A head's coefficient fills its block's whole diagonal, so a small problem can make a large file. */
const MAX_ENTRIES = 10_000_000;

/** An entry of a block's upper triangle, as "block row column", and the sign that a coefficient takes there. */
type Place = readonly [position: string, sign: 1 | -1];

/** The blocks of the matrices. A negative size is a diagonal block, as in the file. */
class Blocks {
  readonly sizes: number[] = [];

  /** A new entry on a diagonal, which continues the last block if that is diagonal. */
  scalar(sign: 1 | -1 = 1): Place {
    if (!(this.sizes[this.sizes.length - 1] < 0)) this.sizes.push(0);
    const k = -(--this.sizes[this.sizes.length - 1]);
    return [`${this.sizes.length} ${k} ${k}`, sign];
  }

  /** For each variable of a cone, its places in the arrow-head matrix L. */
  arrowHead(size: number): Place[][] {
    if (size === 1) return [[this.scalar()]];
    const block = this.sizes.push(size);
    const diagonal = Array.from({ length: size }, (_, k): Place => [`${block} ${k + 1} ${k + 1}`, 1]);
    return diagonal.map((_, k) => (k === 0 ? diagonal : [[`${block} 1 ${k + 1}`, 1]]));
  }
}

/**
 * The semidefinite embedding of Mohammad-Nezhad and Terlaky's Section 5, as an SDPA sparse file: min ⟨L(c), X⟩ with
 * ⟨L(aⱼ), X⟩ = bⱼ and X ⪰ 0. SDPA maximizes ⟨F₀, X⟩, so F₀ is −L(c), and Fⱼ is L(aⱼ).
 */
export function writeSdpa(problem: Problem, at: number): WrittenProblem {
  const { free, cones, A, b, c } = programAt(problem, at);
  const isMinimum = problem.terms.sense === 'min';
  const constant = userObjective(problem, at, 0);
  if (![b, c, [constant]].every((numbers) => numbers.every(Number.isFinite))) {
    throw new InputError(`the problem's numbers overflow at ε = ${at}`);
  }
  const blocks = new Blocks();
  const places = [
    ...Array.from({ length: free }, () => [blocks.scalar(), blocks.scalar(-1)]),
    ...Array.from(cones).flatMap((size) => blocks.arrowHead(size)),
  ];
  checkEntries(places.reduce((sum, { length }, j) => sum + length * (A.start[j + 1] - A.start[j] + (c[j] ? 1 : 0)), 0));

  const matrices = Array.from({ length: A.rows + 1 }, (): string[] => []);
  const add = (matrix: number, variable: readonly Place[], value: number): void => {
    if (value === 0) return;
    for (const [position, sign] of variable) matrices[matrix].push(`${matrix} ${position} ${sign * value}`);
  };
  places.forEach((variable, j) => {
    add(0, variable, -c[j]);
    for (let p = A.start[j]; p < A.start[j + 1]; p++) add(A.index[p] + 1, variable, A.value[p]);
  });
  const rhs = Array.from(b);
  // The format has no constant, and needs a row. An entry that is fixed at 1 provides both.
  if (constant !== 0 || A.rows === 0) {
    const one = [blocks.scalar()];
    matrices.push([]);
    add(0, one, isMinimum ? -constant : constant);
    add(rhs.push(1), one, 1);
  }

  const value = `its optimal value is ${isMinimum ? 'minus ' : ''}that of the cone program`;
  const header = [
    `"Semidefinite embedding: ${value}`,
    rhs.length,
    blocks.sizes.length,
    blocks.sizes.join(' '),
    rhs.join(' '),
  ];
  const warnings = isMinimum ? [`SDPA maximizes over the matrix variable, so ${value}`] : [];
  if (Object.keys(problem.terms.names).length > 0) warnings.push('SDPA holds no names, so they are left out');
  return { text: `${[...header, ...matrices.flat()].join('\n')}\n`, warnings };
}

function checkEntries(count: number): void {
  if (count <= MAX_ENTRIES) return;
  throw new InputError(`the semidefinite embedding has ${count} entries, and the limit is ${MAX_ENTRIES}`);
}

import type { ConeProgram } from '@conepath/model';
import { B } from '@conepath/partition/internal';
import { Arc, NOTHING } from './arc.js';
import type { Basis } from './basis.js';
import { Conic, type Weights } from './conic.js';
import { cross } from './crossing.js';
import { combine } from './lanes.js';
import { type Course, loadOfCourse } from './load.js';
import { Margins } from './margins.js';
import { PieceFinder } from './piece.js';
import { Response } from './response.js';

/** Margins under this share of the data on their side are raised, to between 1 and 2 times the second share. */
const SMALL_MARGIN = 1e-6;
const RAISED_MARGIN = 0.05;

/**
 * Seeks a program's optimal labels without an interior-point solve. It changes b and c so that the smallest basis is
 * optimal, and then follows the path on which first c and then b go back. Returns whether the basis came to the end.
 */
export function solveByHomotopy(basis: Basis, { b, c }: ConeProgram): boolean {
  const shifts = basis.resetToSmallest() && shiftsToOptimal(basis, b, c);
  if (!shifts) return false;
  const startB = b.map((v, i) => v + shifts.b[i]);
  const startC = c.map((v, j) => v + shifts.c[j]);
  return (
    travel(basis, { b: startB, c: startC, side: 'dual', direction: shifts.c.map((v) => -v) }) &&
    travel(basis, { b: startB, c, side: 'primal', direction: shifts.b.map((v) => -v) })
  );
}

/** Follows a course from 0 to 1. */
function travel(basis: Basis, course: Course): boolean {
  if (course.direction.every((v) => v === 0)) return true;
  const finder = new PieceFinder(basis, course, 1, 1);
  let piece = finder.open(0, []);
  while (piece?.ending.kind === 'event') {
    const outcome = cross(finder, piece, piece.ending);
    piece = outcome?.kind === 'passage' ? outcome.next : undefined;
  }
  return piece?.ending.kind === 'limit';
}

/** What to add to b and c. Raising x_j by δ adds δ times its column to b, and raising s_j adds δ to c_j. */
function shiftsToOptimal(basis: Basis, b: Float64Array, c: Float64Array): Pick<Course, 'b' | 'c'> | undefined {
  const { structure, labels } = basis;
  const { A, heads } = structure.block;
  const load = loadOfCourse(structure, { b, c, side: 'dual', direction: new Float64Array(c.length) });
  const response = new Response(basis);
  if (!response.solve(load)) return undefined;
  const onConic = new Conic(response, 'dual').pointAt(1, 0);
  const h: Weights = onConic ?? [1, 1, 0, 0];
  const shifts = { b: new Float64Array(b.length), c: new Float64Array(c.length) };
  const raiseX = (j: number, amount: number): void => {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) shifts.b[A.index[p]] += (amount / h[0]) * A.value[p];
  };
  let tail = response.tailNorm(h);
  if (!onConic) {
    // Here s = −u on the cone. A tail of zero is given a first entry, and then both heads are made its norm.
    const head = combine(response.loose, 0, h);
    if (tail <= SMALL_MARGIN) {
      raiseX(structure.head + 1, 1);
      shifts.c[structure.head + 1] = -1;
      tail = 1;
    }
    raiseX(structure.head, tail - head);
    shifts.c[structure.head] = tail + head;
  }

  const margins = new Margins(response);
  margins.measure(Arc.straight(response, h, NOTHING), load);
  const largest = { primal: h[0] * load.bSize[0], dual: load.cSize[1] };
  for (let k = 0; k < labels.length; k++) {
    if (k === structure.cone) continue;
    const [margin] = margins.of(k);
    const size = (labels[k] === B ? largest.primal : largest.dual) || tail;
    if (margin > SMALL_MARGIN * size) continue;
    // Amounts that differ from cone to cone keep ties off the path.
    const amount = RAISED_MARGIN * (size - margin) * (1 + ((k * Math.SQRT2) % 1)) - margin;
    if (labels[k] === B) raiseX(heads[k], amount);
    else shifts.c[heads[k]] = amount;
  }
  return shifts;
}

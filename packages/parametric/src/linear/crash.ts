import { Lu, workReals } from '@conepath/linalg';
import type { ConeProgram, PrimalDual } from '@conepath/model';
import { type Effort, solveProgram } from '@conepath/partition/internal';
import { Basis, columnsOf } from './basis.js';
import { Dictionary } from './dictionary.js';
import { Simplex } from './simplex.js';
import { CRASH_PIVOT } from './tolerances.js';

/** With more entries in A than this, an interior-point solve finds the optimum sooner than pivots do. */
const MAX_COLD_ENTRIES = 1000;
const GUIDE_TOLERANCE = 1e-9;

/**
 * The simplex method at a first basis, which for a large program is all but optimal. An artificial variable stays in
 * it only if its row depends on the others, and a free one stays out only if its column depends on other free ones.
 * No pivot ever involves those.
 */
export function crash(program: ConeProgram, effort: Effort): Simplex {
  const { A, free } = program;
  const guide = A.value.length > MAX_COLD_ENTRIES ? interiorGuide(program, effort) : undefined;
  const candidates: number[] = [];
  for (let j = 0; j < A.cols; j++) if (!guide || j < free || guide.x[j] > guide.s[j]) candidates.push(j);
  const basis = new Basis(A, independent(program, candidates, effort), effort);
  const simplex = new Simplex(new Dictionary(A, free, basis), effort);
  const [x, s] = [guide?.x, guide?.s].map((entries) => {
    const padded = workReals(A.cols + A.rows);
    if (entries) padded.set(entries);
    return padded;
  });
  for (let j = A.cols; j < A.cols + A.rows; j++) if (basis.placeOf[j] >= 0) simplex.evict(j, s, GUIDE_TOLERANCE);
  for (let j = 0; j < free; j++) if (basis.placeOf[j] < 0) simplex.evict(j, x, GUIDE_TOLERANCE);
  return simplex;
}

function interiorGuide(program: ConeProgram, effort: Effort): PrimalDual | undefined {
  const result = solveProgram(program, GUIDE_TOLERANCE, effort);
  return result.status === 'infeasible' || result.status === 'unbounded' ? undefined : result;
}

/** As many of the candidates as are independent, and artificial variables for the rows that they leave. */
function independent({ A }: ConeProgram, candidates: readonly number[], effort: Effort): number[] {
  const lu = new Lu(columnsOf(A, candidates), { tolerance: CRASH_PIVOT, onWork: () => effort.check() });
  effort.factorizations++;
  const spare = new Set(lu.spareColumns());
  return [...candidates.filter((_, place) => !spare.has(place)), ...lu.spareRows().map((row) => A.cols + row)];
}

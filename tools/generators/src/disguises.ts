// Changes that make a problem look different and move its answer in a known way. Every factor is a small dyadic
// fraction, so no entry is rounded: rounding would split the ties that the answer depends on.
import type { Label } from '@conepath/model';
import type { Answer, Infeasible, KnownProblem } from './answer.js';
import { addMultiple, addRows, coneStarts, type DenseProblem, dot, scaled, zeros } from './dense.js';
import type { Random } from './random.js';

export type Disguise = (known: KnownProblem, random: Random) => KnownProblem;

function revised(
  known: KnownProblem,
  step: string,
  problem: Partial<DenseProblem>,
  answer: Partial<Answer> = {},
): KnownProblem {
  return {
    recipe: `${known.recipe} ${step}`,
    problem: { ...known.problem, ...problem },
    answer: { ...known.answer, ...answer },
  };
}

/** Lets `change` edit the rows of [A b b̄] in place. */
function changeRows({ A, b, bBar }: DenseProblem, change: (rows: number[][]) => void): Partial<DenseProblem> {
  const rows = A.map((row, i) => [...row, b[i], bBar[i]]);
  change(rows);
  return {
    A: rows.map((row) => row.slice(0, -2)),
    b: rows.map((row) => row[row.length - 2]),
    bBar: rows.map((row) => row[row.length - 1]),
  };
}

/** Substitutes x = Qx′, where `change` multiplies one row of A, c or c̄ by Q in place. */
function changeVariables({ A, c, cBar }: DenseProblem, change: (row: number[]) => void): Partial<DenseProblem> {
  const changed = (row: number[]): number[] => {
    const copy = [...row];
    change(copy);
    return copy;
  };
  return { A: A.map(changed), c: changed(c), cBar: changed(cBar) };
}

export const mixRows: Disguise = (known, random) => {
  const mixed = changeRows(known.problem, (rows) => {
    for (let k = 0; k < rows.length; k++) {
      const [to, from] = random.integers(2, 0, rows.length - 1);
      if (to !== from) rows[to] = addMultiple(rows[to], random.pick([-1, -1, 1, 1, 2, 0.5]), rows[from]);
    }
  });
  return revised(known, 'mixed', mixed);
};

export const addDependentRow: Disguise = (known, random) => {
  const extended = changeRows(known.problem, (rows) => {
    rows.splice(
      random.integer(0, rows.length),
      0,
      addMultiple(random.pick(rows), random.integer(-1, 1), random.pick(rows)),
    );
  });
  return revised(known, 'dependent-row', extended);
};

/** Maps each cone onto itself by a Lorentz boost, a reflection and a swap within its tail. */
export const boostCones: Disguise = (known, random) => {
  const { cones } = known.problem;
  const boosts = coneStarts(known.problem).flatMap((head, k) => {
    if (cones[k] === 1) return [];
    const [axis, other] = random.integers(2, head + 1, head + cones[k] - 1);
    const stretch = random.pick([0.25, 0.5, 0.5, 2, 2, 4]);
    return {
      head,
      axis,
      other,
      cosh: (stretch + 1 / stretch) / 2,
      sinh: (stretch - 1 / stretch) / 2,
      mirror: random.sign(),
    };
  });
  const boosted = changeVariables(known.problem, (row) => {
    for (const { head, axis, other, cosh, sinh, mirror } of boosts) {
      [row[head], row[axis]] = [cosh * row[head] + sinh * row[axis], mirror * (sinh * row[head] + cosh * row[axis])];
      [row[axis], row[other]] = [row[other], row[axis]];
    }
  });
  return revised(known, 'boosted', boosted);
};

/** Adds Aᵀy to c, which adds yᵀ(b + εb̄) to the value. */
export const shiftCosts: Disguise = (known, random) => {
  const { A, b, bBar, c } = known.problem;
  const y = random.integers(b.length, -1, 1);
  const value = (eps: number): number => known.answer.value(eps) + dot(y, b) + eps * dot(y, bBar);
  return revised(known, 'shifted', { c: addRows(c, A, y) }, { value });
};

/** Scales each row, free variable and cone by its own power of 2, up to 2^±reach. */
export function scaleEntries(known: KnownProblem, random: Random, reach: number): KnownProblem {
  const { free, cones } = known.problem;
  const factors = [...zeros(free).fill(1), ...cones].flatMap((size) => zeros(size).fill(random.powerOfTwo(reach)));
  const columns = changeVariables(known.problem, (row) => {
    for (const [j, factor] of factors.entries()) row[j] *= factor;
  });
  const rows = changeRows({ ...known.problem, ...columns }, (all) => {
    for (const [i, row] of all.entries()) all[i] = scaled(random.powerOfTwo(reach), row);
  });
  return revised(known, `entries-scaled(${reach})`, { ...columns, ...rows });
}

/** Scales all the costs by one factor and all the right-hand sides by another. */
export function scaleValue(known: KnownProblem, cost: number, rhs: number): KnownProblem {
  const { b, bBar, c, cBar } = known.problem;
  return revised(
    known,
    `value-scaled(${cost}, ${rhs})`,
    { c: scaled(cost, c), cBar: scaled(cost, cBar), b: scaled(rhs, b), bBar: scaled(rhs, bBar) },
    { value: (eps) => cost * rhs * known.answer.value(eps), valueUnit: cost * rhs * known.answer.valueUnit },
  );
}

/** Substitutes ε = shift + factor·ε′. */
export function moveEps(known: KnownProblem, shift: number, factor: number): KnownProblem {
  const { b, bBar, c, cBar } = known.problem;
  const { pieces, below, above, value, epsUnit } = known.answer;
  const moved = pieces.map((piece) => {
    const ends = [piece.lo, piece.hi].map((eps) => (eps - shift) / factor + 0);
    return { ...piece, lo: Math.min(...ends), hi: Math.max(...ends) };
  });
  return revised(
    known,
    `moved(${shift}, ${factor})`,
    {
      b: addMultiple(b, shift, bBar),
      bBar: scaled(factor, bBar),
      c: addMultiple(c, shift, cBar),
      cBar: scaled(factor, cBar),
    },
    {
      ...(factor > 0 ? { pieces: moved } : { pieces: moved.reverse(), below: above, above: below }),
      value: (eps) => value(shift + factor * eps),
      epsUnit: epsUnit / Math.abs(factor),
    },
  );
}

const DUAL_LABEL: Readonly<Record<Label, Label>> = { B: 'N', N: 'B', R: 'R', T1: 'T1', T2: 'T3', T3: 'T2' };

/** The dual in standard form: minimize −(b + εb̄)ᵀy with Aᵀy + s = c + εc̄, over free y and s in the cones. */
export function dualize(known: KnownProblem): KnownProblem {
  const { free, cones, A, b, bBar, c, cBar } = known.problem;
  const { pieces, below, above, value } = known.answer;
  const slacks = zeros(c.length - free);
  const swapSides = (sides: Infeasible): Infeasible => sides.map((side) => (side === 'primal' ? 'dual' : 'primal'));
  return revised(
    known,
    'dualized',
    {
      free: b.length,
      cones,
      A: c.map((_, j) => [...A.map((row) => row[j]), ...slacks.map((_, k) => Number(k === j - free))]),
      b: c,
      bBar: cBar,
      c: [...scaled(-1, b), ...slacks],
      cBar: [...scaled(-1, bBar), ...slacks],
    },
    {
      pieces: pieces.map((piece) => ({ ...piece, partition: piece.partition.map((label) => DUAL_LABEL[label]) })),
      below: swapSides(below),
      above: swapSides(above),
      value: (eps) => -value(eps),
    },
  );
}

/** Adds a slack that is 1 plus a weighted sum of all heads. It is never tight, but a sum no longer falls into parts. */
export const linkParts: Disguise = (known, random) => {
  const { A, b, bBar, c, cBar, cones } = known.problem;
  const link = zeros(c.length);
  for (const head of coneStarts(known.problem)) link[head] = random.pick([0.5, 1, 1, 2]);
  const problem = {
    cones: [...cones, 1],
    A: [...A.map((row) => [...row, 0]), [...link, -1]],
    b: [...b, -1],
    bBar: [...bBar, 0],
    c: [...c, 0],
    cBar: [...cBar, 0],
  };
  const pieces = known.answer.pieces.map((piece) => ({ ...piece, partition: [...piece.partition, 'B' as const] }));
  return revised(known, 'linked', problem, { pieces });
};

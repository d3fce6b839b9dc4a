import { cutsBetween, type KnownProblem, tile, writtenAnswer } from './answer.js';
import { addMultiple, denseProblem } from './dense.js';
import type { Random } from './random.js';

/** An LP over the simplex. Its value is the lower envelope of some lines, which are often equal or meet three at a time. */
function envelope(random: Random): KnownProblem {
  const count = random.integer(2, 6);
  const c = random.integers(count, -2, 2);
  const cBar = [-1, 1, ...random.integers(count - 2, -2, 2)];
  const value = (eps: number): number => Math.min(...addMultiple(c, eps, cBar));
  const isLowest = (eps: number): boolean[] => addMultiple(c, eps, cBar).map((cost) => cost < value(eps) + 1e-9);
  const isKink = (eps: number): boolean => new Set(cBar.filter((_, j) => isLowest(eps)[j])).size > 1;
  const crossings = c.flatMap((_, i) => c.map((_, j) => (c[i] - c[j]) / (cBar[j] - cBar[i]))).filter(Number.isFinite);
  const pieces = tile(cutsBetween(-Infinity, Infinity, crossings.filter(isKink)), (eps) => ({
    kind: 'invariancy',
    partition: isLowest(eps).map((lowest) => (lowest ? 'B' : 'N')),
  }));
  return {
    recipe: 'envelope',
    problem: denseProblem({ cones: c.map(() => 1), A: [c.map(() => 1)], b: [1], c, cBar }),
    answer: { pieces, below: [], above: [], value, epsUnit: 1, valueUnit: 1 },
  };
}

/** Maximizes u + εv over a disc cut by u ≤ p and v ≤ q. The solution jumps along a chord at 0. */
function cutDisc(random: Random): KnownProblem {
  const [radius, p, q] = random.pick([
    [5, 4, 4],
    [13, 12, 12],
    [25, 24, 15],
    [25, 20, 24],
  ]);
  const [pHalfChord, qHalfChord] = [p, q].map((side) => Math.sqrt(radius ** 2 - side ** 2));
  const [leaves, meets] = [pHalfChord / p, q / qHalfChord];
  return {
    recipe: 'cut-disc',
    problem: denseProblem({
      cones: [3, 1, 1],
      A: [
        [1, 0, 0, 0, 0],
        [0, 1, 0, 1, 0],
        [0, 0, 1, 0, 1],
      ],
      b: [radius, p, q],
      c: [0, -1, 0, 0, 0],
      cBar: [0, 0, -1, 0, 0],
    }),
    answer: writtenAnswer(
      [-Infinity, -leaves, 0, leaves, meets, Infinity],
      [
        'nonlinearity R B B',
        'transition R T1 B',
        'invariancy R N B',
        'transition B N B',
        'invariancy R N B',
        'transition R T1 B',
        'nonlinearity R B B',
        'transition R B T1',
        'invariancy R B N',
      ],
      (eps) => {
        if (eps > meets) return -qHalfChord - eps * q;
        return Math.abs(eps) < leaves ? -p - Math.abs(eps) * pHalfChord : -radius * Math.hypot(1, eps);
      },
    ),
  };
}

/** The distance from the point (ε, height) to a segment of the axis. At height 0 it passes through the cone's apex. */
function distanceToSegment(random: Random): KnownProblem {
  const [width, height] = [random.integer(1, 3), random.integer(0, 2)];
  const passing = [
    'nonlinearity R N B',
    'transition R T1 B',
    'invariancy R B B',
    'transition R B T1',
    'nonlinearity R B N',
  ];
  const touching = ['invariancy R N B', 'transition N N B', 'invariancy N B B', 'transition N B N', 'invariancy R B N'];
  return {
    recipe: 'distance-to-segment',
    problem: denseProblem({
      cones: [3, 1, 1],
      A: [
        [0, 1, 0, 1, 0],
        [0, 0, 1, 0, 0],
        [0, 0, 0, 1, 1],
      ],
      b: [0, height, width],
      c: [1, 0, 0, 0, 0],
      bBar: [1, 0, 0],
    }),
    answer: writtenAnswer([-Infinity, 0, width, Infinity], height > 0 ? passing : touching, (eps) =>
      Math.hypot(Math.max(0, -eps, eps - width), height),
    ),
  };
}

/** The end of a chord that slides across a disc. The dual optimum runs off at both ends of the domain. */
function chord(random: Random): KnownProblem {
  const radius = random.integer(1, 3);
  return {
    recipe: 'chord',
    problem: denseProblem({
      cones: [3],
      A: [
        [1, 0, 0],
        [0, 0, 1],
      ],
      b: [radius, 0],
      c: [0, 1, 0],
      bBar: [0, 1],
    }),
    answer: writtenAnswer([-radius, radius], ['nonlinearity R'], (eps) => -Math.sqrt(radius ** 2 - eps ** 2), {
      below: ['primal'],
      above: ['primal'],
    }),
  };
}

/** Minimizes (ε − price)·u over 0 ≤ u ≤ stock + ε, so the value is quadratic on an invariancy interval. */
function growingStock(random: Random): KnownProblem {
  const [price, stock] = [random.integer(0, 2), random.integer(1, 3)];
  return {
    recipe: 'growing-stock',
    problem: denseProblem({ cones: [1, 1], A: [[1, 1]], b: [stock], c: [0 - price, 0], cBar: [1, 0], bBar: [1] }),
    answer: writtenAnswer(
      [-stock, price, Infinity],
      ['invariancy B N', 'transition B B', 'invariancy N B'],
      (eps) => Math.min(eps - price, 0) * (stock + eps),
      { below: ['primal'] },
    ),
  };
}

export const smallSeeds: readonly ((random: Random) => KnownProblem)[] = [
  envelope,
  cutDisc,
  distanceToSegment,
  chord,
  growingStock,
];

import { type KnownProblem, writtenAnswer } from './answer.js';
import { denseProblem } from './dense.js';

/** The six problems of Mohammad-Nezhad and Terlaky, with their optimal values in closed form. */
export const paperSeeds: readonly KnownProblem[] = [
  {
    recipe: 'problem-9',
    problem: denseProblem({
      cones: [3, 2],
      A: [
        [1, 0, 0, 0, 0],
        [0, 0, 1, -1, 0],
        [0, 1, 0, 0, -1],
      ],
      b: [1, 0, 1],
      c: [0, 0, -1, 0, 0],
      cBar: [0, -1, 1, 0, 0],
    }),
    answer: writtenAnswer(
      [-Infinity, 0, 1, Infinity],
      ['invariancy R R', 'transition R T2', 'nonlinearity R B', 'transition R T1', 'invariancy R N'],
      (eps) => -Math.hypot(Math.max(eps, 0), Math.max(1 - eps, 0)),
    ),
  },
  {
    recipe: 'problem-10',
    problem: denseProblem({
      cones: [3, 3],
      A: [
        [1, 0, 0, 0, 0, 0],
        [0, 0, 0, 1, 0, 0],
        [0, -1, 0, 0, 1, 0],
        [0, 0, -2, 0, 0, 1],
      ],
      b: [1, 2, 0, 0],
      c: [0, 1, -1, 0, 0, 0],
      cBar: [0, -2, 0, 0, 0, 0],
    }),
    answer: writtenAnswer(
      [-Infinity, 0.5, Infinity],
      ['nonlinearity R B', 'transition R R', 'nonlinearity R B'],
      (eps) => -Math.hypot(1 - 2 * eps, 1),
    ),
  },
  {
    recipe: 'problem-13',
    problem: denseProblem({
      cones: [3, 3],
      A: [
        [1, 0, 0, 1, 0, 0],
        [0, 0, 1, 0, 0, 1],
      ],
      b: [4, 0],
      c: [0, 0.5, 0, -0.5, 0, -0.5],
      cBar: [0, -0.5, 0, 1, -0.5, 1],
    }),
    answer: writtenAnswer(
      [-Infinity, -0.5, 1.5, Infinity],
      ['invariancy N R', 'transition T3 R', 'nonlinearity R R', 'transition R T3', 'invariancy R N'],
      (eps) => {
        if (eps < -0.5) return 6 * eps - 2;
        return eps < 1.5 ? -0.5 - 2 * (1 - eps) ** 2 : 2 - 2 * eps;
      },
    ),
  },
  {
    recipe: 'problem-31',
    problem: denseProblem({
      cones: [3, 1, 3],
      A: [
        [1, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 1, 1, 0, 0],
        [0, 1, 0, 0, 0, -1, 0],
        [0, 0, 1, 0, 0, 0, -1],
      ],
      b: [1, 2, 0, -1],
      c: [0, 0, -1, 0, 0, 0, 0],
      cBar: [0, -1, 1, 0, 0, 0, 0],
    }),
    answer: writtenAnswer(
      [-Infinity, 0, Infinity],
      ['nonlinearity R B B', 'transition R N R', 'nonlinearity R B B'],
      (eps) => -Math.hypot(eps, 1 - eps),
    ),
  },
  {
    recipe: 'problem-32',
    problem: denseProblem({
      cones: [3, 2],
      A: [
        [0, 1, 0, 0, 1],
        [0, 0, 1, 1, 0],
      ],
      b: [0, -1],
      c: [1, 1, 0, 0, 0],
      cBar: [0, -1, 0, 0, 0],
    }),
    answer: writtenAnswer(
      [1 - Math.SQRT2, 0, 2, 1 + Math.SQRT2],
      ['nonlinearity R R', 'transition R T3', 'invariancy R N', 'transition R T3', 'nonlinearity R R'],
      (eps) => {
        const pull = Math.max(Math.abs(1 - eps), 1);
        return (pull + Math.sqrt(2 - pull ** 2)) / 2;
      },
      { below: ['dual'], above: ['dual'] },
    ),
  },
  {
    recipe: 'problem-32b',
    problem: denseProblem({
      cones: [3, 2],
      A: [
        [0, 1, 0, 0, 1],
        [0, 0, 1, 1, 0],
      ],
      b: [0, -1],
      c: [1, 1, 0, 0, 0],
      cBar: [0, -1, 1, 0, 0],
    }),
    answer: writtenAnswer([-Infinity, 1], ['invariancy R T3'], (eps) => 1 - eps, { above: ['dual'] }),
  },
];

import type { PaperProblemName } from './problems.js';

// The figures that Mohammad-Nezhad and Terlaky print.

/** k, the iterate, δ, σ_min, and the distance to the interval's end, which row 0 leaves out. */
type PrintedRow = readonly [k: number, eps: number, delta: number, sigmaMin: number, distance?: number];

export interface PrintedTable {
  readonly problem: PaperProblemName;
  readonly direction: 'backward' | 'forward';
  /** The end that the iterates approach. */
  readonly limit: number;
  readonly rows: readonly PrintedRow[];
  /** Why a correct run differs from the printed one, where it does. */
  readonly note: string;
}

const SOLVER_ERROR =
  "Rows 35 to 39 carry the error of the authors' solver, which by then is as large as the step. " +
  'Solved to full precision, the distance shrinks by a steady factor, and the 1e-7 rule stops at k = 44.';

/** Tables 1 to 4. */
export const PRINTED_TABLES: readonly PrintedTable[] = [
  {
    problem: '9',
    direction: 'backward',
    limit: 0,
    note: SOLVER_ERROR,
    rows: [
      [0, 0.5, 2.93e-1, 1.69e-1],
      [1, 0.406585, 2.76e-1, 1.59e-1, 4.07e-1],
      [2, 0.315311, 2.31e-1, 1.35e-1, 3.15e-1],
      [3, 0.234601, 1.76e-1, 1.05e-1, 2.35e-1],
      [4, 0.169844, 1.27e-1, 7.72e-2, 1.7e-1],
      [5, 0.12128, 9.0e-2, 5.53e-2, 1.21e-1],
      [35, 0.000004, 2.88e-6, 1.82e-6, 4.06e-6],
      [36, 0.000003, 1.83e-6, 1.16e-6, 2.58e-6],
      [37, 0.000002, 1.06e-6, 6.7e-7, 1.5e-6],
      [38, 0.000001, 5.64e-7, 3.57e-7, 8.07e-7],
      [39, 0.0, 7.51e-8, 5.06e-8, 1.06e-7],
    ],
  },
  {
    problem: '9',
    direction: 'forward',
    limit: 1,
    note: SOLVER_ERROR,
    rows: [
      [0, 0.5, 2.93e-1, 1.69e-1],
      [1, 0.593415, 2.76e-1, 1.59e-1, 4.07e-1],
      [2, 0.684689, 2.31e-1, 1.34e-1, 3.15e-1],
      [3, 0.765399, 1.76e-1, 1.04e-1, 2.35e-1],
      [4, 0.830156, 1.27e-1, 7.67e-2, 1.7e-1],
      [5, 0.87872, 9.0e-2, 5.51e-2, 1.21e-1],
      [35, 0.999996, 3.01e-6, 1.91e-6, 4.26e-6],
      [36, 0.999997, 2.04e-6, 1.29e-6, 2.87e-6],
      [37, 0.999998, 1.29e-6, 8.19e-7, 1.83e-6],
      [38, 0.999999, 5.68e-7, 3.59e-7, 8.01e-7],
      [39, 1.0, 6.46e-8, 4.09e-8, 7.79e-8],
    ],
  },
  {
    problem: '10',
    direction: 'forward',
    limit: 0.5,
    note:
      'One last digit of σ_min is rounded the other way. The dual optimal set jumps at 1/2, so δ shrinks like the square ' +
      'of the distance, and the convergence is slower than linear.',
    rows: [
      [0, 0.25, 1.1e-1, 5.49e-2],
      [1, 0.281514, 8.78e-2, 4.38e-2, 2.18e-1],
      [2, 0.306559, 7.08e-2, 3.54e-2, 1.93e-1],
      [3, 0.326779, 5.8e-2, 2.91e-2, 1.73e-1],
      [4, 0.343358, 4.82e-2, 2.42e-2, 1.57e-1],
      [5, 0.357148, 4.06e-2, 2.04e-2, 1.43e-1],
      [196, 0.492014, 1.35e-4, 6.76e-5, 7.99e-3],
      [197, 0.492053, 1.34e-4, 6.7e-5, 7.95e-3],
      [198, 0.492092, 1.33e-4, 6.63e-5, 7.91e-3],
      [199, 0.49213, 1.31e-4, 6.57e-5, 7.87e-3],
      [200, 0.492168, 1.3e-4, 6.5e-5, 7.83e-3],
    ],
  },
  {
    problem: '31',
    direction: 'backward',
    limit: 0,
    note:
      'x is not unique, so δ depends on which optimal solution each solve returns, and only the trend can be reproduced. ' +
      'Ours is moved to where δ is largest. The Jacobian is singular: both σ_min columns are rounding errors.',
    rows: [
      [0, 0.5, 5.2e-2, 5.12e-15],
      [1, 0.483539, 4.58e-2, 3.27e-15, 4.84e-1],
      [2, 0.469025, 4.51e-2, 4.65e-15, 4.69e-1],
      [3, 0.454698, 4.18e-2, 4.99e-15, 4.55e-1],
      [4, 0.441388, 3.87e-2, 5.99e-15, 4.41e-1],
      [5, 0.429023, 3.44e-2, 7.4e-15, 4.29e-1],
      [196, 0.090842, 8.21e-4, 2.33e-13, 9.08e-2],
      [197, 0.09052, 8.05e-4, 1.22e-12, 9.05e-2],
      [198, 0.090203, 7.95e-4, 1.54e-12, 9.02e-2],
      [199, 0.089891, 8.04e-4, 2.51e-13, 8.99e-2],
      [200, 0.089574, 7.97e-4, 2.16e-13, 8.96e-2],
    ],
  },
];

/** Table 5: the derivatives of v at 0 on problem (32b), from order 1. */
export const PRINTED_DERIVATIVES = {
  problem: '32b',
  at: 0,
  values: [-5.6e-17, -1.1e-16, -3.3e-16, -1.3e-15, -6.7e-15, -4.0e-14, -2.8e-13, -2.2e-12, -2.0e-11, -2.0e-10],
  note:
    'Every true derivative is 0. The printed ones are rounding errors, which each order passes on to the next. ' +
    'Ours are refined with residuals in double-double arithmetic.',
} as const;

/** What the paper states about each problem's pieces. */
export const PRINTED_PARTITIONS: readonly { readonly problem: PaperProblemName; readonly statement: string }[] = [
  { problem: '9', statement: '0 and 1 are transition points, and (0, 1) is a nonlinearity interval.' },
  { problem: '10', statement: '1/2 is a transition point between two nonlinearity intervals with one partition.' },
  { problem: '13', statement: '(−1/2, 3/2) is a nonlinearity interval, though the primal optimal set jumps at 1/2.' },
  { problem: '31', statement: '0 is a transition point between two nonlinearity intervals.' },
  { problem: '32', statement: '0 is a transition point that ends the nonlinearity interval (1 − √2, 0).' },
  { problem: '32b', statement: '(−∞, 1) is an invariancy interval with the partition R T3.' },
];

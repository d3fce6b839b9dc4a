import { maxNorm, workReals } from '@conepath/linalg';
import type { Side } from '@conepath/partition/internal';
import type { Structure } from './structure.js';

/** The data of a one-parameter family: `direction` moves b if the side is primal, and c if it is dual. */
export interface Course {
  readonly b: Float64Array;
  readonly c: Float64Array;
  readonly side: Side;
  readonly direction: Float64Array;
}

/**
 * Four right-hand sides, as lanes. The costs are reduced so that no row's own variable has any.
 * Lane 3 is always the cost −2 on the cone's head.
 */
export interface Load {
  readonly b: Float64Array;
  readonly c: Float64Array;
  /** The largest entries of b and of c in each lane. */
  readonly bSize: Float64Array;
  readonly cSize: Float64Array;
}

/** One lane: a right-hand side on the primal side, or costs on the dual. */
export type Lane = readonly [side: Side, vector: Float64Array];

/** Lane 0 is the vector that stands still, lane 1 the one that moves, and lane 2 its direction. */
export function loadOfCourse(structure: Structure, { b, c, side, direction }: Course): Load {
  const [primal, dual]: Lane[] = [
    ['primal', b],
    ['dual', c],
  ];
  return loadOf(structure, [...(side === 'dual' ? [primal, dual] : [dual, primal]), [side, direction]]);
}

export function loadOf(structure: Structure, lanes: readonly Lane[]): Load {
  const { rows, cols } = structure.block.A;
  const [b, c] = [new Float64Array(4 * rows), new Float64Array(4 * cols)];
  const [bSize, cSize] = [workReals(4), workReals(4)];
  for (const [lane, [side, vector]] of lanes.entries()) {
    const [target, size, source] = side === 'primal' ? [b, bSize, vector] : [c, cSize, reducedCosts(structure, vector)];
    for (let k = 0; k < source.length; k++) target[4 * k + lane] = source[k];
    size[lane] = Math.max(maxNorm(source), maxNorm(vector));
  }
  c[4 * structure.head + 3] = -2;
  cSize[3] = 2;
  return { b, c, bSize, cSize };
}

function reducedCosts({ block, own, entry }: Structure, c: Float64Array): Float64Array {
  if (own.every((j) => j < 0 || c[j] === 0)) return c;
  const { start, index, value } = block.A;
  const y = entry.map((a, i) => (own[i] < 0 ? 0 : c[own[i]] / a));
  const reduced = c.slice();
  for (let j = 0; j < c.length; j++) {
    for (let p = start[j], end = start[j + 1]; p < end; p++) reduced[j] -= value[p] * y[index[p]];
  }
  for (const j of own) if (j >= 0) reduced[j] = 0;
  return reduced;
}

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
 * Four right-hand sides, or *lanes*, interleaved. The costs are reduced so that no row's own variable has any.
 * Lane 3 is always the cost −2 on the cone's head.
 */
export interface Load {
  readonly b: Float64Array;
  readonly c: Float64Array;
  /** The largest entry of each lane. */
  readonly size: Float64Array;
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
  const load = { b: new Float64Array(4 * rows), c: new Float64Array(4 * cols), size: new Float64Array(4) };
  for (const [lane, [side, vector]] of lanes.entries()) {
    const [target, source] = side === 'primal' ? [load.b, vector] : [load.c, reducedCosts(structure, vector)];
    let size = 0;
    for (let k = 0; k < source.length; k++) {
      target[4 * k + lane] = source[k];
      size = Math.max(size, Math.abs(source[k]), Math.abs(vector[k]));
    }
    load.size[lane] = size;
  }
  load.c[4 * structure.head + 3] = -2;
  load.size[3] = 2;
  return load;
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

import type { Label } from '@conepath/model';

/** Where a vector lies in its cone. A cone of size 1 has no boundary but zero. */
export const ZERO = 0;
export const BOUNDARY = 1;
export const INTERIOR = 2;

// A label's code is the place of x plus 3 times the place of s.
export const T1 = 0;
export const T2 = 1;
export const B = 2;
export const T3 = 3;
export const R = 4;
export const N = 6;
export const UNKNOWN = 8;

/** The primal side is x, and the dual side is y and s. */
export type Side = 'primal' | 'dual';

const NAMES = ['T1', 'T2', 'B', 'T3', 'R', null, 'N', null, null] as const;

export function labelName(code: number): Label | null {
  return NAMES[code];
}

export function placeOf(code: number, side: Side): number {
  return side === 'primal' ? code % 3 : (code / 3) | 0;
}

export function withPlace(code: number, side: Side, place: number): number {
  return side === 'primal' ? code - (code % 3) + place : (code % 3) + 3 * place;
}

export function opposite(side: Side): Side {
  return side === 'primal' ? 'dual' : 'primal';
}

export function hasRay(code: number): boolean {
  return code === R || code === T2 || code === T3;
}

export function isStrict(code: number): boolean {
  return code === B || code === N || code === R;
}

export function sameLabels(one: Uint8Array, other: Uint8Array): boolean {
  for (let k = 0; k < one.length; k++) if (one[k] !== other[k]) return false;
  return true;
}

/** The label of a cone of size 2, from those of the two cones of size 1 that it was split into. */
export function pairLabel(first: number, second: number): number {
  return first === UNKNOWN || second === UNKNOWN ? UNKNOWN : (first + second) / 2;
}

/** The labels of cones of the given sizes, from labels in which each cone of size 2 counts as two. */
export function joinPairLabels(cones: Int32Array, split: Uint8Array): Uint8Array {
  const labels = new Uint8Array(cones.length);
  for (let k = 0, next = 0; k < cones.length; k++) {
    labels[k] = cones[k] === 2 ? pairLabel(split[next++], split[next++]) : split[next++];
  }
  return labels;
}

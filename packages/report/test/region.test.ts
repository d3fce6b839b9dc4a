import { fromJSON } from '@conepath/model';
import { sweep } from '@conepath/parametric';
import { expect, test } from 'vitest';
import { bestPair, projectRegion } from '../src/internal.js';

const AXIS = { lo: -2, hi: 2, knee: null };

test('the projection of a disc is a circle, and that of a cone is cut off', () => {
  const disc = fromJSON({ cones: [3], A: [[1, 0, 0]], b: [1], c: [0, 1, 0], cBar: [0, 0, 1] });
  const path = sweep(disc);
  expect(bestPair(disc, path, AXIS)).toEqual([1, 2]);
  const { outline, clipped } = projectRegion(disc, path, AXIS, [1, 2]);
  expect(clipped).toBe(false);
  expect(outline.length).toBeGreaterThan(30);
  for (const point of outline) expect(Math.hypot(...point)).toBeCloseTo(1, 5);

  const cone = fromJSON({ cones: [2], A: [], b: [], c: [1, 0], cBar: [0, 0.1] });
  const wedge = projectRegion(cone, sweep(cone), AXIS, [0, 1]);
  expect(wedge.clipped).toBe(true);
  for (const [head, tail] of wedge.outline) expect(head).toBeGreaterThan(Math.abs(tail) - 1e-6);
});

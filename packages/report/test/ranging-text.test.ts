import type { RangeSide, Ranging } from '@conepath/parametric';
import { expect, test } from 'vitest';
import { rangingText } from '../src/index.js';

const counts = { solves: 0, factorizations: 0, expansions: 0 };
const straight: RangeSide = { slope: 2, limit: Infinity, linear: true };

function textOf(down: RangeSide): string {
  return rangingText({
    status: 'complete',
    objective: 5,
    variables: [],
    rows: [{ name: 'cap', value: 1, down, up: straight }],
    counts,
  });
}

test.each<[RangeSide, RegExp, RegExp]>([
  [{ slope: 3, limit: -4, linear: false }, /^cap +1 +-4 +3 ~ +2 +∞$/m, /^~ +the piece is curved/m],
  [{ slope: null, limit: 1, linear: null }, /^cap +1 +1 +none +2 +∞$/m, /^none +any move/m],
  [
    { slope: null, limit: null, linear: null, reason: 'too late' },
    /^cap +1 +\? +\? +2 +∞$/m,
    /^\? +not known: too late/m,
  ],
])('a mark is explained where it appears, and only there: %j', (side, row, legend) => {
  expect(textOf(side)).toMatch(row);
  expect(textOf(side)).toMatch(legend);
  expect(textOf(straight)).not.toMatch(legend);
});

test('a problem without an optimum says why it has no ranges', () => {
  const empty: Omit<Ranging, 'status' | 'objective'> = { variables: [], rows: [], counts };
  expect(rangingText({ ...empty, status: 'infeasible', objective: Infinity })).toMatch(/is infeasible/);
  expect(rangingText({ ...empty, status: 'unresolved', objective: null, reason: 'too late' })).toBe(
    'Unresolved: too late',
  );
});

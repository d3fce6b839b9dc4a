import fc from 'fast-check';

const LEGS = { 2: [1, 1], 3: [5, 3, 4], 4: [3, 1, 2, 2] };

/** Complementary blocks of x and s with a label. */
function pairOf(label, size, multiple) {
  const zero = Array(size).fill(0);
  const inside = zero.map((_, i) => (i === 0 ? 2 + multiple : i % 2));
  if (label !== 'R') return label === 'B' ? [inside, zero] : [zero, inside];
  return [LEGS[size], LEGS[size].map((entry, i) => multiple * (i === 0 ? entry : -entry))];
}

const cone = fc
  .record({
    size: fc.integer({ min: 1, max: 4 }),
    label: fc.constantFrom('B', 'N', 'R'),
    multiple: fc.integer({ min: 1, max: 3 }),
  })
  .filter(({ size, label }) => size > 1 || label !== 'R');

const entries = (length) => fc.array(fc.integer({ min: -4, max: 4 }), { minLength: length, maxLength: length });
export const dot = (u, v) => [...u].reduce((sum, entry, k) => sum + entry * v[k], 0);

/** An integer problem around a strictly complementary pair, whose labels are therefore the optimal partition. */
export const planted = fc
  .tuple(fc.array(cone, { minLength: 1, maxLength: 5 }), fc.integer({ min: 1, max: 6 }))
  .chain(([cones, rows]) => {
    const pairs = cones.map(({ label, size, multiple }) => pairOf(label, size, multiple));
    const [x, s] = [0, 1].map((side) => pairs.flatMap((pair) => pair[side]));
    return fc.tuple(fc.array(entries(x.length), { minLength: rows, maxLength: rows }), entries(rows)).map(([A, y]) => {
      const c = s.map(
        (entry, j) =>
          entry +
          dot(
            y,
            A.map((row) => row[j]),
          ),
      );
      const json = { cones: cones.map(({ size }) => size), A, b: A.map((row) => dot(row, x)), c };
      return { json, objective: dot(c, x), partition: cones.map(({ label }) => label) };
    });
  });

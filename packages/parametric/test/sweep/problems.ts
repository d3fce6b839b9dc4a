import { fromJSON } from '@conepath/model';
import fc from 'fast-check';

/** The least u + εv on the unit disc, with the bound u ≥ −height. */
export const cutDisc = (height) =>
  fromJSON({
    cones: [3, 1],
    A: [
      [1, 0, 0, 0],
      [0, 1, 0, -1],
    ],
    b: [1, -height],
    c: [0, 1, 0, 0],
    cBar: [0, 0, 1, 0],
  });

/** The least √(u² + 9) + εu. */
export const hyperbola = fromJSON({ cones: [3], A: [[0, 0, 1]], b: [3], c: [1, 0, 0], cBar: [0, 1, 0] });

/** Each piece as its kind's first letter and its labels, with the place of each transition point. */
export const outline = ({ pieces }) =>
  pieces.map(
    (piece) =>
      `${piece.kind[0]} ${piece.partition?.join(' ')}${piece.kind === 'transition' ? ` at ${Number(piece.lo.toPrecision(10))}` : ''}`,
  );

const entries = (length) => fc.array(fc.integer({ min: -5, max: 5 }), { minLength: length, maxLength: length });

/** Integer problems in which both sides have an interior point at ε = 0. */
export const wellPosed = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 5 }),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom('c', 'b', 'both'),
  )
  .chain(([cones, rows, moves]) => {
    const axis = cones.flatMap((size) => Array.from({ length: size }, (_, i) => Number(i === 0)));
    const matrix = fc.array(entries(axis.length), { minLength: rows, maxLength: rows });
    return fc.tuple(matrix, entries(axis.length), entries(rows), entries(rows)).map(([A, cBar, bBar, y]) => ({
      cones,
      A,
      b: A.map((row) => row.reduce((sum, entry, j) => sum + entry * axis[j], 0)),
      c: axis.map((entry, j) => 2 * entry + A.reduce((sum, row, i) => sum + row[j] * y[i], 0)),
      ...(moves !== 'b' && { cBar: cBar.with(0, cBar[0] || 1) }),
      ...(moves !== 'c' && { bBar: bBar.with(0, bBar[0] || 1) }),
    }));
  });

import { dot } from '@conepath/linalg';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Inverse } from '../../src/one-ray/inverse.js';
import { Draws } from './problems.js';

const ORDER = 30;

it('stays the inverse as rows and columns come and go, and the diagonal shifts', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const draws = new Draws(seed);
      const random = draws.matrix(ORDER, ORDER);
      // Indefinite, and so dominated by its diagonal that every principal submatrix is regular.
      const M = random.map((row, i) => row.map((v, j) => (i === j ? (i % 2 ? 2 : -2) * ORDER : v + random[j][i])));
      const inverse = new Inverse();
      const members: number[] = [];
      for (let step = 0; step < 150; step++) {
        const node = draws.integer(0, ORDER - 1);
        const place = members.indexOf(node);
        if (place < 0) {
          const column = Float64Array.from(members, (other) => M[other][node]);
          const image = inverse.times(column);
          inverse.append(image, M[node][node] - dot(image, column));
          members.push(node);
        } else if (step % 2) {
          inverse.shiftDiagonal(place, M[node][node] / 4);
          M[node][node] *= 1.25;
        } else {
          inverse.remove(place);
          members[place] = members[members.length - 1];
          members.pop();
        }
      }
      for (const [p, node] of members.entries()) {
        const product = inverse.times(Float64Array.from(members, (other) => M[other][node]));
        expect([...product]).toEqual(members.map((_, q) => expect.closeTo(Number(p === q), 12)));
      }
    }),
    { numRuns: 10 },
  );
});

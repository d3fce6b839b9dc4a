import { toDense } from '@conepath/linalg';
import { compileModel, fromJSON, programAt } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSpellings, writeProblem } from '../src/index.js';
import { plantedModels } from './planted-model.js';

const sdpa = (file, at = 0) => writeProblem(fromJSON(file), { format: 'sdpa', at });
const linesOf = ({ text }) => text.trimEnd().split('\n').slice(1);

describe('the semidefinite embedding', () => {
  it('holds −L(c + ε c̄), and L(a) for each row', () => {
    const written = sdpa(
      { cones: [3, 1, 1], A: [[2, 0, 5, 0, -1]], b: [7], c: [1, 3, 0, 4, 0], cBar: [0, 1, 0, 0, 0] },
      0.5,
    );
    const costs = ['0 1 1 1 -1', '0 1 2 2 -1', '0 1 3 3 -1', '0 1 1 2 -3.5', '0 2 1 1 -4'];
    const row = ['1 1 1 1 2', '1 1 2 2 2', '1 1 3 3 2', '1 1 1 3 5', '1 2 2 2 -1'];
    expect(linesOf(written)).toEqual(['1', '2', '3 -2', '7', ...costs, ...row]);
    expect(written.warnings).toEqual([expect.stringMatching(/no direction/), expect.stringMatching(/minus/)]);
  });

  it('splits a free variable, and fixes an entry at 1 for the constant of a maximum', () => {
    const written = sdpa({ free: 1, cones: [], A: [[1]], b: [2], c: [3], sense: 'max', constant: 4 });
    expect(linesOf(written)).toEqual([
      '2',
      '1',
      '-3',
      '2 1',
      '0 1 1 1 3',
      '0 1 2 2 -3',
      '0 1 3 3 4',
      '1 1 1 1 1',
      '1 1 2 2 -1',
      '2 1 3 3 1',
    ]);
    expect(written.warnings).toEqual([]);
  });

  it('has a row even if the problem has none', () =>
    expect(linesOf(sdpa({ cones: [2], A: [], b: [], c: [0, 1] }))).toEqual([
      '1',
      '2',
      '2 -1',
      '1',
      '0 1 1 2 -1',
      '1 2 1 1 1',
    ]));

  it('has the slack matrix L(c − Aᵀy)', () => {
    const property = fc.property(plantedModels, ({ model, eps }) => {
      const problem = compileModel(model);
      const { A, c, free, cones } = programAt(problem, eps);
      const y = Array.from({ length: A.rows }, (_, i) => Math.sin(i + 1));
      const s = toDense(A).reduce((rest, row, i) => rest.map((value, j) => value - y[i] * row[j]), [...c]);
      const expected = s.splice(0, free).flatMap((value) => [value, -value]);
      for (const size of cones) {
        const [head, ...tail] = s.splice(0, size);
        expected.push(...new Array(size).fill(head), ...tail);
      }
      const [, , sizes, , ...entries] = linesOf(writeProblem(problem, { format: 'sdpa', at: eps })).map((line) =>
        line.split(' ').map(Number),
      );
      const slack = (block, row, column) =>
        entries
          .filter((e) => e[1] === block && e[2] === row && e[3] === column)
          .reduce((sum, e) => sum - (e[0] === 0 ? 1 : (y[e[0] - 1] ?? 0)) * e[4], 0);
      const found = sizes.flatMap((size, k) => {
        const rows = Array.from({ length: Math.abs(size) }, (_, i) => i + 1);
        return [
          ...rows.map((i) => slack(k + 1, i, i)),
          ...(size > 0 ? rows.slice(1) : []).map((i) => slack(k + 1, 1, i)),
        ];
      });
      expect(found.slice(0, expected.length)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    });
    fc.assert(property, { numRuns: 50 });
  });

  it('is refused if it would be too large', () => {
    const [size, rows] = [10_000, 1001];
    const i = Array.from({ length: rows }, (_, k) => k);
    const A = { rows, cols: size, i, j: i.map(() => 0), v: i.map(() => 1) };
    expect(() => sdpa({ cones: [size], A, b: A.v, c: new Array(size).fill(0) })).toThrow(/10010000 entries.*limit/);
  });
});

describe('readSpellings', () => {
  it.each([
    [
      'JSON, outside its strings',
      '{"c":[0.10000000000000000001,-2E3, 1,1],"names":["a \\" 7 "],"free":0}',
      ['0.10000000000000000001', '-2E3', '1', '0'],
    ],
    ['MPS, outside its comments', 'NAME\n* 9\n X01 R09 +1.5D2 R10 .25\r\n', ['1.5e2', '.25']],
  ])('finds the numbers of %s', (_, text, numbers) =>
    expect(readSpellings(new TextEncoder().encode(text))).toEqual(numbers),
  );
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { knownProblem } from '@conepath/generators';
import { fromJSON, toJSON } from '@conepath/model';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { root, sandbox } from './command.js';

const { json, write } = sandbox();
const load = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const ajv = new Ajv2020({
  strictTypes: false,
  schemas: {
    problem: load('apps/cli/schemas/problem.schema.json'),
    result: load('apps/cli/schemas/result.schema.json'),
  },
});
const errors = (schema, value) => (ajv.validate(schema, value) ? [] : ajv.errors);

test('the example problems, and those that toJSON writes, fit the problem schema', () => {
  const examples = readdirSync(join(root, 'examples')).filter((name) => /^(problem|portfolio).*\.json$/.test(name));
  const written = Array.from({ length: 50 }, (_, seed) => toJSON(fromJSON(knownProblem(seed).problem)));
  expect(written.some(({ A }) => !Array.isArray(A))).toBe(true);
  for (const problem of [...examples.map((name) => load(`examples/${name}`)), ...written])
    expect(errors('problem', problem)).toEqual([]);
});

test.each([{ cBarr: [1] }, { b: [null] }, { cones: [1.5] }, { sense: 'least' }, { A: { rows: 1 } }, { c: undefined }])(
  'the schema and the reader both refuse %o',
  (change) => {
    const problem = { cones: [1], A: [[1]], b: [1], c: [1], ...change };
    expect(errors('problem', problem)).not.toEqual([]);
    expect(() => fromJSON(problem)).toThrow();
  },
);

const infeasible = write('infeasible.json', { cones: [1], A: [[1]], b: [-1], c: [1], cBar: [1] });

test.each([
  ['solve examples/portfolio.json', 0],
  ['solve examples/portfolio.json --no-polish', 0],
  ['solve examples/portfolio.json --no-polish --max-iterations=1', 3],
  ['solve examples/problem-32.json --at=3', 0],
  [`solve ${infeasible}`, 0],
  ['sweep examples/problem-32.json --eval=0,1,3 --verify', 0],
  ['sweep examples/portfolio.json --eval=1 --time-limit=1e-9', 3],
  [`sweep ${infeasible} --eval=0`, 0],
  ['ranging examples/workshop.mps', 0],
  ['ranging examples/portfolio.json', 0],
  [`ranging ${infeasible}`, 0],
  ['frontier examples/prices.csv --risk-free=0 --eval=1', 0],
  ['lasso examples/houses.csv --target=price --eval=0.1', 0],
  ['exact examples/problem-32.json --eval=1', 0],
  ['interval examples/problem-9.json --at=0.5 --max-iterations=2', 0],
  ['interval examples/problem-9.json --at=2', 0],
  ['classify examples/problem-32.json --at=0', 0],
  ['classify examples/problem-13.json --at=0.25', 0],
])('`%s` fits the result schema', (line, status) => {
  const result = json(line, status);
  expect(errors(`result#/$defs/${line.split(' ')[0]}`, result)).toEqual([]);
  expect(errors('result', { ...result, status: 'done', verdict: 'done' })).not.toEqual([]);
});

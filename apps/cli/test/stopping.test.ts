import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { expect, test } from 'vitest';
import { bin, sandbox } from './command.js';

const { cwd, json, write } = sandbox();

/** Copies of problem (9) that each move at their own rate, so that the sweep lasts far longer than these tests wait. */
function longProblem(copies) {
  const { cones, A, b, c, cBar } = JSON.parse(readFileSync(join(cwd, 'examples/problem-9.json'), 'utf8'));
  const repeated = (make) => Array.from({ length: copies }, (_, k) => make(k)).flat();
  const entries = A.flatMap((row, i) => row.flatMap((v, j) => (v === 0 ? [] : { i, j, v })));
  return {
    cones: repeated(() => cones),
    A: {
      rows: copies * b.length,
      cols: copies * c.length,
      i: repeated((k) => entries.map(({ i }) => i + k * b.length)),
      j: repeated((k) => entries.map(({ j }) => j + k * c.length)),
      v: repeated(() => entries.map(({ v }) => v)),
    },
    b: repeated(() => b),
    c: repeated(() => c),
    cBar: repeated((k) => cBar.map((rate) => rate * (1 + k / copies))),
  };
}

const file = write('long.json', longProblem(5000));

function expectStopped({ status, pieces, domain }) {
  expect(status).toBe('partial');
  expect(pieces.map(({ kind }) => kind)).toContain('unresolved');
  expect([pieces[0].lo, pieces.at(-1).hi]).toEqual([domain.lo, domain.hi]);
}

test('--time-limit prints what is known', () => {
  expectStopped(json(`sweep ${file} --time-limit=0.2`, 3));
});

test.each([
  ['once', 1],
  ['twice, as under npm', 2],
])('an interrupt that arrives %s prints what is known', async (_, signals) => {
  const child = spawn(process.execPath, [bin, 'sweep', file, '--json', '--progress', '--time-limit=60'], { cwd });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const closed = once(child, 'close');
  // The bar appears only once the signal can be caught.
  await once(child.stderr, 'data');
  for (let k = 0; k < signals; k++) {
    child.kill('SIGINT');
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  expect(await closed).toEqual([3, null]);
  expect(output.stderr).toMatch(/Ctrl-C.*interrupted/s);
  expectStopped(JSON.parse(output.stdout));
});

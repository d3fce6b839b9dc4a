import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { text } from 'node:stream/consumers';
import { ModelBuilder, toJSON } from '@conepath/model';
import { ranging } from '@conepath/parametric';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinShares } from '../src/threads/share.js';
import { bin, sandbox } from './command.js';

const { cwd, json, run, write } = sandbox();

/** An assignment problem with tied costs, so that each side takes degenerate pivots. */
function assignment(size) {
  const m = new ModelBuilder();
  const x = Array.from({ length: size }, (_, i) => m.variables(`x${i}_`, size, { lower: 0 }));
  for (let k = 0; k < size; k++) {
    m.equal(`worker${k}`, m.sum(x[k]), 1);
    m.equal(`job${k}`, m.sum(x.map((row) => row[k])), 1);
  }
  m.minimize(m.sum(x.flatMap((row, i) => row.map((entry, j) => entry.times((i * i + 3 * j + i * j) % 11)))));
  return m.build();
}

test('shares join into the whole, however the coefficients are dealt', () => {
  const problem = assignment(3);
  const { counts: _, ...whole } = ranging(problem);
  fc.assert(
    fc.property(fc.array(fc.nat(2), { minLength: 15, maxLength: 15 }), (owners) => {
      const shares = [0, 1, 2].map((thread) => ({
        result: ranging(problem, { claim: (position) => owners[position] === thread }),
        positions: [...owners.keys()].filter((position) => owners[position] === thread),
      }));
      const expansions = shares.reduce((sum, { result }) => sum + result.counts.expansions, 0);
      expect(joinShares(shares)).toMatchObject({ ...whole, counts: { expansions } });
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('long work gives the same ranges on two threads as on one', () => {
  const file = write('assignment.json', toJSON(assignment(32)));
  const [one, two] = [1, 2].map((threads) => json(`ranging ${file} --threads=${threads}`));
  expect(one.status).toBe('complete');
  expect({ ...two, counts: undefined }).toEqual({ ...one, counts: undefined });
});

test('an interrupt stops every thread, and no coefficient goes missing', async () => {
  const file = write('large.json', toJSON(assignment(80)));
  const child = spawn(process.execPath, [bin, 'ranging', file, '--threads=2', '--json', '--progress'], { cwd });
  const output = text(child.stdout);
  const closed = once(child, 'close');
  for await (const [note] of on(child.stderr, 'data')) if (/[1-9]\d*%/.test(note)) break;
  child.kill('SIGINT');
  expect(await closed).toEqual([3, null]);
  const { status, variables, rows } = JSON.parse(await output);
  expect([status, variables.length, rows.length]).toEqual(['partial', 80 * 80, 160]);
});

test('too many threads are refused', () => {
  expect(run('ranging examples/workshop.mps --threads=65')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--threads.*at most 64/),
  });
});

import { expect, test } from 'vitest';
import { sandbox } from './command.js';

const { run, json, write } = sandbox();

test("exact prints closed forms, and the sweep's JSON with minimal polynomials", () => {
  expect(run('exact examples/problem-32.json').stdout).toMatch(/lower end +-0.41421356237309503 +1 − √2/);
  expect(json('exact examples/problem-13.json --from=0 --eval=1')).toMatchObject({
    status: 'complete',
    agreesWithSweep: true,
    domain: { lo: 0, hi: 'Infinity' },
    pieces: [{}, { exact: { polynomial: ['-3', '2'], interval: { lo: '3/2', hi: '3/2' } } }, {}],
    values: [{ objective: expect.closeTo(-0.5, 10) }],
  });
});

test('exact reads all the digits of a file, also from standard input', () => {
  const input = '{"cones":[1],"A":[],"b":[],"c":[-0.10000000000000000001],"cBar":[1]}';
  expect(run('exact -', { input }).stdout).toContain('10000000000000000001/100000000000000000000');
});

test('exact ends with status 3 where it proves nothing', () => {
  const file = write('unattained.json', { cones: [3], A: [[0, 0, 1]], b: [1], c: [1, -1, 0], cBar: [0, 0, 1] });
  expect(json(`exact ${file}`, 3).pieces).toMatchObject([{ kind: 'unresolved' }]);
});

test('interval notes its iteration limit, which is still an answer', () => {
  const { status, stdout } = run(
    'interval examples/problem-10.json --at=0.25 --max-iterations=20 --connectivity=numerical',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /nonlinearity interval[\s\S]*Connectivity: numerical[\s\S]*Forward: 20 steps; the iteration limit/,
  );
  expect(stdout).toMatch(/^5 +0.35714\d+ +4.06e-2 +2.04e-2 .*\n…$/m);
});

test('classify lists the derivatives', () =>
  expect(run('classify examples/problem-32.json --at=0 --orders=2').stdout).toMatch(
    /is a transition point[\s\S]*cone 1 +v +-0.5 +1.5\n/,
  ));

test.each(['interval', 'classify'])('%s needs --at', (command) =>
  expect(run(`${command} examples/problem-9.json`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--at'),
  }),
);

test('paper marks the figures that differ, and says why', () => {
  const { status, stdout } = run('paper');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^1 +0.406585 +0.406585 +2.76e-1 +2.76e-1 [^*\n]*$/m);
  expect(stdout).toMatch(/4.34e-6 +4.06e-6 \*[\s\S]*authors' solver/);
  expect(stdout).toMatch(/\(1 − √2, 0\) +nonlinearity +R R/);
});

import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bin, root, sandbox } from './command.js';

const { cwd, run, json, write } = sandbox();
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const transitions = ({ pieces }) => pieces.filter(({ kind }) => kind === 'transition').map(({ lo }) => lo);
const near = (...values) => values.map((value) => expect.closeTo(value, 8));

test('--version is the package’s', () => {
  const { version } = JSON.parse(readFileSync(join(root, 'apps/cli/package.json'), 'utf8'));
  expect(run('--version').stdout).toBe(`${version}\n`);
});

describe('solve', () => {
  test('answers in the user’s sense and names', () => {
    expect(json('solve examples/workshop.mps')).toMatchObject({
      status: 'optimal',
      objective: expect.closeTo(1200, 8),
      x: near(30, 20, 0),
      names: { variables: ['chairs', 'tables', 'desks'] },
    });
  });

  test('infeasible is an answer, and running out of iterations is not', () => {
    const file = write('infeasible.json', { cones: [1], A: [[1]], b: [-1], c: [1] });
    expect(json(`solve ${file}`)).toMatchObject({ status: 'infeasible', objective: 'Infinity' });
    expect(json('solve examples/portfolio.json --no-polish --max-iterations=1', 3).status).toBe('unresolved');
  });

  test('reads standard input', () => {
    expect(run('solve -', { input: read('examples/workshop.mps') }).stdout).toContain('Objective: 1200');
  });

  test('warns that --at needs a direction', () => {
    expect(run('solve examples/workshop.mps --at=1').stderr).toMatch(/warning: --at changes nothing/);
  });

  test('a name cannot command the terminal', () => {
    const file = write('escape.json', { cones: [1], A: [], b: [], c: [1], names: { variables: ['\x1b[2Jred'] } });
    expect(run(`solve ${file}`).stdout).toContain('\\x1b[2Jred');
  });
});

describe('sweep', () => {
  test('clips, evaluates and verifies', () => {
    const result = json('sweep examples/problem-9.json --from -1 --to=inf --eval=-1,0.5 --eval 2 --verify');
    expect(result).toMatchObject({ domain: { lo: -1, hi: 'Infinity' }, verification: { disagreements: [] } });
    expect(result.verification.checked).toBeGreaterThanOrEqual(3);
    expect(transitions(result)).toEqual(near(0, 1));
    expect(result.values.map(({ objective }) => objective)).toEqual(near(-2, -Math.SQRT1_2, -2));
  });

  test('joins a direction file with --cost and --rhs', () => {
    const file = write('direction.json', { cost: { desks: 1 } });
    const { values } = json(`sweep examples/workshop.mps --direction=${file} --cost chairs=2 --rhs wood=-1 --eval=1`);
    expect(values[0].objective).toBeCloseTo(22 * 30.5 + 30 * 19.5, 8);
  });

  test('a reader that goes away is no error', () => {
    const points = Array.from({ length: 3000 }, (_, k) => k).join();
    const script = `{ "$0" "$1" sweep examples/portfolio.json --json --eval=${points}; echo "status $?" >&2; } | head -c 1`;
    expect(spawnSync('sh', ['-c', script, process.execPath, bin], { cwd, encoding: 'utf8' })).toMatchObject({
      stdout: '{',
      stderr: 'status 0\n',
    });
  });
});

describe('ranging', () => {
  test('gives both slopes of a degenerate row, for the names asked', () => {
    const { variables, rows } = json('ranging examples/workshop.mps --row labour');
    expect(variables).toEqual([]);
    expect(rows).toMatchObject([
      {
        name: 'labour',
        down: { slope: expect.closeTo(7.5, 8), limit: expect.closeTo(60, 8) },
        up: { slope: expect.closeTo(0, 8), limit: 'Infinity' },
      },
    ]);
  });
});

describe('convert', () => {
  test.each(['json', 'cbf', 'mps', 'MPS.gz'])('keeps the optimum in a .%s file', (extension) => {
    expect(run(`convert examples/workshop.mps out.${extension}`).status).toBe(0);
    expect(json(`solve out.${extension}`).objective).toBeCloseTo(1200, 8);
  });

  test('writes at --at, and says that the direction is left out', () => {
    expect(run('convert examples/problem-9.json at.cbf --at=2').stderr).toMatch(/warning: .*direction/);
    expect(json('solve at.cbf').objective).toBeCloseTo(-2, 8);
  });

  test('keeps a link and the permissions of the file that it replaces', () => {
    chmodSync(join(cwd, write('target.json', 'old')), 0o600);
    symlinkSync('target.json', join(cwd, 'link.json'));
    run('convert examples/workshop.mps link.json');
    expect(lstatSync(join(cwd, 'link.json')).isSymbolicLink()).toBe(true);
    expect(read('target.json')).toContain('chairs');
    expect(statSync(join(cwd, 'target.json')).mode & 0o777).toBe(0o600);
  });

  test('a failure leaves the old file, and no temporary one', () => {
    write('kept.mps', 'old');
    expect(run(`convert ${write('cut.json', '{"cones": [')} kept.mps`).status).toBe(2);
    expect(read('kept.mps')).toBe('old');
    expect(readdirSync(cwd).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});

mkdirSync(join(cwd, 'folder.json'));

test.each([
  ['swep x', /unknown command.*sweep/],
  ['sweep', /missing.*file/],
  ['sweep missing.json', /missing.json: no such file/],
  ['sweep examples', /examples: it is a folder/],
  ['sweep examples/workshop.mps', /no direction/],
  ['sweep examples/workshop.mps --cost desk=1', /"desk".*nearest is "desks"/],
  ['sweep examples/workshop.mps --cost desks', /--cost.*NAME=VALUE/],
  ['sweep examples/workshop.mps --rhs wood=1 --rhs wood=2', /"wood" is given twice/],
  ['sweep examples/problem-9.json --from=2 --to=1', /--from \(2\)/],
  ['sweep examples/problem-9.json --to=1 --eval=2', /--eval: 2 is outside/],
  ['sweep examples/problem-9.json --eval=1,,2', /--eval/],
  ['sweep examples/problem-9.json --time-limit=0', /--time-limit.*greater than 0/],
  ['solve examples/problem-9.json --at=0x10', /--at/],
  ['solve examples/problem-9.json --at=1e999', /--at/],
  ['ranging examples/workshop.mps --row labor', /"labor".*"labour"/],
  ['sweep examples/problem-9.json --out folder.json', /it is a folder/],
  ['sweep examples/problem-9.json --out examples/prices.csv/out.csv', /not a folder/],
  ['frontier examples/prices.csv --to=-1', /--to \(-1\) is negative/],
  ['convert examples/workshop.mps out.txt', /extension/],
  ['convert examples/workshop.mps folder.json', /it is a folder/],
  ['convert examples/workshop.mps nowhere/out.json', /no such file or folder/],
  ['convert examples/workshop.mps ./examples/workshop.mps', /overwrite an input/],
])('refuses `%s` in one line', (line, message) => {
  const { status, stdout, stderr } = run(line);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^conepath: .*\n$/);
});

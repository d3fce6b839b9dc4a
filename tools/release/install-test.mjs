// Installs the project as its users will, in empty folders outside the checkout: the packed packages together, one
// package alone, and the repository's HEAD by its git URL. It needs a build, and the registry.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { examplesOf, pages } from './examples.mjs';
import { packages, root } from './workspace.mjs';

const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'conepath-install-'));
const tarball = ({ shortName }) => join(scratch, `${shortName}.tgz`);

function run(cwd, command, ...args) {
  const done = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 600_000, maxBuffer: 2 ** 28 });
  assert.equal(done.status, 0, `${command} ${args.join(' ')}\n${done.error ?? done.stdout + done.stderr}`);
  return done.stdout;
}

function install(name, ...sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'consumer', private: true, type: 'module' }));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...sources);
  return folder;
}

function checkCommand(folder) {
  const command = join(folder, 'node_modules/.bin/conepath');
  const problem = join(root, 'examples/problem-9.json');
  const { pieces } = JSON.parse(run(folder, command, 'sweep', problem, '--json'));
  assert.deepEqual(
    pieces.map(({ partition }) => partition.join(' ')),
    ['R R', 'R T2', 'R B', 'R T1', 'R N'],
  );
  run(folder, command, 'sweep', problem, '--out=path.svg');
  assert.match(readFileSync(join(folder, 'path.svg'), 'utf8'), /<svg/);
}

/** Compiles the examples as a strict consumer would, the packages' declarations included, and runs them. */
function checkExamples(folder, isInstalled) {
  const examples = pages.flatMap((page) =>
    examplesOf(page, 'ts')
      .map((code, k) => ({ name: `${page.replace(/\W/g, '-')}-${k + 1}`, code }))
      .filter(({ code }) => [...code.matchAll(/from '(@?conepath[^']*)'/g)].every(([, name]) => isInstalled(name))),
  );
  assert.ok(examples.length > 0);
  for (const { name, code } of examples) writeFileSync(join(folder, `${name}.ts`), code);
  const compilerOptions = {
    strict: true,
    skipLibCheck: false,
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  run(folder, join(root, 'node_modules/.bin/tsc'));
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  for (const { name } of examples) run(folder, process.execPath, `${name}.js`);
}

before(() => {
  for (const pack of packages) run(pack.path, 'npx', '--yes', packageManager, 'pack', '--out', tarball(pack));
});
after(() => rmSync(scratch, { recursive: true, force: true }));

for (const pack of packages) {
  test(`${pack.name} passes publint`, async () => {
    const { messages, pkg } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball(pack))).buffer },
      level: 'warning',
    });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    );
  });
}

test('the packed packages work together', () => {
  const folder = install('packed', ...packages.map(tarball));
  checkCommand(folder);
  checkExamples(folder, () => true);
});

test('@conepath/cones brings nothing else with it', () => {
  const folder = install('alone', tarball(packages.find(({ shortName }) => shortName === 'cones')));
  const installed = (path) => readdirSync(join(folder, path)).filter((name) => !name.startsWith('.'));
  assert.deepEqual([installed('node_modules'), installed('node_modules/@conepath')], [['@conepath'], ['cones']]);
  checkExamples(folder, (name) => name === '@conepath/cones');
});

test('the repository installs from its git URL', () => {
  const folder = install('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`);
  checkCommand(folder);
  checkExamples(folder, (name) => name.startsWith('conepath'));
});

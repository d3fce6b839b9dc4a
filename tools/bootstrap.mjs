// Takes a fresh clone to a working build with only Node and npm, then does what was asked:
//
//   node tools/bootstrap.mjs start ARGS       the conepath command
//   node tools/bootstrap.mjs test ARGS        vitest
//   node tools/bootstrap.mjs run FILE ARGS    a script of the workspace
//   node tools/bootstrap.mjs build            nothing more
//   node tools/bootstrap.mjs prepare          what npm needs to install this repository from a git URL
//
// Steps whose inputs have not changed are skipped. Nothing here writes to standard output, which belongs to the results.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const NOT_A_SOURCE = /^(node_modules|dist|test|\..*|.*\.md|.*\.generated\.ts)$/;

function fail(message) {
  console.error(`conepath: ${message}`);
  process.exit(1);
}

/** Runs the pinned pnpm. Its output is shown only if it fails. */
function pnpm(...args) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };
  // Left over from an outer `npx --package git+…`, it would make the inner npx install this repository again, for ever.
  delete env.npm_config_package;
  // Left over from `npm start -s`, it would hide the cause of a failure.
  delete env.npm_config_loglevel;
  // Left over from `npm install --global`, they would send the workspace's dependencies elsewhere.
  delete env.npm_config_global;
  delete env.npm_config_location;
  const run = spawnSync('npx', ['--yes', packageManager, ...args], {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    shell: process.platform === 'win32',
  });
  if (run.status !== 0) fail(`\`pnpm ${args.join(' ')}\` failed:\n${run.error?.message ?? run.stdout + run.stderr}`);
}

function* sourceFiles(path) {
  if (!statSync(join(root, path)).isDirectory()) return yield path;
  for (const name of readdirSync(join(root, path)).sort()) {
    if (!NOT_A_SOURCE.test(name)) yield* sourceFiles(join(path, name));
  }
}

function fingerprint(paths) {
  const hash = createHash('sha256').update(root);
  for (const file of paths.flatMap((path) => [...sourceFiles(path)]))
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

function step({ name, note, inputs, output, work }) {
  const stamp = join(root, 'node_modules/.cache/bootstrap', name);
  const now = fingerprint(inputs);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === now) return;
  console.error(`conepath: ${note}…`);
  rmSync(stamp, { force: true });
  work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, now);
}

/** Installs, and builds the workspace package in `folder` with what it depends on, or else every package. */
function ensureBuilt(folder) {
  step({
    name: 'install',
    note: 'installing dependencies',
    inputs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
    output: 'node_modules/turbo',
    work: () =>
      pnpm('install', '--frozen-lockfile', '--ignore-scripts', '--prod=false', '--config.confirmModulesPurge=false'),
  });
  step({
    name: `build-${folder?.replace('/', '-') ?? 'all'}`,
    note: 'building',
    inputs: ['pnpm-lock.yaml', 'tsconfig.base.json', 'turbo.json', 'examples', 'packages', 'apps', 'tools'],
    output: `${folder ?? 'apps/cli'}/dist`,
    work: () => pnpm('turbo', 'run', 'build', '--output-logs=errors-only', ...(folder ? [`--filter=./${folder}`] : [])),
  });
}

/** In this process, so that signals and the exit status need no passing on. */
async function runScript(script, args, cwd) {
  process.chdir(cwd);
  process.argv = [process.argv[0], join(root, script), ...args];
  await import(pathToFileURL(process.argv[1]).href);
}

if (Number.parseInt(process.versions.node, 10) < 20) fail(`Node 20 or later is needed, and this is ${process.version}`);

const [action, ...args] = process.argv.slice(2);
// npm moves to the root before it runs a script, but the user's paths start from where they are.
const userFolder =
  (process.env.npm_package_json === join(root, 'package.json') && process.env.INIT_CWD) || process.cwd();

if (action === 'start') {
  ensureBuilt('apps/cli');
  await runScript('apps/cli/bin/conepath.js', args, userFolder);
} else if (action === 'run') {
  ensureBuilt();
  await runScript(args[0], args.slice(1), userFolder);
} else if (action === 'test') {
  ensureBuilt();
  await runScript('node_modules/vitest/vitest.mjs', ['run', ...args], root);
} else if (action === 'build') {
  ensureBuilt();
} else if (action === 'prepare') {
  // pnpm runs this hook too, after each of its own installs.
  if (process.env.npm_config_user_agent?.startsWith('npm/')) {
    ensureBuilt('apps/cli');
    await runScript('tools/release/standalone.mjs', [], root);
  }
} else {
  fail('usage: node tools/bootstrap.mjs start|test|run|build|prepare');
}

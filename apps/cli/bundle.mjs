// Bundles the command from the packages' sources, without checking types. bin/load.js runs what this writes.
// With --cache it also writes the code caches, which take a few seconds.
import { spawnSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The commands whose start-up matters most get a bundle without the code of the others. */
const ALONE = ['sweep', 'solve'];

/** Leaves out the pictures, which are most of the code and have their own bundle, and all commands but `command`. */
function without(command) {
  return {
    name: 'without',
    setup({ onResolve }) {
      onResolve({ filter: /^@conepath\/report\/pictures$/ }, () => ({
        path: '../dist/command/pictures.cjs',
        external: true,
      }));
      onResolve({ filter: /^\.\// }, ({ path, importer }) =>
        command && importer === here('src/commands/index.ts') && path !== `./${command}.js`
          ? { external: true }
          : undefined,
      );
    },
  };
}

async function bundle(name, entry, ...plugins) {
  const { outputFiles } = await build({
    entryPoints: [here(entry)],
    bundle: true,
    format: 'cjs',
    // Not `node`: that would pick the build of fflate that loads worker threads on import.
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'node20',
    supported: { 'dynamic-import': false },
    conditions: ['@conepath/source'],
    // linkedom looks for canvas, and does without.
    external: ['node:*', ...builtinModules, 'canvas'],
    plugins,
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
    logLevel: 'error',
  });
  return { file: here(`dist/command/${name}.cjs`), contents: outputFiles[0].contents };
}

const bundles = await Promise.all([
  bundle('all', 'src/main.ts', without()),
  bundle('pictures', 'src/pictures.ts'),
  ...ALONE.map((command) => bundle(`only-${command}`, 'src/main.ts', without(command))),
]).catch(() => process.exit(1));

mkdirSync(here('dist/command'), { recursive: true });
for (const { file, contents } of bundles) {
  // V8 compares only the length of a cache's source, so an old cache must not outlive it.
  rmSync(`${file}.cache`, { force: true });
  writeFileSync(`${file}.${process.pid}.tmp`, contents);
  renameSync(`${file}.${process.pid}.tmp`, file);
}

if (process.argv.includes('--cache')) {
  // A cache only saves time, so a warm-up that fails is left for the tests to report.
  for (const command of ['all', ...ALONE]) {
    spawnSync(process.execPath, [here('warm-up.cjs'), command], { stdio: 'ignore', timeout: 20_000 });
  }
}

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

/** commander loads child_process, and with it all of Node's streams, for a kind of subcommand that is not used here. */
const withoutChildProcess = {
  name: 'without-child-process',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** fflate fills its tables on import, and most files are not compressed. These stand-ins load it on first use. */
const lazyFflate = {
  name: 'lazy-fflate',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^fflate$/, namespace: 'file' }, ({ resolveDir }) => ({ path: resolveDir, namespace: 'lazy' }));
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      resolveDir: path,
      contents: ['Gunzip', 'Unzlib']
        .map((name) => `export function ${name}(...args) { return new (require('fflate').${name})(...args); }`)
        .join('\n'),
    }));
  },
};

/** ASCII is read several times faster than UTF-8. esbuild escapes all but the characters in regular expressions. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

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
    plugins: [withoutChildProcess, lazyFflate, ...plugins],
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
    logLevel: 'error',
  });
  return { file: here(`dist/command/${name}.cjs`), contents: toAscii(outputFiles[0].text) };
}

const bundles = await Promise.all([
  bundle('all', 'src/main.ts', without()),
  bundle('pictures', 'src/pictures.ts'),
  bundle('worker', 'src/threads/worker.ts'),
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

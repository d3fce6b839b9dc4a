// Bundles the command from the packages' sources, without checking types. One run loads only its own command's chunks.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const outdir = process.argv[2] ?? here('dist/command');

const { outputFiles } = await build({
  entryPoints: [here('src/main.ts')],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  // Not `node`: that would pick the build of fflate that loads worker threads on import.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'node20',
  conditions: ['@conepath/source'],
  // linkedom looks for canvas, and does without.
  external: ['node:*', ...builtinModules, 'canvas'],
  minifyWhitespace: true,
  lineLimit: 200,
  // CommonJS dependencies call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  write: false,
  logLevel: 'error',
}).catch(() => process.exit(1));

// Chunks are named by their content and the entry is replaced last, so a command that is running sees one whole build.
const isEntry = (file) => basename(file.path) === 'main.js';
mkdirSync(outdir, { recursive: true });
for (const file of outputFiles.sort((a, b) => isEntry(a) - isEntry(b))) {
  const temporary = `${file.path}.${process.pid}.tmp`;
  writeFileSync(temporary, file.contents);
  renameSync(temporary, file.path);
}

// Writes the root's dist/: the library `conepath` with every package inside it. An install from a git URL gets this,
// because it cannot fetch the workspace's packages from a registry.
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { extract } from './extract.mjs';
import { entryPoints, root } from './workspace.mjs';

const entries = entryPoints.filter(({ name }) => name.startsWith('conepath'));
rmSync(join(root, 'dist'), { recursive: true, force: true });

await build({
  entryPoints: entries.map(({ built }) => built),
  outdir: join(root, 'dist'),
  bundle: true,
  splitting: true,
  format: 'esm',
  // The browser builds of the dependencies need no Node module, so one bundle serves both.
  platform: 'browser',
  external: ['canvas'],
  target: 'es2023',
  logLevel: 'error',
});

for (const entry of entries) {
  const dtsRollup = { enabled: true, untrimmedFilePath: join(root, 'dist', basename(entry.types)) };
  if (!extract(entry, { bundledPackages: ['@conepath/*'], dtsRollup }, { update: true })) process.exit(1);
}

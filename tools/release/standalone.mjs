// Writes the root's dist/: the library `conepath` with every package inside it. An install from a git URL gets this,
// because it cannot fetch the workspace's packages from a registry.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { extract } from './extract.mjs';
import { packages, root } from './workspace.mjs';

const conepath = packages.find(({ name }) => name === 'conepath');
rmSync(join(root, 'dist'), { recursive: true, force: true });

await build({
  entryPoints: [join(conepath.path, 'dist/index.js')],
  outdir: join(root, 'dist'),
  bundle: true,
  splitting: true,
  format: 'esm',
  // The browser builds of the dependencies need no Node module, so one bundle serves both.
  platform: 'browser',
  target: 'es2023',
  logLevel: 'error',
});

const dtsRollup = { enabled: true, untrimmedFilePath: join(root, 'dist/index.d.ts') };
if (!extract(conepath, { bundledPackages: ['@conepath/*'], dtsRollup }, { update: true })) process.exit(1);

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The packages that are published. */
export const packages = [...readdirSync(join(root, 'packages')).map((name) => `packages/${name}`), 'apps/cli']
  .filter((folder) => existsSync(join(root, folder, 'package.json')))
  .map((folder) => {
    const manifest = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return { name: manifest.name, shortName: basename(manifest.name), folder, path: join(root, folder), manifest };
  });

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

/** What can be imported from them, such as `@conepath/formats/table`, with its files. */
export const entryPoints = packages.flatMap(({ name, shortName, path, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([, files]) => files.types)
    .map(([subpath, files]) => ({
      name: name + subpath.slice(1),
      shortName: shortName + subpath.slice(1).replace('/', '-'),
      isSubpath: subpath !== '.',
      path,
      source: join(path, files['@conepath/source']),
      types: join(path, files.types),
      built: join(path, files.default),
    })),
);

// Compares each built entry point's public API with its snapshot in api/. With --update it writes the snapshots.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from './extract.mjs';
import { entryPoints, root } from './workspace.mjs';

const update = process.argv.includes('--update');
const reportFolder = join(root, 'tools/release/api');
mkdirSync(reportFolder, { recursive: true });

// `conepath` only passes the packages' exports on, which a test checks.
const promised = entryPoints.filter(({ name }) => name.startsWith('@conepath/') && !name.endsWith('/internal'));

const changed = promised.filter((entry) => {
  const apiReport = {
    enabled: true,
    reportFileName: entry.shortName,
    reportFolder,
    reportTempFolder: join(root, 'node_modules/.cache/api'),
    // A type that is not exported by name is still part of the API if an export uses it. Subpaths would repeat them.
    includeForgottenExports: !entry.isSubpath,
  };
  return !extract(entry, { apiReport }, { update });
});

if (changed.length > 0) {
  console.error(`The public API of ${changed.map(({ name }) => name).join(', ')} differs from its snapshot.`);
  console.error('If that is meant, run `npm run api -- --update` and add a changeset.');
  process.exit(1);
}
console.log(`The API snapshots of ${promised.length} entry points are ${update ? 'written' : 'unchanged'}.`);

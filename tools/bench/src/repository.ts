import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inRepository = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const commandFile = (): string => inRepository('apps/cli/bin/conepath.js');

/** The files of the six problems of Mohammad-Nezhad and Terlaky. */
export function paperFiles(): string[] {
  const names = readdirSync(inRepository('examples')).filter((name) => /^problem-.*\.json$/.test(name));
  return names.sort().map((name) => inRepository(`examples/${name}`));
}

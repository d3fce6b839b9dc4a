import { expect, test } from 'vitest';
import { entryPoints } from '../workspace.mjs';

const load = (wanted) => import(entryPoints.find(({ name }) => name === wanted).source);
const published = entryPoints.filter(({ name }) => name.startsWith('@conepath/') && !name.endsWith('/internal'));

test.each(published)('conepath offers all of $name', async ({ name }) => {
  const [, own, subpath] = name.split('/');
  const library = await load(subpath ? `conepath/${subpath}` : 'conepath');
  const exported = Object.entries(await load(name));
  // A package is either spread over the top level, or kept whole under its own name.
  const offered = typeof library[own] === 'object' ? library[own] : library;
  expect(exported).not.toEqual([]);
  expect(exported.filter(([key, value]) => offered[key] !== value).map(([key]) => key)).toEqual([]);
});

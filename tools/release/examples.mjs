import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { root } from './workspace.mjs';

const within = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

/** Every page of the manual, from the root. */
export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...within('docs').filter((file) => file.endsWith('.md')),
  ...['packages', 'apps', 'tools'].flatMap(within).map((folder) => `${folder}/README.md`),
].filter((file) => existsSync(join(root, file)));

/** A page's Markdown tokens of these types, nested ones included. */
export function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(root, page), 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** The text of a page's code blocks in these languages. */
export function examplesOf(page, ...languages) {
  return tokensOf(page, 'code')
    .filter(({ lang = '' }) => languages.includes(lang))
    .map(({ text }) => text);
}

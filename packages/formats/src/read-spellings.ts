import { gunzipIfNeeded } from './bytes/inflate.js';
import { decodeModelText } from './bytes/text.js';
import { isMatFile } from './sedumi/mat-file.js';

const COMMENT = /^[ \t]*[#*].*/gm;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const NUMBER = /(?<=^|[\s,:[])[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?(?=$|[\s,\]}])/gi;

/**
 * The distinct numbers of a problem file as it spells them, for the option `spellings` of `exact`. They may have more
 * digits than the doubles that `readProblem` gives. A binary file has none.
 */
export function readSpellings(source: Uint8Array | string): string[] {
  const contents = typeof source === 'string' ? source : gunzipIfNeeded(source);
  if (typeof contents !== 'string' && isMatFile(contents)) return [];
  const text = typeof contents === 'string' ? contents : decodeModelText(contents);
  const data = text.replace(/^\s*\{/.test(text) ? JSON_STRING : COMMENT, '');
  return [...new Set(data.match(NUMBER))].map((number) => number.replace(/^\+/, '').replace(/d/i, 'e'));
}

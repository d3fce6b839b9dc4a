import { InputError } from '@conepath/model';
import { quoted } from '../bytes/text.js';

/** The value of a JSON text. A key that is given twice is refused, as `JSON.parse` would silently keep the last. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty, so it is not valid JSON');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/[\p{Cc}\s]+/gu, ' ');
    const position = /end of (JSON )?(input|data)/i.test(reason) ? text.length : /position (\d+)/.exec(reason)?.[1];
    const place = position === undefined ? '' : `line ${lineAt(text, Number(position))}: `;
    throw new InputError(`${place}not valid JSON: ${reason.replace(/( in JSON)? at position.*/, '')}`);
  }
  checkKeys(text);
  return value;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** The text is known to be valid, so only strings and braces need to be told apart. */
function checkKeys(text: string): void {
  const objects: Set<string>[] = [];
  const marks = /["{}]/g;
  const colon = /\s*:/y;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === '{') objects.push(new Set());
    else if (mark[0] === '}') objects.pop();
    else {
      let end = mark.index + 1;
      while (text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      marks.lastIndex = colon.lastIndex = end + 1;
      if (!colon.test(text)) continue;
      const key: string = JSON.parse(text.slice(mark.index, end + 1));
      const keys = objects[objects.length - 1];
      if (keys.has(key)) throw new InputError(`line ${lineAt(text, mark.index)}: the key ${quoted(key)} appears twice`);
      keys.add(key);
    }
  }
}

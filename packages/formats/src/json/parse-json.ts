import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';

/** The value of a JSON text. A key that is given twice is refused, as `JSON.parse` would silently keep the last. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty, so it is not valid JSON');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = faultPosition(text, message);
    const place = position === undefined ? '' : `line ${lineAt(text, position)}: `;
    const reason = message.replace(/[\p{Cc}\s]+/gu, ' ').replace(/ is not valid JSON$/, '');
    throw new InputError(`${place}not valid JSON: ${reason.replace(/( in JSON)? at position.*/, '')}`);
  }
  checkKeys(text);
  return value;
}

/** V8 gives a position, or the token with an excerpt, in which the token is 10 characters in if the start is cut. */
function faultPosition(text: string, message: string): number | undefined {
  const [, token, isCut, excerpt] = /^Unexpected token '(.+?)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (excerpt) return text.indexOf(excerpt) + (isCut ? 10 : excerpt.indexOf(token));
  if (/end of (JSON )?(input|data)/i.test(message)) return text.length;
  const position = /position (\d+)/.exec(message);
  return position ? Number(position[1]) : undefined;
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
      if (keys.has(key)) throw new InputError(`line ${lineAt(text, mark.index)}: the key ${quote(key)} appears twice`);
      keys.add(key);
    }
  }
}

import { quote } from '@conepath/model/internal';

/** The text of a model file: UTF-8, UTF-16, or failing those Windows-1252. A byte-order mark is dropped. */
export function decodeModelText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Every format starts with an ASCII character, so without a mark a zero byte shows UTF-16 and its order.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decode('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decode('utf-16be', bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = first === 0xef && second === 0xbb;
    return decode('windows-1252', hasMark ? bytes.subarray(3) : bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}

/** "a", "b", "c" and 4 more. */
export function someOf(names: readonly string[]): string {
  const shown = names.slice(0, 3).map(quote).join(', ');
  return names.length > 3 ? `${shown} and ${names.length - 3} more` : shown;
}

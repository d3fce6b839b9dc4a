import { printable } from '../text/printable.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Text without the characters that XML cannot hold, or that reverse the text around them. */
export function legible(text: string): string {
  return printable(text.replaceAll('\n', ' ')).replace(/[\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Text that stays text in an element or an attribute, of HTML or of SVG. */
export function escapeText(text: string): string {
  return legible(text).replace(/[&<>"']/g, (mark) => ENTITIES[mark]);
}

/** An estimate in pixels, a little on the wide side: no font can be measured outside a browser. */
export function textWidth(text: string, size: number): number {
  const ems = (letter: string): number => {
    if (letter > '\u2e7f') return 1;
    if (/[%@mMW=+−<>]/.test(letter)) return 0.92;
    return /[ .,:;'()il|]/.test(letter) ? 0.34 : /[A-Zw]/.test(letter) ? 0.72 : 0.62;
  };
  return size * [...text].reduce((width, letter) => width + ems(letter), 0);
}

/** The text, cut in the middle to fit, since long names tend to differ at their ends. */
export function shorten(text: string, width: number, size: number): string {
  const letters = [...legible(text)];
  if (textWidth(letters.join(''), size) <= width) return letters.join('');
  const cut = (kept: number): string =>
    `${letters.slice(0, kept - Math.floor(kept / 3)).join('')}…${letters.slice(letters.length - Math.floor(kept / 3)).join('')}`;
  let kept = 1;
  while (textWidth(cut(kept + 1), size) <= width) kept++;
  return cut(kept);
}

export function wrap(text: string, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(joined, size) <= width) lines[lines.length - 1] = joined;
    else lines.push(shorten(word, width, size));
  }
  return lines;
}

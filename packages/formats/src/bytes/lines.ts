import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import { parseDecimal } from './decimal.js';

const [LINE_FEED, RETURN, SPACE] = [0x0a, 0x0d, 0x20];

/** No line of CBF or MPS has more tokens that matter. Further ones are counted, but not kept. */
const KEPT_TOKENS = 8;

export function lineError(line: number, message: string): InputError {
  return new InputError(`line ${line}: ${message}`);
}

/** A cursor over the lines of a text and their tokens. It makes no string for a token unless it is asked for one. */
export class Lines {
  /** The current line's number, from 1. */
  line = 0;
  /** How many tokens it has. */
  count = 0;
  protected lineStart = 0;
  protected lineEnd = 0;
  protected readonly starts = new Int32Array(KEPT_TOKENS);
  protected readonly ends = new Int32Array(KEPT_TOKENS);
  #next = 0;

  constructor(protected readonly text: string) {}

  /** Moves to the next line that is neither empty nor a comment. Returns `false` at the end of the text. */
  advance(): boolean {
    while (this.#next < this.text.length) {
      this.#scan();
      if (this.count > 0 && !this.isComment()) return true;
    }
    this.count = 0;
    return false;
  }

  protected isComment(): boolean {
    return this.text[this.starts[0]] === '#';
  }

  word(k: number): string {
    return k < this.count ? this.text.slice(this.starts[k], this.ends[k]) : '';
  }

  startsWith(k: number, character: string): boolean {
    return k < this.count && this.text[this.starts[k]] === character;
  }

  /** The line from token k on. */
  rest(k: number): string {
    return k < this.count ? this.text.slice(this.starts[k], this.lineEnd).trim() : '';
  }

  /** Token k as a number, which is NaN if it spells none, and infinite if it is too large. */
  decimal(k: number): number {
    return k < this.count ? parseDecimal(this.text, this.starts[k], this.ends[k]) : Number.NaN;
  }

  finite(k: number): number {
    const value = this.decimal(k);
    if (Number.isFinite(value)) return value;
    throw this.error(`${quote(this.word(k))} is ${Number.isNaN(value) ? 'not a number' : 'too large a number'}`);
  }

  error(message: string): InputError {
    return lineError(this.line, message);
  }

  #scan(): void {
    const { text, starts, ends } = this;
    const { length } = text;
    let at = this.#next;
    let count = 0;
    this.lineStart = at;
    while (at < length) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
      const start = at++;
      if (code <= SPACE) continue;
      while (at < length && text.charCodeAt(at) > SPACE) at++;
      if (count < KEPT_TOKENS) {
        starts[count] = start;
        ends[count] = at;
      }
      count++;
    }
    this.lineEnd = at;
    const isPair = at + 1 < length && text.charCodeAt(at) === RETURN && text.charCodeAt(at + 1) === LINE_FEED;
    this.#next = at + (isPair ? 2 : 1);
    this.count = count;
    this.line++;
  }
}

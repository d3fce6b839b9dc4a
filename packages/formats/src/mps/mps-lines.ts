import { quote } from '@conepath/model/internal';
import { Lines } from '../bytes/lines.js';

/** Where each field of a fixed-column line starts and ends. A number may run into the gap after its field. */
const FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 38],
  [39, 47],
  [49, 71],
] as const;

/** From here on, a punched card held its sequence number. */
const CARD_WIDTH = 72;

/** A size from which on a bound, a range or a right-hand side is infinite. */
export const MPS_INFINITY = 1e30;

/** The lines of an MPS file, split at blanks or, if `isFixed`, by columns, which lets a name hold spaces. */
export class MpsLines extends Lines {
  constructor(
    text: string,
    readonly isFixed: boolean,
  ) {
    super(text);
  }

  protected override isComment(): boolean {
    return this.text[this.lineStart] === '*';
  }

  get startsInColumnOne(): boolean {
    return this.starts[0] === this.lineStart;
  }

  /** Whether the first name's field is blank, which in COLUMNS repeats the name above it. */
  get skipsFirstName(): boolean {
    return this.isFixed && this.starts[0] >= this.lineStart + FIELDS[2][0];
  }

  /** Token k as a number that may be infinite. */
  limit(k: number): number {
    const value = this.decimal(k);
    if (Math.abs(value) >= MPS_INFINITY) return value * Infinity;
    if (!Number.isNaN(value) || !/^[+-]?inf(inity)?$/i.test(this.word(k))) return this.finite(k);
    return this.word(k)[0] === '-' ? -Infinity : Infinity;
  }

  /** Makes the fields of a data line that are not blank its tokens. Tabs, if there are any, separate the fields. */
  splitFields(): void {
    if (!this.isFixed) return;
    const line = this.text.slice(this.lineStart, this.lineEnd).trimEnd();
    this.count = 0;
    if (line.includes('\t')) {
      const kind = /^ (\S{1,2}) +(?=\S)/.exec(line);
      if (kind) this.#addField(line, 0, kind[0].length);
      for (let from = kind?.[0].length ?? 0; from < line.length && this.count < FIELDS.length; ) {
        const tab = line.indexOf('\t', from);
        const to = tab < 0 || this.count === FIELDS.length - 1 ? line.length : tab;
        this.#addField(line, from, to);
        from = to + 1;
      }
      return;
    }
    let gap = 0;
    for (const [field, [from, to]] of FIELDS.entries()) {
      this.#checkBlank(line, gap, from);
      const isComment =
        (field === 4 || (field === 2 && this.starts[0] < this.lineStart + 3)) && line.startsWith('$ ', from);
      if (isComment) return;
      this.#addField(line, from, to);
      gap = to;
    }
    this.#checkBlank(line, gap, CARD_WIDTH);
  }

  #checkBlank(line: string, from: number, to: number): void {
    if (line.slice(from, to).trim() !== '') throw this.error(`${quote(line.trim())} does not fit the fixed columns`);
  }

  #addField(line: string, from: number, to: number): void {
    const field = line.slice(from, to).trimEnd();
    if (field === '') return;
    this.starts[this.count] = this.lineStart + from + field.length - field.trimStart().length;
    this.ends[this.count++] = this.lineStart + from + field.length;
  }
}

import { InputError, type Model, type ModelCone, type Sense } from '@conepath/model';
import { checkSize, EntryList, quote } from '@conepath/model/internal';
import { Lines, lineError } from '../bytes/lines.js';
import { type Reading, relaxIntegers } from '../reading.js';

/** The bounds that each kind of cone puts on its members. */
const BOUNDS = new Map<string, readonly [number, number]>([
  ['F', [-Infinity, Infinity]],
  ['L+', [0, Infinity]],
  ['L-', [-Infinity, 0]],
  ['L=', [0, 0]],
  ['Q', [-Infinity, Infinity]],
  ['QR', [-Infinity, Infinity]],
]);

const OTHER_CONES: readonly (readonly [RegExp, string])[] = [
  [/^EXP/, 'exponential'],
  [/POW/, 'power'],
  [/PSD|^(OBJF|F|H|D)COORD$/, 'semidefinite'],
];

/** The variables or the rows. The bounds of a row are those of Ax + b. */
interface Block {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const NO_BLOCK: Block = { lower: new Float64Array(0), upper: new Float64Array(0) };

/** Reads the first instance in a file of the Conic Benchmark Format. */
export function readCbf(text: string, relax: boolean): Reading {
  return new CbfReader(new Lines(text)).read(relax);
}

class CbfReader {
  readonly #seen = new Set<string>();
  readonly #cones: ModelCone[] = [];
  readonly #blocks = { VAR: NO_BLOCK, CON: NO_BLOCK };
  readonly #warnings: string[] = [];
  #sense: Sense = 'min';
  #constant = 0;
  #cost?: Float64Array;
  #rhs?: Float64Array;
  #A?: Model['A'];
  #integers = { count: 0, line: 0 };
  #section = '';

  constructor(private readonly lines: Lines) {}

  read(relax: boolean): Reading {
    const { lines } = this;
    while (lines.advance()) {
      const keyword = lines.rest(0);
      if (this.#seen.size === 0 && keyword !== 'VER') {
        throw lines.error(`a CBF file starts with VER, not ${quote(keyword)}`);
      }
      if (keyword === 'CHANGE') {
        this.#warnings.push(`line ${lines.line}: CHANGE starts a further instance; only the first is read`);
        break;
      }
      if (this.#seen.has(keyword)) throw lines.error(`the section ${keyword} appears twice`);
      this.#seen.add(keyword);
      this.#readSection(keyword);
    }
    const missing = ['VER', 'OBJSENSE', 'VAR'].find((keyword) => !this.#seen.has(keyword));
    if (missing) throw new InputError(`the section ${missing} is missing`);
    const relaxed = relaxIntegers(this.#integers.count, this.#integers.line, relax);
    return { model: this.#model(), warnings: [...relaxed, ...this.#warnings] };
  }

  #readSection(keyword: string): void {
    const { lines } = this;
    const previous = this.#section;
    this.#section = keyword;
    if (keyword === 'VER') this.#readVersion();
    else if (keyword === 'OBJSENSE') this.#readSense();
    else if (keyword === 'VAR' || keyword === 'CON') this.#readBlock(keyword);
    else if (keyword === 'INT') this.#readIntegers();
    else if (keyword === 'OBJACOORD') this.#cost = this.#readVector('VAR');
    else if (keyword === 'BCOORD') this.#rhs = this.#readVector('CON');
    else if (keyword === 'ACOORD') this.#readMatrix();
    else if (keyword === 'OBJBCOORD') this.#constant = this.#expect(1, 'a number').finite(0);
    else if (!Number.isNaN(lines.decimal(0)) || BOUNDS.has(lines.word(0))) {
      throw lines.error(`${previous} has more entries than it declares: ${quote(keyword)}`);
    } else this.#skipIfEmpty(keyword);
  }

  /** Some writers emit every section, so one that is not supported does no harm while it is empty. */
  #skipIfEmpty(keyword: string): void {
    const { lines } = this;
    const { line } = lines;
    const kind = otherCone(keyword);
    if (!kind) throw lines.error(`unknown section ${quote(keyword)}`);
    if (lines.advance() && lines.decimal(0) === 0) return;
    throw lineError(line, `${quote(keyword)} is for ${kind} cones, and only second-order cones are supported`);
  }

  #readVersion(): void {
    const version = this.#expect(1, 'the version').decimal(0);
    if (![1, 2, 3, 4].includes(version)) {
      throw this.lines.error(`CBF version ${quote(this.lines.word(0))} is not supported: only 1 to 4 are`);
    }
  }

  #readSense(): void {
    const word = this.#expect(1, 'MIN or MAX').word(0);
    const sense = word.toLowerCase();
    if (sense !== 'min' && sense !== 'max') throw this.lines.error(`OBJSENSE must be MIN or MAX, not ${quote(word)}`);
    this.#sense = sense;
  }

  #readBlock(section: 'VAR' | 'CON'): void {
    const of = section === 'VAR' ? 'variables' : 'rows';
    const { line } = this.#expect(2, `the numbers of ${of} and of cones`);
    const [size, count] = [this.#whole(0), this.#whole(1)];
    checkSize(of, size, `line ${line}: ${section}`);
    const cones: { kind: string; from: number; to: number }[] = [];
    let total = 0;
    for (let k = 0; k < count; k++) {
      const kind = this.#expect(2, 'a cone and its size', k, count).word(0);
      const from = total;
      total += this.#coneSize(kind);
      cones.push({ kind, from, to: total });
    }
    if (total !== size) throw lineError(line, `${section} declares ${size} ${of}, but its cones hold ${total}`);

    const block = { lower: new Float64Array(size), upper: new Float64Array(size) };
    for (const { kind, from, to } of cones) {
      const [lower, upper] = BOUNDS.get(kind) as readonly [number, number];
      block.lower.fill(lower, from, to);
      block.upper.fill(upper, from, to);
      if (kind[0] !== 'Q') continue;
      const members: number[] = [];
      for (let member = from; member < to; member++) members.push(member);
      const letter = section === 'VAR' ? 'x' : 'r';
      this.#cones.push({ name: `cone ${letter}${from}..${letter}${to - 1}`, rotated: kind === 'QR', of, members });
    }
    this.#blocks[section] = block;
  }

  #coneSize(kind: string): number {
    if (!BOUNDS.has(kind)) {
      const other = otherCone(kind);
      throw this.lines.error(
        `the ${other ? `${other} ` : ''}cone ${quote(kind)} is not supported: only F, L+, L-, L=, Q and QR are`,
      );
    }
    const size = this.#whole(1);
    const least = kind === 'QR' ? 2 : Number(kind === 'Q');
    if (size < least) throw this.lines.error(`a ${kind} cone needs a size of at least ${least}, not ${size}`);
    return size;
  }

  #readIntegers(): void {
    const { line } = this.lines;
    const count = this.#readCount();
    for (let k = 0; k < count; k++) {
      this.#expect(1, 'an index', k, count);
      this.#index(0, 'VAR');
    }
    this.#integers = { count, line };
  }

  #readVector(block: 'VAR' | 'CON'): Float64Array | undefined {
    const count = this.#readCount();
    if (count === 0) return undefined;
    const vector = new Float64Array(this.#blocks[block].lower.length);
    const isGiven = new Uint8Array(vector.length);
    for (let k = 0; k < count; k++) {
      this.#expect(2, 'an index and a number', k, count);
      const index = this.#index(0, block);
      if (isGiven[index]) throw this.lines.error(`${this.#section} gives the coordinate ${index} twice`);
      isGiven[index] = 1;
      vector[index] = this.lines.finite(1);
    }
    return vector;
  }

  /** A row Ax + b is the model's b − (−A)x, which makes b the right-hand side that directions and duals refer to. */
  #readMatrix(): void {
    const count = this.#readCount();
    if (count === 0) return;
    const entries = new EntryList();
    const lineOf: number[] = [];
    for (let k = 0; k < count; k++) {
      lineOf.push(this.#expect(3, 'a row, a column and a number', k, count).line);
      entries.add(this.#index(0, 'CON'), this.#index(1, 'VAR'), -this.lines.finite(2));
    }
    this.#A = entries.toMatrix(this.#blocks.CON.lower.length, this.#blocks.VAR.lower.length, (k) => {
      throw lineError(lineOf[k], `ACOORD gives the coordinate ${entries.i[k]} ${entries.j[k]} twice`);
    });
  }

  #readCount(): number {
    const { line } = this.#expect(1, 'the number of entries');
    const count = this.#whole(0);
    checkSize('nonzeros', count, `line ${line}: ${this.#section}`);
    return count;
  }

  /** Moves to a line of so many tokens. In a list, `done` of its `count` entries came before it. */
  #expect(tokens: number, wanted: string, done = 0, count = 0): Lines {
    const { lines } = this;
    const hasLine = lines.advance();
    if (lines.count === tokens) return lines;
    const found = hasLine ? quote(lines.rest(0)) : 'the end of the file';
    const entry = count > 0 ? ` as entry ${done + 1} of the ${count} that it declares` : '';
    throw lines.error(`${this.#section} needs ${wanted}${entry}, but found ${found}`);
  }

  #whole(k: number): number {
    const value = this.lines.decimal(k);
    if (Number.isInteger(value) && value >= 0) return value;
    throw this.lines.error(`${this.#section} needs a whole number, 0 or more, not ${quote(this.lines.word(k))}`);
  }

  #index(k: number, block: 'VAR' | 'CON'): number {
    const index = this.lines.decimal(k);
    const size = (block === 'VAR' ? this.#blocks.VAR : this.#blocks.CON).lower.length;
    if (index >= 0 && index < size && Number.isInteger(index)) return index;
    if (!this.#seen.has(block)) throw this.lines.error(`${this.#section} needs a ${block} section before it`);
    const among = `${size} ${block === 'VAR' ? 'variables' : 'rows'} (indices start at 0)`;
    const fault = Number.isInteger(index) ? `is outside the ${among}` : 'is not a whole number';
    throw this.lines.error(`the index ${quote(this.lines.word(k))} in ${this.#section} ${fault}`);
  }

  #model(): Model {
    const { VAR, CON } = this.#blocks;
    const [m, n] = [CON.lower.length, VAR.lower.length];
    return {
      sense: this.#sense,
      constant: this.#constant,
      variables: { ...VAR, cost: this.#cost ?? new Float64Array(n) },
      rows: {
        rhs: this.#rhs ?? new Float64Array(m),
        lower: CON.upper.map((bound) => 0 - bound),
        upper: CON.lower.map((bound) => 0 - bound),
      },
      A: this.#A ?? new EntryList().toMatrix(m, n),
      cones: this.#cones,
      quadratics: [],
    };
  }
}

function otherCone(word: string): string | undefined {
  return OTHER_CONES.find(([pattern]) => pattern.test(word))?.[1];
}

import { InputError } from '@conepath/model';
import { checkSize } from '@conepath/model/internal';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** The size and the reader of each numeric element type. MATLAB stores numbers in the narrowest type that holds them. */
const NUMBER_TYPES = new Map<number, readonly [number, Getter]>([
  [1, [1, (view, at) => view.getInt8(at)]],
  [2, [1, (view, at) => view.getUint8(at)]],
  [3, [2, (view, at, little) => view.getInt16(at, little)]],
  [4, [2, (view, at, little) => view.getUint16(at, little)]],
  [5, [4, (view, at, little) => view.getInt32(at, little)]],
  [6, [4, (view, at, little) => view.getUint32(at, little)]],
  [7, [4, (view, at, little) => view.getFloat32(at, little)]],
  [9, [8, (view, at, little) => view.getFloat64(at, little)]],
  [12, [8, (view, at, little) => Number(view.getBigInt64(at, little))]],
  [13, [8, (view, at, little) => Number(view.getBigUint64(at, little))]],
]);

const CLASS = { struct: 2, sparse: 5, firstDense: 6, lastDense: 15, opaque: 17 };
const FLAG = { complex: 0x800, logical: 0x200 };

/** A cursor over tagged data elements. `owner` names what holds them, in messages. */
export class Elements {
  readonly #view: DataView;
  #at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly littleEndian: boolean,
    private readonly owner: string,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isDone(): boolean {
    return this.#at >= this.bytes.length;
  }

  damaged(): InputError {
    return new InputError(`the MAT file is damaged or cut off in ${this.owner}`);
  }

  /** Elements are padded to 8 bytes, except for those of the type `unpadded`. */
  next(unpadded?: number): { type: number; data: Uint8Array } {
    if (this.#at + 8 > this.bytes.length) throw this.damaged();
    const tag = this.#view.getUint32(this.#at, this.littleEndian);
    // An element of up to 4 bytes has its length in the tag's upper half, and its data in place of the length.
    const isSmall = tag >>> 16 !== 0;
    const type = tag & 0xffff;
    const length = isSmall ? tag >>> 16 : this.#view.getUint32(this.#at + 4, this.littleEndian);
    const from = this.#at + (isSmall ? 4 : 8);
    if (from + length > this.bytes.length || (isSmall && length > 4)) throw this.damaged();
    this.#at += isSmall ? 8 : 8 + (type === unpadded ? length : 8 * Math.ceil(length / 8));
    return { type, data: this.bytes.subarray(from, from + length) };
  }

  /** The next element as a list of numbers, which are decoded on demand. */
  numbers(): { length: number; at(k: number): number } {
    const { type, data } = this.next();
    const numberType = NUMBER_TYPES.get(type);
    if (!numberType) throw this.damaged();
    const [size, get] = numberType;
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const length = Math.floor(data.length / size);
    const at = (k: number) => {
      if (!(k >= 0 && k < length)) throw this.damaged();
      return get(view, k * size, this.littleEndian);
    };
    return { length, at };
  }
}

const nameOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes.subarray(0, 64)).split('\0')[0];

/** One array of a MAT file. Its header is read at once, and its contents by one call of `visit` or `fields`. */
export class MatArray {
  readonly name: string;
  readonly rows: number = 0;
  readonly cols: number = 0;
  readonly #flags: number = CLASS.firstDense;
  readonly #elements: Elements;

  /** A struct's field has no name of its own, and is given one. */
  constructor(
    bytes: Uint8Array,
    private readonly littleEndian: boolean,
    name?: string,
  ) {
    this.#elements = new Elements(bytes, littleEndian, name ?? 'a variable');
    this.name = name ?? '';
    if (bytes.length === 0) return;
    this.#flags = this.#elements.numbers().at(0);
    if (this.#class !== CLASS.opaque) {
      const dimensions = this.#elements.numbers();
      this.rows = dimensions.at(0);
      this.cols = dimensions.at(1);
      for (let k = 2; k < dimensions.length; k++) this.cols *= dimensions.at(k);
      if (![this.rows, this.cols].every((size) => Number.isInteger(size) && size >= 0)) throw this.#elements.damaged();
    }
    const stored = nameOf(this.#elements.next().data);
    this.name = name ?? stored;
  }

  get #class(): number {
    return this.#flags & 0xff;
  }

  get size(): number {
    return this.rows * this.cols;
  }

  get isNumeric(): boolean {
    return this.#class >= CLASS.sparse && this.#class <= CLASS.lastDense;
  }

  /** Calls `visit` for each nonzero of a real matrix, column by column. */
  visit(visit: (i: number, j: number, v: number) => void): void {
    if (!this.isNumeric) throw new InputError(`${this.name} must be a matrix of numbers`);
    if (this.#flags & FLAG.complex) throw new InputError(`${this.name} is complex, and only real data is supported`);
    if (this.size === 0) return;
    let count = 0;
    const visitNonzero = (i: number, j: number, v: number) => {
      if (v === 0) return;
      if (!Number.isFinite(v)) throw new InputError(`${this.name}(${i + 1}, ${j + 1}) is ${v}, not a finite number`);
      checkSize('nonzeros', ++count, this.name);
      visit(i, j, v);
    };
    if (this.#class === CLASS.sparse) this.#visitSparse(visitNonzero);
    else {
      const values = this.#elements.numbers();
      if (values.length !== this.size) throw this.#elements.damaged();
      for (let k = 0; k < values.length; k++) visitNonzero(k % this.rows, Math.floor(k / this.rows), values.at(k));
    }
  }

  #visitSparse(visit: (i: number, j: number, v: number) => void): void {
    const elements = this.#elements;
    const [index, start] = [elements.numbers(), elements.numbers()];
    // The values of a logical matrix are bytes, whatever type their tag gives, and all of them are 1.
    const values = this.#flags & FLAG.logical ? { at: () => 1 } : elements.numbers();
    if (start.length !== this.cols + 1 || start.at(0) !== 0) throw elements.damaged();
    for (let j = 0, p = 0; j < this.cols; j++) {
      const end = start.at(j + 1);
      if (!(end >= p)) throw elements.damaged();
      for (; p < end; p++) {
        const i = index.at(p);
        if (!Number.isInteger(i) || i < 0 || i >= this.rows) throw elements.damaged();
        visit(i, j, values.at(p));
      }
    }
  }

  /** The fields of a struct, each named like K.l. */
  fields(): Map<string, MatArray> {
    if (this.#class !== CLASS.struct || this.size !== 1) throw new InputError(`${this.name} must be one struct`);
    const width = this.#elements.numbers().at(0);
    const names = this.#elements.next().data;
    if (names.length > 0 && !(width >= 1)) throw this.#elements.damaged();
    const fields = new Map<string, MatArray>();
    for (let from = 0; from < names.length; from += width) {
      const key = nameOf(names.subarray(from, from + width));
      fields.set(key, new MatArray(this.#elements.next().data, this.littleEndian, `${this.name}.${key}`));
    }
    return fields;
  }
}

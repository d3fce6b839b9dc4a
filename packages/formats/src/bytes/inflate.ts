import { InputError } from '@conepath/model';
import { Gunzip, Unzlib } from 'fflate';
import { adler32, crc32 } from './checksums.js';
import { checkBytes, MAX_PROBLEM_BYTES } from './limits.js';

/** Deflate expands at most about 1,000 times, so a step of this size cannot overshoot the limit by much. */
const STEP = 2 ** 15;

/** Inflated bytes, gathered up to a limit. */
class Output {
  length = 0;
  readonly #chunks: Uint8Array[] = [];

  constructor(private readonly limit: number) {}

  readonly add = (chunk: Uint8Array): void => {
    this.length += chunk.length;
    checkBytes(this.length, 'the decompressed data', this.limit);
    this.#chunks.push(chunk);
  };

  join(): Uint8Array {
    const bytes = new Uint8Array(this.length);
    let offset = 0;
    for (const chunk of this.#chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }
}

function damaged(what: string, reason: string): InputError {
  return new InputError(`${what} is damaged or cut off (${reason})`);
}

function feed(stream: Gunzip | Unzlib, bytes: Uint8Array, what: string, isWhole = true): void {
  try {
    for (let from = 0; from < bytes.length; from += STEP) {
      stream.push(bytes.subarray(from, from + STEP), isWhole && from + STEP >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(what, (error as Error).message);
  }
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The contents of a gzip file, which may have several members. Other bytes are returned as they are. */
export function gunzipIfNeeded(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const what = 'the gzip file';
  const output = new Output(MAX_PROBLEM_BYTES);
  const stream = new Gunzip(output.add);
  const memberEnds: { packed: number; plain: number }[] = [];
  stream.onmember = (packed) => memberEnds.push({ packed, plain: output.length });
  feed(stream, bytes, what);
  memberEnds.push({ packed: bytes.length, plain: output.length });
  const contents = output.join();
  let from = 0;
  for (const { packed, plain } of memberEnds) {
    // A member has a header of at least 10 bytes, and ends in its CRC and its length.
    const isIntact =
      packed >= 18 && viewOf(bytes).getUint32(packed - 8, true) === crc32(contents.subarray(from, plain));
    if (!isIntact) throw damaged(what, 'wrong checksum');
    from = plain;
  }
  return contents;
}

/** The contents of a zlib stream, which may have up to `limit` bytes. */
export function unzlib(bytes: Uint8Array, what: string, limit: number): Uint8Array {
  const output = new Output(limit);
  feed(new Unzlib(output.add), bytes, what);
  const contents = output.join();
  const isIntact = bytes.length >= 6 && viewOf(bytes).getUint32(bytes.length - 4) === adler32(contents);
  if (!isIntact) throw damaged(what, 'wrong checksum');
  return contents;
}

/** At least the first `length` bytes of a zlib stream's contents, if it has that many, unchecked. */
export function unzlibStart(bytes: Uint8Array, what: string, length: number): Uint8Array {
  const output = new Output(MAX_PROBLEM_BYTES);
  const stream = new Unzlib(output.add);
  for (let from = 0; from < bytes.length && output.length < length; from += length) {
    feed(stream, bytes.subarray(from, from + length), what, from + length >= bytes.length);
  }
  return output.join();
}

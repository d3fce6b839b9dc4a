import { InputError } from '@conepath/model';
import { analyse } from 'chardet';

const SAMPLE_BYTES = 1 << 16;
const WESTERN = 'windows-1252';
/** A table has few letters outside ASCII, so chardet often guesses from noise. Under this it is not believed. */
const LEAST_CONFIDENCE = 30;
/** Three high bytes in a row are a word in a script other than Latin. */
const FOREIGN_RUN = 3;
const UNREADABLE = '\ufffd';
/** The most of a UTF-8 file's characters outside ASCII that may be unreadable. */
const STRAY_SHARE = 0.2;

const SIGNATURES: readonly (readonly [readonly number[], string])[] = [
  [[0x50, 0x4b, 0x03, 0x04], 'an Excel or OpenDocument workbook, or a zip archive. Save the sheet as CSV'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook. Save the sheet as CSV'],
  [[0x50, 0x41, 0x52, 0x31, 0x15], 'a Parquet file. Export it as CSV'],
  [[0xff, 0xfe, 0, 0], 'in UTF-32. Save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'in UTF-32. Save it as UTF-8'],
];

const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, k) => bytes[k] === byte);

/** The text of a table's bytes. `warn` hears of an encoding that had to be guessed. */
export function decodeTable(
  bytes: Uint8Array,
  fileName: string,
  encoding: string | undefined,
  warn: (message: string) => void,
): string {
  const foreign = SIGNATURES.find(([prefix]) => startsWith(bytes, prefix));
  if (foreign) throw new InputError(`${fileName}: this file is ${foreign[1]}.`);
  const known = encoding ?? utf16Kind(bytes);
  const text = decodeAs(bytes, known ?? 'utf-8');
  if (text !== null) return text;
  if (known) throw new InputError(`${fileName}: this file cannot be read in the encoding "${known}".`);
  const mended = withStrayBytes(bytes);
  if (mended !== null) {
    const line = mended.slice(0, mended.indexOf(UNREADABLE)).split('\n').length;
    warn(`${fileName}, line ${line}: a byte that is not UTF-8, as the rest of the file is, was read as ${UNREADABLE}.`);
    return mended;
  }
  const guess = guessCodePage(bytes);
  const guessed = decodeAs(bytes, guess);
  warn(`${fileName} is not UTF-8, and was read as ${guessed ? guess : WESTERN}. If names look wrong, give --encoding.`);
  return guessed ?? decodeAs(bytes, WESTERN) ?? '';
}

/** `null` if the label is unknown or the bytes are not valid in that encoding. */
function decodeAs(bytes: Uint8Array, label: string): string | null {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Outside stream mode Node 20 decodes Windows-1252 as Latin-1, which loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

/** The text if it is UTF-8 but for a few bytes. Text in a code page hardly ever spells a valid character of UTF-8. */
function withStrayBytes(bytes: Uint8Array): string | null {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const foreign = text.match(/\P{ASCII}/gu) ?? [];
  const stray = foreign.filter((letter) => letter === UNREADABLE).length;
  return STRAY_SHARE * foreign.length >= stray ? text : null;
}

/** By the byte-order mark, or else by the zero byte that UTF-16 gives every digit and separator. */
function utf16Kind(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, k) => {
    if (byte === 0) zeros[k % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) * 4 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const words = sample.filter((byte, k) => byte > 0x7f || sample[k - 1] > 0x7f);
  let run = 0;
  const hasForeignWord = sample.some((byte) => {
    run = byte > 0x7f ? run + 1 : 0;
    return run >= FOREIGN_RUN;
  });
  const best = hasForeignWord ? analyse(words)[0] : undefined;
  return best && best.confidence >= LEAST_CONFIDENCE ? best.name : WESTERN;
}

import type { Job, Task } from '../protocol.js';

/** The readers refuse more, and a tab should not load what they would refuse. */
const MAX_BYTES = 256 * 2 ** 20;
/** A longer text would make the editor slow. */
const MAX_EDITED_BYTES = 300_000;
const SAMPLE_BYTES = 4000;

const TABLE_NAME = /\.(?:csv|tsv|txt|tab|xlsx?|ods)(?:\.gz)?$/i;
/** A whole date or its column's name anywhere, or a month, a week or a quarter at the start of a row. */
const DATE = /\b\d{1,4}([-/.])\d\d?\1\d{2,4}\b|\b(?:date|datum)\b|^"?(?:19|20)\d\d(?:-W?\d\d|-?Q\d)\b/im;

/** Small UTF-8 files become text to edit. All others stay bytes, which the readers decode. */
function editable(bytes: Uint8Array): string | Uint8Array {
  if (bytes.length > MAX_EDITED_BYTES || bytes.includes(0)) return bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

/** A first guess, which the form shows and lets one change: a table with dates is one of prices. */
function guessTask(name: string, bytes: Uint8Array): Task {
  if (!TABLE_NAME.test(name)) return 'sweep';
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES).filter(Boolean));
  return DATE.test(start) ? 'frontier' : 'lasso';
}

export async function openFile(file: File): Promise<Job> {
  if (file.size > MAX_BYTES) throw new Error(`it is over the limit of ${MAX_BYTES / 2 ** 20} MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, content: editable(bytes), task: guessTask(file.name, bytes), settings: {} };
}

import { InputError } from '@conepath/model';
import Papa from 'papaparse';
import { isValue } from './cells.js';

/** A row of the file with at least one cell that is not empty. Cells are trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Ties go to the earlier one, since a comma also occurs in numbers and titles. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 60;
const SAMPLE_CELLS = 50;
const MAX_CELLS = 20_000_000;

/** Splits text into rows, and finds the separator unless it is given. */
export function splitRows(raw: string, fileName: string, given?: string): { rows: Row[]; separator: string } {
  if (raw.includes('\0')) throw new InputError(`${fileName}: this is not a text file. Save the table as CSV.`);
  const unified = raw
    .replace(/^\ufeff/, '')
    .replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)));
  // Excel's "sep=;" line is emptied and not removed, so that line numbers hold.
  const declared = /^"?sep=(.)"?[,;\t ]*$/im.exec(unified.slice(0, unified.indexOf('\n')));
  const text = declared ? unified.slice(declared[0].length) : unified;
  const separator = given ?? declared?.[1] ?? detectSeparator(text);
  const { rows, brokenLine } = parse(text, separator, 0, fileName);
  if (brokenLine) throw new InputError(`${fileName}, line ${brokenLine}: a quoted cell has no proper closing quote.`);
  return { rows, separator };
}

/** The separator that gives the most rows of one width, and the most cells that are numbers or dates. */
function detectSeparator(text: string): string {
  const score = (separator: string): number => {
    const { rows } = parse(text, separator, SAMPLE_ROWS, '');
    const byWidth = new Map<number, number>();
    for (const { cells } of rows.filter((row) => row.cells.length > 1)) {
      const sample = cells.slice(0, SAMPLE_CELLS).filter(Boolean);
      const worth = 1 + sample.filter(isValue).length / Math.max(1, sample.length);
      byWidth.set(cells.length, (byWidth.get(cells.length) ?? 0) + worth);
    }
    const best = Math.max(0, ...byWidth.values());
    // A lone comma in a title does not make a table of a file whose rows have none.
    return 3 * best > rows.length ? best : 0;
  };
  const scores = SEPARATORS.map((separator) => (text.includes(separator) ? score(separator) : 0));
  const best = Math.max(...scores);
  if (best > 0) return SEPARATORS[scores.indexOf(best)];
  return score(' ') > 0 ? ' ' : ',';
}

/** Papaparse sees a quote only right after the separator, and takes each space for a separator of its own. */
function tidySpaces(text: string, separator: string): string {
  if (separator === ' ') return text.replace(/("[^"\n]*")|^ +| +$|( ) +/gm, '$1$2');
  if (!text.includes(' "')) return text;
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(^|${mark}) *((?:"[^"]*")+)`, 'gm'), '$1$2');
}

function parse(
  text: string,
  separator: string,
  preview: number,
  fileName: string,
): { rows: Row[]; brokenLine: number } {
  const rows: Row[] = [];
  const hasQuotes = text.includes('"');
  let [line, brokenLine, cellCount] = [1, 0, 0];
  Papa.parse<string[]>(tidySpaces(preview ? firstLines(text, preview) : text, separator), {
    delimiter: separator,
    newline: '\n',
    step: ({ data, errors }) => {
      if (errors.length > 0) brokenLine ||= line;
      cellCount += data.length;
      if (cellCount > MAX_CELLS && !preview) {
        throw new InputError(`${fileName}: the table is past the limit of ${MAX_CELLS / 1e6} million cells.`);
      }
      const cells = data.map((cell) => cell.trim());
      if (cells.some(Boolean)) rows.push({ line, cells });
      line += hasQuotes ? data.join('').split('\n').length : 1;
    },
  });
  return { rows, brokenLine };
}

function firstLines(text: string, count: number): string {
  return text.trimStart().split('\n', count).join('\n');
}

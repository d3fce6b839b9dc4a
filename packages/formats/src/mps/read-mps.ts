import { InputError } from '@conepath/model';
import { quote } from '@conepath/model/internal';
import type { Reading } from '../reading.js';
import { interpret } from './interpret.js';
import { MpsFile } from './mps-file.js';
import { MpsLines } from './mps-lines.js';
import { SECTIONS } from './sections.js';

/** Reads an MPS file. It is split at blanks, and by fixed columns if that fails: the two differ only where the first fails. */
export function readMps(text: string, relax: boolean): Reading {
  if (/^ROWS\b/im.test(text) && !/^ENDATA\b/im.test(text)) throw cutOff();
  const free = attempt(new MpsLines(text, false));
  const fixed = 'file' in free ? free : attempt(new MpsLines(text, true));
  if (!('file' in fixed)) throw 'line' in free && free.line >= fixed.line ? free.error : fixed.error;
  if (fixed.file.sense === undefined && /^\*SENSE:Max/i.test(text)) {
    fixed.file.warnings.push('line 1: a comment asks to maximize, but there is no OBJSENSE, so the model is minimized');
  }
  return interpret(fixed.file, relax);
}

function cutOff(): InputError {
  return new InputError('the file does not end in ENDATA, so it was cut off');
}

function attempt(lines: MpsLines): { file: MpsFile } | { error: InputError; line: number } {
  try {
    return { file: readSections(lines) };
  } catch (error) {
    if (error instanceof InputError) return { error, line: lines.line };
    throw error;
  }
}

/** Sections of other dialects that have more than their keyword on their line, and so could pass for data. */
const FOREIGN_SECTIONS = /^(SOS[12]?|SETS|INDICATORS?|LAZYCONS|USERCUTS|GENCONS|PWLOBJ|BRANCH|DELAYEDROWS|MODELCUTS)$/;

const REPEATABLE = ['QSECTION', 'QCMATRIX', 'CSECTION'];

function readSections(lines: MpsLines): MpsFile {
  const file = new MpsFile();
  const seen = new Set<string>();
  let current = '';
  let readLine: (() => void) | undefined;
  while (lines.advance()) {
    const keyword = lines.startsInColumnOne ? lines.word(0).toUpperCase() : '';
    if (keyword === 'ENDATA') return finish(lines, file);
    // Some free-format writers do not indent data, such as "RHS r1 5".
    const section = keyword === 'RHS' && current === 'RHS' ? undefined : SECTIONS.get(keyword);
    if (section) {
      if (seen.has(keyword) && !REPEATABLE.includes(keyword)) throw lines.error(`the section ${keyword} appears twice`);
      if (lines.count > 2 && /^(ROWS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX)$/.test(keyword)) {
        throw lines.error(`unexpected text after ${keyword}: ${quote(lines.rest(1))}`);
      }
      seen.add(keyword);
      current = keyword;
      readLine = section(lines, file);
    } else if (keyword !== '' && keyword !== 'RHS' && !mayBeData(lines, current, file)) {
      throw lines.error(`the section ${quote(lines.word(0))} is unknown or not supported`);
    } else if (readLine) readLine();
    else throw lines.error(`an MPS file starts with NAME or ROWS in column 1, not ${quote(lines.rest(0))}`);
  }
  throw cutOff();
}

/** Whether a line that starts in column 1, with no known keyword, has the shape of the current section's data. */
function mayBeData(lines: MpsLines, section: string, file: MpsFile): boolean {
  const word = lines.word(0);
  if (section === '' || section === 'NAME' || FOREIGN_SECTIONS.test(word.toUpperCase())) return false;
  if (section.startsWith('OBJSENS')) return /^(min|max)/i.test(word);
  if (section === 'OBJNAME') return file.objectiveName === undefined;
  if (section === 'CSECTION') return file.columns.find(word) !== undefined;
  return lines.count > 2 || (lines.count === 2 && (word.length <= 2 || file.rows.find(word) !== undefined));
}

/** Old files put the quadratic part after a first ENDATA, and leaving that out would change the problem. */
function finish(lines: MpsLines, file: MpsFile): MpsFile {
  if (!lines.advance()) return file;
  file.warnings.push(`line ${lines.line}: the text after ENDATA is ignored`);
  do {
    const keyword = lines.startsInColumnOne ? lines.word(0).toUpperCase() : '';
    if (keyword === 'ROWS') break;
    if (keyword !== 'NAME' && SECTIONS.has(keyword)) throw lines.error(`the section ${keyword} comes after ENDATA`);
  } while (lines.advance());
  return file;
}

import { checkSize, quote } from '@conepath/model/internal';
import { LocatedEntries, type MpsFile, type NameTable } from './mps-file.js';
import type { MpsLines } from './mps-lines.js';

/** Is called on a section's header, and returns the function that reads each of the section's lines. */
type Section = (lines: MpsLines, file: MpsFile) => () => void;

function misshapen(lines: MpsLines, wanted: string): Error {
  return lines.error(`expected ${wanted}, but found ${quote(lines.rest(0))}`);
}

/** A section with one value, which follows its keyword or stands on the next line. */
function setting(read: (lines: MpsLines, file: MpsFile, value: string) => void): Section {
  return (lines, file) => {
    const keyword = lines.word(0);
    let isGiven = lines.count > 1;
    if (isGiven) read(lines, file, lines.rest(1));
    return () => {
      if (isGiven) throw lines.error(`${keyword} has a second value: ${quote(lines.rest(0))}`);
      isGiven = true;
      read(lines, file, lines.rest(0));
    };
  };
}

const objectiveSense = setting((lines, file, value) => {
  if (!/^(min|max)(imi[sz]e)?$/i.test(value)) {
    throw lines.error(`OBJSENSE must be MIN, MINIMIZE, MAX or MAXIMIZE, not ${quote(value)}`);
  }
  file.sense = /^max/i.test(value) ? 'max' : 'min';
});

const objectiveName = setting((lines, file, name) => {
  file.objectiveName = { name, line: lines.line };
});

const rows: Section = (lines, file) => () => {
  lines.splitFields();
  if (lines.count !== 2 && !lines.startsWith(2, '$')) throw misshapen(lines, "a row's kind and its name");
  const [kind, name] = [lines.word(0).toUpperCase(), lines.word(1)];
  if (!/^[NLGE]$/.test(kind)) throw lines.error(`unknown row kind ${quote(lines.word(0))}: it must be N, L, G or E`);
  if (file.rows.find(name) !== undefined) throw lines.error(`the row ${quote(name)} is declared twice`);
  checkSize('rows', file.rows.add(name), 'ROWS');
  file.rowKinds.push(kind);
};

/** How many tokens come before a comment, which starts with a $ that is not the start of one of the `names`. */
function countBeforeComment(lines: MpsLines, names: NameTable): number {
  for (let k = 2; k < Math.min(lines.count, 6); k++) {
    if (lines.startsWith(k, '$') && names.find(lines.word(k)) === undefined) return k;
  }
  return lines.count;
}

const columns: Section = (lines, file) => {
  let isInteger = false;
  let column = -1;
  return () => {
    const marker = markerOf(lines, file);
    if (marker !== undefined) {
      isInteger = marker === 'INTORG';
      return;
    }
    lines.splitFields();
    const first = lines.skipsFirstName && column >= 0 ? 0 : 1;
    const count = countBeforeComment(lines, file.rows);
    if (count !== first + 2 && count !== first + 4) throw misshapen(lines, 'a column and one or two rows with numbers');
    const name = lines.word(0);
    if (first === 1 && name !== file.columns.names[column]) {
      column = file.columns.find(name) ?? file.columns.add(name);
      checkSize('variables', column + 1, 'COLUMNS');
      if (isInteger) file.integers.set(column, lines.line);
    }
    for (let k = first; k < count; k += 2) {
      file.entries.add(file.rows.at(lines, k), column, lines.finite(k + 1));
      file.entries.lines.push(lines.line);
    }
    checkSize('nonzeros', file.entries.length, 'COLUMNS');
  };
};

/** INTORG or INTEND, if the line is a marker. Writers differ on its columns and its quotes. */
function markerOf(lines: MpsLines, file: MpsFile): string | undefined {
  const last = lines.count - 1;
  if (last < 1 || last > 5 || !Number.isNaN(lines.decimal(last))) return undefined;
  const bare = (k: number) => lines.word(k).replace(/['"]/g, '').toUpperCase();
  if (bare(last - 1) !== 'MARKER' || file.rows.find(lines.word(last - 1)) !== undefined) return undefined;
  if (bare(last) === 'INTORG' || bare(last) === 'INTEND') return bare(last);
  throw lines.error(`the marker ${quote(lines.word(last))} is not supported: only INTORG and INTEND are`);
}

/** A test of whether a line's set is the section's first. A file may hold alternatives, and the first one counts. */
function firstSetOnly(lines: MpsLines, file: MpsFile): (set: string) => boolean {
  const keyword = lines.word(0);
  const sets = new Set<string>();
  let first = '';
  return (set) => {
    first ||= set;
    if (set === first || set === '') return true;
    if (!sets.has(set) && sets.size < 3) {
      sets.add(set);
      file.warnings.push(`line ${lines.line}: the ${keyword} set ${quote(set)} is ignored; ${quote(first)} is used`);
    }
    return false;
  };
}

function rowValues(key: 'rhs' | 'ranges'): Section {
  return (lines, file) => {
    const isUsed = firstSetOnly(lines, file);
    return () => {
      lines.splitFields();
      const count = countBeforeComment(lines, file.rows);
      if (count < 2 || count > 5) throw misshapen(lines, 'a set and one or two rows with numbers');
      const first = count % 2;
      const isKept = isUsed(first === 1 ? lines.word(0) : '');
      for (let k = first; k < count; k += 2) {
        const [row, value] = [file.rows.at(lines, k), lines.limit(k + 1)];
        if (!isKept) continue;
        if (file[key].has(row)) throw lines.error(`${key.toUpperCase()} gives the row ${quote(lines.word(k))} twice`);
        file[key].set(row, { value, line: lines.line });
      }
    };
  };
}

/** What each kind of bound sets: a constant, or the line's number. */
const BOUND_KINDS = new Map<string, { lower?: number | 'value'; upper?: number | 'value'; isInteger?: true }>([
  ['UP', { upper: 'value' }],
  ['LO', { lower: 'value' }],
  ['FX', { lower: 'value', upper: 'value' }],
  ['FR', { lower: -Infinity, upper: Infinity }],
  ['MI', { lower: -Infinity }],
  ['PL', { upper: Infinity }],
  ['BV', { lower: 0, upper: 1, isInteger: true }],
  ['LI', { lower: 'value', isInteger: true }],
  ['UI', { upper: 'value', isInteger: true }],
]);

const bounds: Section = (lines, file) => {
  const isUsed = firstSetOnly(lines, file);
  return () => {
    lines.splitFields();
    const kind = BOUND_KINDS.get(lines.word(0).toUpperCase());
    if (!kind) {
      const known = [...BOUND_KINDS.keys()].join(', ');
      throw lines.error(`the bound kind ${quote(lines.word(0))} is not supported: only ${known} are`);
    }
    const needsValue = kind.lower === 'value' || kind.upper === 'value';
    const count = countBeforeComment(lines, file.columns);
    const isColumn = (k: number) => file.columns.find(lines.word(k)) !== undefined;
    const lacksValue = needsValue && (count < 3 || (count === 3 && !isColumn(1) && isColumn(2)));
    if (count < 2 || count > 4 || lacksValue) {
      throw misshapen(lines, `a kind, a set${needsValue ? ', a column and a number' : ' and a column'}`);
    }
    // The set's name may be blank, and a kind that needs no number may still be given one.
    const hasSet = count === 4 || (count === 3 && !needsValue && (isColumn(2) || !isColumn(1)));
    const k = hasSet ? 2 : 1;
    const column = file.columns.at(lines, k);
    const value = k + 1 < count ? lines.limit(k + 1) : Number.NaN;
    if (!isUsed(hasSet ? lines.word(1) : '')) return;
    const [lower, upper] = [kind.lower, kind.upper].map((bound) => (bound === 'value' ? value : bound));
    if (lower === Infinity || upper === -Infinity) {
      throw lines.error(`the bound ${quote(lines.word(k + 1))} leaves ${quote(lines.word(k))} no finite value`);
    }
    if (lower !== undefined) file.lower.set(column, lower);
    if (upper !== undefined) file.upper.set(column, upper);
    if (kind.isInteger) file.integers.set(column, lines.line);
  };
};

const quadratic: Section = (lines, file) => {
  const keyword = lines.word(0).toUpperCase();
  const namesRow = keyword === 'QCMATRIX' || (keyword === 'QSECTION' && lines.count > 1);
  if (namesRow && lines.count === 1) throw lines.error(`${keyword} needs the name of a row`);
  const row = namesRow ? (file.rows.find(lines.rest(1)) ?? file.rows.at(lines, 1)) : undefined;
  const entries = new LocatedEntries();
  file.quadratics.push({ keyword, line: lines.line, row, entries });
  return () => {
    lines.splitFields();
    if (lines.count !== 3 && lines.count !== 5) throw misshapen(lines, 'two columns and a number');
    for (let k = 1; k < lines.count; k += 2) {
      entries.add(file.columns.at(lines, 0), file.columns.at(lines, k), lines.finite(k + 1));
      entries.lines.push(lines.line);
    }
    checkSize('nonzeros', entries.length, keyword);
  };
};

const cone: Section = (lines, file) => {
  const last = lines.count - 1;
  if (last < 2 || last > 6) throw misshapen(lines, 'CSECTION with a name, a number and QUAD or RQUAD');
  const kind = lines.word(last).toUpperCase();
  if (kind !== 'QUAD' && kind !== 'RQUAD') {
    throw lines.error(`the cone kind ${quote(lines.word(last))} is not supported: only QUAD and RQUAD are`);
  }
  if (last > 2) lines.finite(last - 1);
  const name = Array.from({ length: Math.max(1, last - 2) }, (_, k) => lines.word(k + 1)).join(' ');
  const members: number[] = [];
  file.cones.push({ name, rotated: kind === 'RQUAD', of: 'variables', members, line: lines.line });
  return () => {
    if (lines.count > 1) lines.splitFields();
    if (lines.count !== 1) throw misshapen(lines, 'the name of one column');
    checkSize('variables', members.push(file.columns.at(lines, 0)), 'CSECTION');
  };
};

export const SECTIONS = new Map<string, Section>([
  ['NAME', setting(() => undefined)],
  ['OBJSENSE', objectiveSense],
  ['OBJSENS', objectiveSense],
  ['OBJNAME', objectiveName],
  ['ROWS', rows],
  ['COLUMNS', columns],
  ['RHS', rowValues('rhs')],
  ['RANGES', rowValues('ranges')],
  ['BOUNDS', bounds],
  ['QUADOBJ', quadratic],
  ['QMATRIX', quadratic],
  ['QSECTION', quadratic],
  ['QCMATRIX', quadratic],
  ['CSECTION', cone],
]);

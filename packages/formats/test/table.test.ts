import { gzipSync } from 'node:zlib';
import { InputError } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDate } from '../src/table/dates.js';
import { readTable } from '../src/table/index.js';
import { parseNumber } from '../src/table/numbers.js';

const CLEAN = 'Date,Müller,Beta\n2024-01-02,1383.15,33.5\n2024-01-09,1420.1,\n2024-01-16,1447,36.25\n';
const day = (month, date) => Date.UTC(2024, month - 1, date);
const EXPECTED = [
  { kind: 'date', name: 'Date', values: Float64Array.of(day(1, 2), day(1, 9), day(1, 16)) },
  { kind: 'number', name: 'Müller', values: Float64Array.of(1383.15, 1420.1, 1447) },
  { kind: 'number', name: 'Beta', values: Float64Array.of(33.5, Number.NaN, 36.25) },
];
const names = (text) => readTable(text).columns.map((column) => column.name);
const column = (text, index, options = {}) => readTable(text, options).columns[index];

describe('a table saved in another way is the same table', () => {
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252 with euro signs', Buffer.from(CLEAN.replace('1447', '1447 \x80'), 'latin1')],
    ['gzipped', gzipSync(CLEAN)],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['doubled carriage returns', CLEAN.replaceAll('\n', '\r\r\n')],
    ['German', 'Date;Müller;Beta\n02.01.2024;1.383,15;33,5\n09.01.2024;1.420,1;\n16.01.2024;1.447;36,25'],
    ['American', 'Date,Müller,Beta\n1/2/24, "$1,383.15", $33.50\n1/9/24, "$1,420.10", N/A\n1/16/24, "$1,447", $36.25'],
    ['short years and hyphens', CLEAN.replace(/2024-01-(\d\d)/g, '$1-01-24')],
    ['day counts', CLEAN.replace(/2024-01-(\d\d)/g, (_, date) => `${45291 + +date}`)],
    ['dates without marks', CLEAN.replaceAll('-', '')],
    ['aligned with spaces', CLEAN.replace(',\n', ',NA\n').replaceAll(',', '   ')],
    ['a title and empty rows', `"Prices, weekly",,\n,,\n${CLEAN},,\n\n`],
    ['a title as wide as the table', `Weekly prices, in euros, from the exchange\n${CLEAN}`],
    ['a line of facts as wide as the table', `Exported,2024-02-01,10:00\n${CLEAN}`],
    ['a note with a comma', `${CLEAN}\nSource: the exchange, 2024\n`],
    ['comments with commas', `# Source: a, b, c\n# Exported: 2024-02-01\n${CLEAN}`],
    ['a separator line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['group names above', `Details,Values,\n${CLEAN}`],
    ['units below', CLEAN.replace('\n', '\n,EUR,EUR\n')],
    ['a total and a note', `${CLEAN}Total,4250.25,69.75\nSource: the exchange\n`],
    ['a separator at each line end', CLEAN.replaceAll('\n', ',\n')],
  ])('%s', (_, content) => {
    expect(readTable(content).columns).toMatchObject(EXPECTED);
  });

  test('any numbers survive any separator and decimal mark', () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((v) => !Object.is(v, -0));
    const rows = fc.array(fc.tuple(number, number), { maxLength: 8 });
    fc.assert(
      fc.property(rows, fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', '|,'), (more, [separator, mark]) => {
        const all = [[0.5, 2], ...more];
        const lines = all.map((row) => row.map((v) => String(v).replace('.', mark)).join(separator));
        const { columns } = readTable([`a${separator}b`, ...lines].join('\r\n'));
        expect(columns.map((c) => [...c.values])).toEqual([0, 1].map((j) => all.map((row) => row[j])));
      }),
    );
  });

  test('any bytes give a table or an InputError', () => {
    const text = fc.string({ unit: fc.constantFrom(...'12a,;."\n\n -/'), maxLength: 40 });
    fc.assert(
      fc.property(fc.oneof(text, fc.uint8Array()), (content) => {
        try {
          const { columns, lines } = readTable(content);
          for (const c of columns)
            expect([c.cells.length, (c.values ?? c.cells).length]).toEqual([lines.length, lines.length]);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe('headers', () => {
  test.each([
    ['numbers as names', 'Date,7203,6758\n2024-01-02,1,2\n2024-01-03,3,4', ['Date', '7203', '6758']],
    ['an unnamed index', ',0,1\n0,1.5,2\n1,3,4', ['', '0', '1']],
    ["R's row names", '"x" "y"\n"1" 1.5 2\n"2" 3 4', ['', 'x', 'y']],
    [
      'tickers under a field',
      'Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-02,1,2\n2024-01-03,3,4\n2024-01-04,3,4',
      ['Ticker', 'A', 'B'],
    ],
    ['a wide title that stands apart', 'Houses, by size\n\narea,price\n1,2\n3,4\n5,6', ['area', 'price']],
    ['a wide title with a number', 'Houses, 2024\narea,price\n1,2\n3,4\n5,6', ['area', 'price']],
    ['units in a double-spaced file', 'area,price\n\nm2,EUR\n\n1,2\n\n3,4\n\n5,6', ['area', 'price']],
    ['a repeated name', 'A,A,B\n1,2,3', ['A', 'A (2)', 'B']],
    ['only text', 'column,group\nage1,age\nage2,age', ['column', 'group']],
    ['a name over two lines', '"Close\nprice",B\n1,2', ['Close price', 'B']],
    ['one column', 'y\n1.5\n2', ['y']],
  ])('%s', (_, text, expected) => expect(names(text)).toEqual(expected));

  test('one stray byte does not turn UTF-8 into a code page', () => {
    const table = readTable(Buffer.concat([Buffer.from('Société Générale,note\n1,a\n2,b'), Buffer.of(0xa0)]));
    expect(table.columns[0].name).toBe('Société Générale');
    expect(table.warnings).toEqual([expect.stringMatching(/line 3: a byte that is not UTF-8/)]);
  });

  test('a Cyrillic code page is guessed with a warning, and can be given', () => {
    const encode = (text) => Uint8Array.from(text, (c) => (c > '\x7f' ? c.charCodeAt(0) - 0x350 : c.charCodeAt(0)));
    const bytes = encode('стоимость на начало,стоимость на конец,количество проданного\n1,2,3');
    expect(readTable(bytes).warnings[0]).toMatch(/windows-1251.*--encoding/);
    expect(readTable(bytes, { encoding: 'cp1251' })).toMatchObject({
      warnings: [],
      columns: [{ name: 'стоимость на начало' }, {}, {}],
    });
  });
});

describe('a file without a clear shape is refused', () => {
  test.each([
    ['', /empty/],
    ['a,b\n', /no rows/],
    ['1,2\n3,4\n', /line 1: no header/],
    ['2024-01-02,1,2\n2024-01-03,3,4\n', /line 1: no header/],
    ['a,b\n1,2\n1,383.15,2\n5,6\n7,8', /line 3: the row has 3 cells/],
    ['a,b,c\n1,2,3\n4,5,6\n7,8', /line 4: .*cut off/],
    ['a,b\n1,2\n"3,4\n5,6', /line 3: .*quote/],
    [Buffer.from('PK\x03\x04....'), /Excel/],
  ])('%j', (content, message) => expect(() => readTable(content)).toThrow(message));
});

describe('a cell that cannot be read for sure makes its column faulty', () => {
  test.each([
    ['a,b\n"x\ny",1\nz,halted\nw,2', /line 4, column "b": "halted" is not a number/],
    ['a,b\n1,2\n2,inf', /"inf" is not a number/],
    ['a,b\n1.5,"2,5"\n2.5,3', /"2,5" does not fit the decimal point/],
    ['a;b\n1;1.234\n2;5', /1.234 or 1234.*--decimal/],
    ['a,b\n1,"1,234"\n2,5', /1234 or 1.234.*--decimal/],
    ['a,b\n1,01/02/2024\n2,02/01/2024', /ambiguous.*--date-order=dmy or --date-order=mdy/],
    ['a,b\n1,24/01/16\n2,24/01/30\n3,24/02/06', /ambiguous.*--date-order=dmy or --date-order=ymd/],
    ['a,b\n1,13/02/2024\n2,02/13/2024', /line 3.*not a date in the order/],
    ['a,b\n1,2024-01-31\n2,2024-02-31', /"2024-02-31" is not a date/],
    ['a,Date\n1,5 Thermidor\n2,6 Thermidor', /line 2.*"5 Thermidor" is not a date in a known spelling/],
  ])('%j', (text, message) => expect(column(text, 1).message).toMatch(message));

  test('options settle what is ambiguous', () => {
    expect([...column('a;b\n1;1.234\n2;5', 1, { decimal: ',' }).values]).toEqual([1234, 5]);
    expect([...column('a,b\n1,01/02/2024\n2,02/01/2024', 1, { dateOrder: 'dmy' }).values]).toEqual([
      day(2, 1),
      day(1, 2),
    ]);
  });

  test('an ambiguous date does not matter if both readings sort alike', () => {
    expect(column('a,b\n1,01/01/2024\n2,01/02/2024\n3,01/03/2024', 1).kind).toBe('date');
  });
});

test.each([
  ['-$1,234.5', '.', -1234.5],
  ['($12)', '.', -12],
  ["CHF 1'234.5", '.', 1234.5],
  ['1\u202f234,5 €', ',', 1234.5],
  ['12,34,567', '.', 1234567],
  ['−2.5%', '.', -0.025],
  ['１２．５', '.', 12.5],
  ['100 kr.', ',', 100],
  ...['2,5', '0,123', '1,23', '0x10', '1e999', '--1', '1-2', '10²', '1.5M', '$', '.', ''].map((cell) => [
    cell,
    '.',
    Number.NaN,
  ]),
])('the number %j', (cell, mark, value) => expect(parseNumber(cell, mark)).toBe(value));

test.each([
  ['2024/3/5', day(3, 5)],
  ['5 Mar 2024', day(3, 5)],
  ['05-Mar-24', day(3, 5)],
  ['5. März 2024', day(3, 5)],
  ['Tuesday, March 5, 2024', day(3, 5)],
  ['2024年3月5日', day(3, 5)],
  ['2024-03', day(3, 1)],
  ['Mar-24', day(3, 1)],
  ['2024Q2', day(4, 1)],
  ['2024-03-05 00:00:00-05:00', day(3, 5) + 5 * 3600_000],
  ['5/3/2024 1:30 PM', day(3, 5) + 13.5 * 3600_000],
  ['Di., 05.03.2024', day(3, 5)],
  ['5 de marzo de 2024', day(3, 5)],
  ['2024년 3월 5일', day(3, 5)],
  ['2024-W10', day(3, 4)],
  ['2025-W01', day(12, 30)],
  ['2024-03-05 16:00:00 EST', day(3, 5) + 16 * 3600_000],
  ['Tue Mar 05 2024 01:00:00 GMT+0100 (Central European Standard Time)', day(3, 5)],
  ['31/4/2024', Number.NaN],
  ['Foo 2024', Number.NaN],
])('the date %j', (cell, time) => expect(parseDate(cell, 'dmy')).toBe(time));

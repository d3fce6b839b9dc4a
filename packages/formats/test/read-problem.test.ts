import { compileModel, InputError, variableNames } from '@conepath/model';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parseDecimal } from '../src/bytes/decimal.js';
import { unzlib } from '../src/bytes/inflate.js';
import { readDirection, readProblem, writeProblem } from '../src/index.js';
import { matFile } from './mat-writer.js';
import { plantModel, randomFrom } from './planted-model.js';

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text, order) =>
  Uint8Array.from([...text].flatMap((c) => order([c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8])));
const sample = (format, seed = 5) => writeProblem(compileModel(plantModel(seed).model), { format }).text;
const SEDUMI = { At: { sparse: [[1], [0], [2]] }, b: [[1]], c: [[1, 0, 0]], K: { struct: { l: [[1]], q: [[2]] } } };

describe('numbers', () => {
  it('are read as JavaScript reads them', () => {
    const spellings = fc.stringMatching(/^[+-]?(\d{1,20}(\.\d{0,20})?|\.\d{1,20})([eE][+-]?\d{1,2})?$/);
    const property = fc.property(spellings, (text) => {
      expect(parseDecimal(` ${text}1`, 1, text.length + 1)).toBe(Number(text) + 0);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it.each(['', '-', '.', '1.2.3', '2,5', '1e', '1e+', 'e5', '0x1', '1_0', '--1', 'null', 'Infinity'])(
    'exclude %j',
    (text) => {
      expect(parseDecimal(text, 0, text.length)).toBeNaN();
    },
  );
});

describe.each(['json', 'cbf', 'mps'])('a %s file', (format) => {
  const text = sample(format);

  it.each([
    ['with a byte-order mark and CRLF', utf8(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['with CR and tabs', utf8(text.replaceAll('\n', '\r').replace(/ {2,}/g, '\t'))],
    ['in UTF-16', utf16(`\uFEFF${text}`, (pair) => pair)],
    ['in big-endian UTF-16 with no mark', utf16(text, (pair) => pair.reverse())],
    ['gzipped', gzipSync(utf8(text))],
    [
      'gzipped in two members',
      Uint8Array.from([text.slice(0, 50), text.slice(50)].flatMap((part) => [...gzipSync(utf8(part))])),
    ],
  ])('reads the same %s, whatever its name', (_, bytes) => {
    const { A, b, c } = readProblem(text).problem;
    for (const name of [`A.${format.toUpperCase()}.GZ`, 'notes.txt']) {
      expect(readProblem(bytes, { name })).toMatchObject({ format, problem: { A, b, c } });
    }
  });
});

describe('readProblem', () => {
  it('reads names in Windows-1252', () => {
    const bytes = Uint8Array.from('ROWS\n N o\nCOLUMNS\n caf\xe9 o 1\nENDATA', (c) => c.charCodeAt(0));
    expect(variableNames(readProblem(bytes).problem)).toEqual(['café']);
  });

  it.each([
    ['a.json', '{\n"cones": [3],\n"A": [[1,', /^a.json: line 3: not valid JSON/],
    ['a.json', '{"b": [1],\n"b": [2]}', /line 2: the key "b" appears twice/],
    ['a.json', '{\n"cones": [3],\n"b": [\nNaN],\n"c": [0, 1, 0], "cBar": [0, 0, 1]}', /^a.json: line 4: .*NaN/],
    ['a.json', '[]', /must be an object/],
    ['a.mps', ' \n', /empty/],
    ['a.dat-s', '1\n1\n2', /semidefinite/],
    ['a.lp', 'Minimize\n obj: x', /format is not known.*can write MPS/],
    ['a.csv', 'date,gold\n', /format is not known.*frontier/],
    ['a.mat', '# Created by Octave', /not a MAT file of version 5/],
  ])('refuses %s with %j', (name, text, message) => {
    expect(() => readProblem(utf8(text), { name })).toThrow(message);
  });

  it('never reads other numbers from a damaged or shortened gzip file', () => {
    const packed = gzipSync(utf8(sample('cbf')));
    // The header's time and the trailer's length carry no data.
    for (let at = 10; at < packed.length - 4; at++) {
      const damaged = packed.map((byte, k) => (k === at ? byte ^ 1 : byte));
      expect(() => readProblem(damaged)).toThrow(/damaged or cut off/);
      expect(() => readProblem(packed.subarray(0, at))).toThrow(/damaged or cut off/);
    }
  });

  it('stops inflating at its limit', () => {
    const packed = matFile({ A: [new Array(1000).fill(0)] }, { compress: true }).subarray(136);
    expect(unzlib(packed, 'A', 9000).length).toBeGreaterThan(8000);
    expect(() => unzlib(packed, 'A', 1000)).toThrow(/over the limit/);
  });
});

describe('readDirection', () => {
  it('reads rates by name, and names the file in its refusals', () => {
    expect(readDirection(utf8('\uFEFF{"cost": {"a\\"{": 1}, "rhs": {"a\\"{": -2}}'))).toEqual({
      cost: { 'a"{': 1 },
      rhs: { 'a"{': -2 },
    });
    expect(() => readDirection('{"cost": {"x": "1"}}', { name: 'd.json' })).toThrow(/^d.json: .*"x" must be a finite/);
    expect(() => readDirection('{"cost": {"x": 1, "x": 2}}')).toThrow(/"x" appears twice/);
  });
});

describe('a damaged file', () => {
  const TOKENS = [
    '',
    '-1',
    '0',
    '1e308',
    '-1e308',
    '1e-320',
    '99999999999',
    '0.5',
    'null',
    '$',
    'RHS',
    'QR',
    'v0',
    'COST',
  ];

  function damage(bytes, { int, pick }, isText) {
    const [at, other] = [int(0, bytes.length), int(0, bytes.length)];
    const kind = int(0, isText ? 5 : 2);
    if (kind === 0) return Uint8Array.from([...bytes.subarray(0, at), ...bytes.subarray(int(0, 1) ? other : at + 1)]);
    if (kind <= 2) return bytes.map((byte, k) => (k === at ? pick([0, 255, byte ^ (1 << int(0, 7))]) : byte));
    const parts = new TextDecoder().decode(bytes).split(kind === 3 ? /(?<=\n)/ : /([^\s,:[\]]+)/);
    const place = int(0, parts.length - 1) | (kind === 3 ? 0 : 1);
    parts[place] = kind === 3 ? pick(['', pick(parts), pick(parts) + parts[place]]) : pick(TOKENS);
    return utf8(parts.join(''));
  }

  it.each(['json', 'cbf', 'mps', 'mat'])('in %s gives a sound problem or an InputError', (format) => {
    const runs = Number(process.env.RUNS ?? 1000);
    let accepted = 0;
    const property = fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = randomFrom(seed);
      let bytes = format === 'mat' ? matFile(SEDUMI, { compress: seed % 4 === 0 }) : utf8(sample(format, seed));
      for (let count = random.int(1, 2); count > 0; count--) bytes = damage(bytes, random, format !== 'mat');
      let problem: ReturnType<typeof readProblem>['problem'];
      try {
        problem = readProblem(bytes, { name: `a.${format}`, relax: true }).problem;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      const { free, cones, A, b, c } = problem;
      expect([A.rows, A.cols, cones.reduce((sum, size) => sum + size, free)]).toEqual([b.length, c.length, c.length]);
      expect([A.value, b, c].every((numbers) => numbers.every(Number.isFinite))).toBe(true);
      accepted++;
    });
    fc.assert(property, { numRuns: runs });
    expect(accepted).toBeGreaterThan(runs / 100);
    expect(accepted).toBeLessThan(runs * 0.9);
  });
});

it('tells a result from a problem', () => {
  expect(() => readProblem('{ "status": "complete", "pieces": [] }')).toThrow(/a result, not a problem/);
});

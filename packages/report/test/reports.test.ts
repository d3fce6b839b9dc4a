import { readFileSync } from 'node:fs';
import { fromJSON, InputError } from '@conepath/model';
import { sweep } from '@conepath/parametric';
import { frontier, lasso } from '@conepath/recipes';
import fc from 'fast-check';
import { DOMParser, parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import {
  axisShare,
  axisValue,
  frontierReport,
  frontierText,
  lassoReport,
  lassoText,
  rangingReport,
  reportCSV,
  reportJSON,
  reportTables,
  reportText,
  sweepReport,
} from '../src/index.js';
import { reportHTML, reportPanels, reportSVG } from '../src/pictures/index.js';
import { chooseAxis } from '../src/reports/axis.js';
import { readReport } from '../src/saved/index.js';

const PROBLEM_9 = JSON.parse(readFileSync(new URL('../../../examples/problem-9.json', import.meta.url), 'utf8'));
const [A, B, Y] = [
  [0.02, 0, 0.02, 0],
  [0.05, 0.05, 0.01, 0.01],
  [13, 10, 9, 8],
];
const END = { attained: true, beyond: 'range', untraced: 0 };

function swept(json, options = {}) {
  const problem = fromJSON(json);
  const path = sweep(problem, options);
  return sweepReport(problem, path, { values: [path.at(0.5)] });
}

function ofFrontier(a = 'safe', b = 'bold') {
  const result = frontier({ [a]: A, [b]: B, cash: [0, 0, 0, 0] }, { returns: true });
  const targets = [{ goal: 'sharpe', value: -0.01, portfolio: result.bestSharpe(-0.01) }];
  return frontierReport(result, { title: a, targets, values: [result.path.at(1)] });
}

function ofLasso(a = 'a', b = 'b') {
  const result = lasso({ [a]: A, [b]: B, y: Y }, { target: 'y' });
  return lassoReport(result, { values: [result.path.at(0.1)] });
}

function ofRanging(name = 'chairs') {
  const [down, up] = [
    { slope: -2, limit: -Infinity, linear: false },
    { slope: null, limit: null, linear: null, reason: 'out of time' },
  ];
  return rangingReport({ status: 'partial', objective: 5, variables: [{ name, value: 1, down, up }], rows: [] });
}

/** A path of any size, without solving: variable k leaves zero at the k-th of `cuts`. */
function staircase(cuts, size, gap = -1) {
  const problem = fromJSON({ cones: Array(size).fill(1), A: [], b: [], c: Array(size).fill(1) });
  const labels = (k, here) => Array.from({ length: size }, (_, j) => (j < k ? 'B' : j === k ? here : 'N'));
  const pieces = [...cuts, Infinity].flatMap((hi, k) => [
    k === gap
      ? { kind: 'unresolved', lo: cuts[k - 1], hi, reason: 'out of time' }
      : { kind: 'nonlinearity', lo: cuts[k - 1] ?? 0, hi, partition: labels(k, 'N'), residual: 0 },
    ...(hi < Infinity ? [{ kind: 'transition', lo: hi, hi, partition: labels(k, 'T1'), changes: [], error: 0 }] : []),
  ]);
  const at = (eps) =>
    eps > cuts[gap - 1] && eps < cuts[gap]
      ? { status: 'unresolved', eps, objective: Number.NaN, x: null }
      : {
          status: 'optimal',
          eps,
          objective: -eps,
          x: Float64Array.from({ length: size }, (_, j) => Math.max(0, eps - (cuts[j] ?? eps))),
        };
  const domain = { lo: 0, hi: Infinity, loEnd: END, hiEnd: END };
  return sweepReport(problem, { status: gap < 0 ? 'complete' : 'partial', domain, pieces, counts: {}, at });
}

const KINDS = {
  sweep: () => swept(PROBLEM_9),
  'sweep of one point': () => swept(PROBLEM_9, { from: 0.5, to: 0.5 }),
  'empty sweep': () => swept({ cones: [1], A: [[1]], b: [-1], c: [1], cBar: [1] }),
  'partial sweep': () => staircase([1, 2, 3], 4, 1),
  frontier: ofFrontier,
  lasso: ofLasso,
  ranging: ofRanging,
};

const textsOf = (markup) => [...parseHTML(markup).document.querySelectorAll('text')].map((node) => node.textContent);
const csvRows = (report) =>
  reportCSV(report)
    .trimEnd()
    .split('\r\n')
    .map((line) => line.split(','));

describe.each(Object.entries(KINDS))('a %s', (_, make) => {
  test('is drawn again, byte for byte, from its saved file', () => {
    const report = make();
    const saved = readReport(new TextEncoder().encode(`\ufeff${reportJSON(report)}`));
    expect(reportHTML(saved)).toBe(reportHTML(report));
    expect(reportCSV(saved)).toBe(reportCSV(report));
    expect(JSON.parse(reportJSON(saved))).toEqual(JSON.parse(reportJSON(report)));
    expect(reportHTML(report)).not.toMatch(/NaN|undefined|<script|(?:src|href)="(?!data:)/);
  });
});

describe('CSV', () => {
  test('a sweep has a row for each piece and each value', () => {
    const [header, ...rows] = csvRows(swept(PROBLEM_9));
    expect(header.slice(0, 7)).toEqual(['kind', 'from', 'to', 'eps', 'objective', 'note', 'x0']);
    expect(rows.map(([kind]) => kind)).toEqual([
      'invariancy',
      'transition',
      'nonlinearity',
      'transition',
      'invariancy',
      'value',
    ]);
    expect(rows[5].slice(7, 9).map(Number)).toEqual([
      expect.closeTo(Math.SQRT1_2, 10),
      expect.closeTo(Math.SQRT1_2, 10),
    ]);
  });

  test('a frontier has both ends of a jump, and its weights under their names', () => {
    const [header, ...rows] = csvRows(ofFrontier());
    expect(header.slice(5)).toEqual(['safe', 'bold', 'cash']);
    expect(rows.map(([kind]) => kind)).toEqual(['corner', 'before jump', 'corner', 'corner', 'target', 'target']);
    expect(rows[2].slice(-3).map(Number)).toEqual([expect.closeTo(4 / 7, 9), expect.closeTo(3 / 7, 9), 0]);
  });

  test.each(['=1+1', '+x', '-x', '@SUM(A1)', ' =1'])('the name %j is no formula', (name) => {
    expect(csvRows(ofRanging(name))[1].slice(1, 5)).toEqual([`'${name}`, '1', '-Infinity', '-2']);
  });

  test('quotes protect separators, and a mark announces UTF-8 only when it matters', () => {
    expect(reportCSV(ofRanging('a,"ü"\nb'))).toMatch(/^\ufeffkind.*cost,"a,""ü""\nb",1/s);
    expect(reportCSV(ofRanging())).toMatch(/^kind/);
  });
});

describe('pictures', () => {
  test('a sweep shows its value, its solution and its labels, and where ε goes on', () => {
    const panels = reportPanels(swept(PROBLEM_9));
    expect(panels.map(({ title }) => title)).toEqual(['Optimal value', 'Solution', 'Labels of the cones']);
    expect(textsOf(panels[0].svg)).toEqual(expect.arrayContaining(['2 transition points', '← to −∞', 'to ∞ →']));
    expect(panels[2].svg).toContain('cone 1: B from');
  });

  test('variables that are equal all along share one line', () => {
    expect(textsOf(reportPanels(swept(PROBLEM_9))[1].svg)).toContainEqual(expect.stringMatching(/^x[23] = x[23]$/));
  });

  test('a group lasso has one colour for each group', () => {
    const result = lasso({ a: A, b: B, y: Y }, { target: 'y', groups: { a: 'pair', b: 'pair' } });
    const texts = textsOf(reportPanels(lassoReport(result))[0].svg);
    expect(texts.filter((text) => ['pair', 'a', 'b'].includes(text))).toEqual(['pair']);
  });

  test('a value that falls without bound at an end does not flatten the rest', () => {
    // The value is −1 / 2ε.
    const { curves } = swept({ cones: [3], A: [[1, -1, 0]], b: [1], c: [0, 0, 1], cBar: [0.5, 0.5, 0] });
    const least = Math.min(...curves.objective.filter(Number.isFinite));
    expect(least).toBeLessThan(-10);
    expect(least).toBeGreaterThan(-100);
  });

  test('long ticks get room', () => {
    const margin = (constant) => reportPanels(swept({ ...PROBLEM_9, constant }))[0].plot.left;
    expect(margin(0)).toBeLessThan(60);
    expect(margin(-987654)).toBeGreaterThan(68);
  });

  test('nothing is drawn of a path on which nothing is known', () => {
    const report = swept(PROBLEM_9, { onProgress: () => false });
    expect(reportPanels(report)).toEqual([]);
    expect(reportHTML(report)).toContain('Not fully resolved');
  });

  test('a path without transition points is shown at the scale of its data', () => {
    const disc = { cones: [3], A: [[1, 0, 0]], b: [1], c: [0, 1, 0], cBar: [0, 0, 1e-6] };
    expect(swept(disc).curves.axis).toEqual({ lo: -2e6, hi: 2e6, knee: null });
  });

  test('what is unresolved is said in the picture, and is a gap in each line', () => {
    const report = staircase([1, 2, 3], 4, 1);
    expect(textsOf(reportSVG(report)).join(' ')).toContain('Nothing is claimed for ε from 1 to 2 (out of time)');
    expect(reportPanels(report)[0].svg).toMatch(/<path d="M[^"M]+M[^"M]+"/);
  });

  test('300 transition points and 5,000 variables stay a small picture that says what it leaves out', () => {
    const report = staircase(
      Array.from({ length: 300 }, (_, k) => 1.03 ** k),
      5000,
    );
    const svg = reportSVG(report);
    expect(svg.length).toBeLessThan(1e6);
    expect(textsOf(svg)).toEqual(
      expect.arrayContaining(['ε (log scale)', '300 of 5000 variables move; these are the 80 that move most.']),
    );
    expect(textsOf(svg).length).toBeLessThan(100);
  });

  test('any name stays text', () => {
    const hostile = fc.constantFrom(
      '<script>',
      '</text>',
      '</title>',
      '"',
      "'",
      '&',
      '<img src=x onerror=f()>',
      ']]>',
      '\0',
      '\ud800',
      '__proto__',
    );
    const tags = (markup) => [...parseHTML(markup).document.querySelectorAll('script, img, [onerror]')];
    fc.assert(
      fc.property(fc.string({ unit: hostile, minLength: 1, maxLength: 3 }), (name) => {
        const names = { variables: [name, 'b', 'c', 'd', 'e'], cones: [name, 'other'] };
        for (const report of [swept({ ...PROBLEM_9, names }), ofFrontier(name), ofLasso(name)]) {
          const svg = reportSVG(report);
          expect([...tags(svg), ...tags(reportHTML(report))]).toEqual([]);
          expect(svg.isWellFormed() && !svg.includes('\0')).toBe(true);
          expect(svg).not.toMatch(/&(?!amp;|lt;|gt;|quot;|#39;)/);
        }
      }),
      { numRuns: 6 },
    );
    const page = new DOMParser().parseFromString(reportHTML(ofRanging('<b>&amp;')), 'text/html');
    expect(page.querySelector('td').textContent).toBe('<b>&amp;');
  });

  test('a ranging has no SVG, and a width has limits', () => {
    expect(() => reportSVG(ofRanging())).toThrow(InputError);
    expect(() => reportSVG(ofLasso(), { width: 10 })).toThrow(/width/);
  });

  test('the axis holds every finite cut in order, and can be inverted', () => {
    const cut = fc
      .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -6, max: 6 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    fc.assert(
      fc.property(fc.uniqueArray(cut), (found) => {
        const cuts = found.toSorted((a, b) => a - b);
        const axis = chooseAxis(
          { lo: -Infinity, hi: Infinity },
          [...cuts, Infinity].map((hi) => ({ hi })),
        );
        const shares = [0, ...cuts.map((eps) => axisShare(axis, eps)), 1];
        expect(shares).toEqual(shares.toSorted((a, b) => a - b));
        expect(axisShare(axis, axisValue(axis, 0.3))).toBeCloseTo(0.3, 9);
      }),
    );
  });
});

describe('a saved file that cannot be trusted is refused', () => {
  const changed = (change) => JSON.stringify({ ...JSON.parse(reportJSON(swept(PROBLEM_9))), ...change });
  test.each([
    [() => '{"status":', /cannot be read as JSON/],
    [() => 'null', /not a saved report/],
    [() => changed({ version: 2 }), /version 2/],
    [() => changed({ version: '1' }), /version is not a number/],
    [
      () => changed({ pieces: [{ kind: 'invariancy', lo: 0, hi: 1, partition: ['<b>'] }] }),
      /damaged at pieces.0.partition/,
    ],
    [() => changed({ names: { variables: [], cones: [] } }), /length of a partition/],
  ])('case %#', (text, message) => expect(() => readReport(text())).toThrow(message));

  test.each(Object.entries(KINDS))('any damage to a %s is refused, or does no harm', (_, make) => {
    const text = reportJSON(make());
    const junk = fc.constantFrom(undefined, null, -1, 1e308, 'Infinity', 'x', [], {}, [null]);
    const check = (steps, value) => {
      const saved = JSON.parse(text);
      let [parent, key] = [{ saved }, 'saved'];
      for (const step of steps) {
        const keys = typeof parent[key] === 'object' ? Object.keys(parent[key] ?? {}) : [];
        if (keys.length > 0) [parent, key] = [parent[key], keys[step % keys.length]];
      }
      parent[key] = value;
      try {
        const report = readReport(JSON.stringify(saved));
        expect(reportCSV(report) + reportText(report) + reportHTML(report)).not.toMatch(/undefined|\[object/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const steps = fc.array(fc.noBias(fc.nat()), { minLength: 1, maxLength: 5 });
    fc.assert(fc.property(steps, junk, check), { numRuns: 30 });
  });
});

test('the text and the tables say what changes at each corner and knot', () => {
  expect(frontierText(frontier({ safe: A, bold: B }, { returns: true }))).toMatch(
    /1.1547 +2.3094% +3% +out: safe +bold 100%/,
  );
  expect(frontierText(frontier({ safe: A, bold: B }, { returns: true, minWeight: -0.5 }))).toMatch(
    /at min: safe +bold 150%, safe -50%/,
  );
  expect(lassoText(lasso({ a: A, b: B, y: Y }, { target: 'y' }))).toMatch(/0.801784 +3 +0.0000 +0 +10 +out: b/);
  expect(reportTables(ofRanging())[0].rows).toEqual([['chairs', '1', '-∞', '-2', 'down: curved; up: out of time']]);
});

import { readTable } from '@conepath/formats/table';
import { InputError } from '@conepath/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundsFromTable, frontier } from '../src/index.js';
import { centred, dot, mean, middles, mix, randomColumns, sum } from './data.js';

const returnsOf = (seed, periods, assets) => randomColumns(seed, periods, assets, 0.02);
const ofReturns = (data, options = {}) => frontier(data, { returns: true, ...options });
const cuts = ({ corners }) => corners.map(({ eps }) => eps);
const near = (values, digits = 9) => Array.from(values, (v) => expect.closeTo(v, digits));

/** From the raw returns: the portfolio is feasible, and no shift of weight between two assets gains anything. */
function expectOptimal(data, { eps, x, risk, return: gain }, { minWeight = 0, maxWeight = 1e9 } = {}) {
  const columns = Object.values(data);
  const series = mix(columns, x);
  const deviations = centred(series);
  expect(sum([...x])).toBeCloseTo(1, 10);
  expect(Math.min(...x)).toBeGreaterThanOrEqual(minWeight);
  expect(Math.max(...x)).toBeLessThanOrEqual(maxWeight);
  expect(gain).toBeCloseTo(mean(series), 12);
  expect(risk).toBeCloseTo(Math.sqrt(dot(deviations, deviations) / (series.length - 1)), 12);
  if (risk < 1e-9) return;
  const slopes = columns.map((column) => dot(column, deviations) / (series.length - 1) / risk - eps * mean(column));
  const sell = Math.max(...slopes.filter((_, j) => x[j] > minWeight + 1e-10));
  const buy = Math.min(...slopes.filter((_, j) => x[j] < maxWeight - 1e-10));
  expect(sell - buy).toBeLessThan(1e-9 * (1 + eps));
}

function expectFrontier(data, options = {}) {
  const result = ofReturns(data, options);
  expect(result.path.status).toBe('complete');
  expect(cuts(result)).toEqual([
    0,
    ...result.path.pieces.filter(({ kind }) => kind === 'transition').map(({ lo }) => lo),
  ]);
  const portfolios = [...result.corners, ...middles(result.path).map(result.at), ...result.curve(20).flat()];
  for (const portfolio of portfolios) expectOptimal(data, portfolio, options);
  return result;
}

// Uncorrelated, with means 0.01 and 0.03 and variances 4e-4 / 3 and 16e-4 / 3.
const TWO = { safe: [0.02, 0, 0.02, 0], bold: [0.05, 0.05, 0.01, 0.01] };
const BOLD_RISK = 0.04 / Math.sqrt(3);

describe('two assets, in closed form', () => {
  test('the corners', () => {
    const { corners } = ofReturns(TWO);
    expect(corners).toHaveLength(2);
    expect(corners[0]).toMatchObject({ eps: 0, enters: ['safe', 'bold'], return: expect.closeTo(0.014, 12) });
    expect([...corners[0].x]).toEqual(near([0.8, 0.2], 12));
    expect(corners[1]).toMatchObject({ eps: expect.closeTo(BOLD_RISK / 0.02, 10), leaves: ['safe'] });
    expect(corners[1].weights).toEqual({ safe: 0, bold: expect.closeTo(1, 12) });
  });

  test('targets', () => {
    const { atRisk, atReturn, bestSharpe } = ofReturns(TWO);
    expect([...atReturn(0.02).x]).toEqual(near([0.5, 0.5]));
    expect([...atRisk(Math.sqrt(5e-4 / 3)).x]).toEqual(near([0.5, 0.5]));
    expect([...atReturn(-1).x]).toEqual(near([0.8, 0.2]));
    expect([...atRisk(1).x]).toEqual(near([0, 1]));
    // Weights in proportion to excess return over variance.
    expect([...bestSharpe(0).x]).toEqual(near([4 / 7, 3 / 7]));
    expect(bestSharpe(0.02)).toMatchObject({ sharpe: expect.closeTo(0.01 / BOLD_RISK, 10), weights: { safe: 0 } });
    expect(() => atRisk(0.001)).toThrow(/the least is 0.0103/);
    expect(() => atReturn(0.04)).toThrow(/the greatest is 0.03/);
    expect(() => bestSharpe(0.03001)).toThrow(/no portfolio earns more/);
  });

  test('a target off the traced part is not answered', () => {
    const { atReturn, atRisk, bestSharpe } = ofReturns(TWO, { from: 0.1, to: 0.2 });
    expect([atReturn(0), atReturn(0.029), atRisk(1), bestSharpe(0)]).toEqual([null, null, null, null]);
  });

  test('annualizing scales return, risk and ε', () => {
    const last = ofReturns(TWO, { annualize: 4 }).corners[1];
    expect([last.return, last.risk, last.eps]).toEqual(near([0.12, 2 * BOLD_RISK, BOLD_RISK / 0.04]));
  });

  test('a constant price gives a straight stretch from cash to the best Sharpe ratio', () => {
    const result = expectFrontier({ ...TWO, cash: [0, 0, 0, 0] });
    const [first, jump] = result.corners;
    expect(first).toMatchObject({ risk: 0, weights: { cash: expect.closeTo(1, 12) } });
    expect([...jump.x]).toEqual(near([4 / 7, 3 / 7, 0]));
    expect(jump.before.risk).toBe(0);
    expect([...result.atRisk(jump.risk / 2).x]).toEqual(near([2 / 7, 1.5 / 7, 0.5]));
    expect(result.bestSharpe(0).sharpe).toBeCloseTo(1 / jump.eps, 8);
    expect(result.bestSharpe(-0.01).sharpe).toBe(Infinity);
  });
});

describe('every portfolio is optimal', () => {
  const seeds = fc.nat();
  test.each([
    ['long only', 30, 8, {}],
    ['with a cap that fills exactly', 30, 8, { maxWeight: 0.25 }],
    ['with both bounds', 30, 8, { minWeight: 0.02, maxWeight: 0.3 }],
    ['with short sales', 30, 5, { minWeight: -0.2, maxWeight: 0.9 }],
    ['with more assets than periods', 6, 14, {}],
  ])('%s', (_, periods, assets, options) => {
    fc.assert(
      fc.property(seeds, (seed) => void expectFrontier(returnsOf(seed, periods, assets), options)),
      { numRuns: 10 },
    );
  });

  test('no portfolio of the frontier beats the best Sharpe ratio', () => {
    const check = (seed) => {
      const result = ofReturns(returnsOf(seed, 30, 6));
      const rate = result.corners.at(-1).return - 0.01;
      const ratios = result.curve(400)[0].map((portfolio) => (portfolio.return - rate) / portfolio.risk);
      const lead = result.bestSharpe(rate).sharpe - Math.max(...ratios);
      expect(lead).toBeGreaterThan(-1e-12);
      expect(lead).toBeLessThan(1e-3);
    };
    fc.assert(fc.property(seeds, check), { numRuns: 10 });
  });

  test('duplicates share a holding and change no corner', () => {
    const data = returnsOf(3, 30, 5);
    const result = expectFrontier({
      ...data,
      ...Object.fromEntries(Object.entries(data).map(([name, v]) => [`${name}'`, v])),
    });
    expect(cuts(result)).toEqual(near(cuts(ofReturns(data))));
    for (const { weights } of result.corners) expect(weights.c0).toBe(weights["c0'"]);
    expect(result.warnings[0]).toMatch(/"c0", "c0'" have the same returns/);
  });

  test.each([
    ['one asset', { risk: TWO.safe }, {}, [1]],
    ['only cash', { a: [0, 0, 0] }, {}, [1]],
    ['caps that add up to 1', TWO, { maxWeight: 0.5 }, [0.5, 0.5]],
    ['a fixed weight', TWO, { bounds: { ' SAFE': { min: 0.3, max: 0.3 } } }, [0.3, 0.7]],
  ])('%s is a frontier of one portfolio', (_, data, options, weights) => {
    expect(ofReturns(data, options).corners.map(({ x }) => [...x])).toEqual([near(weights)]);
  });
});

test('beside an asset with next to no risk, every corner is fully invested and none is a jump', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const cash = randomColumns(100 + seed, 30, 1, 2e-7).c0.map((v) => v - 0.001);
    const { corners } = ofReturns({ ...returnsOf(seed, 30, 1), cash });
    for (const { x, before } of corners) expect([sum([...x]), before]).toEqual([expect.closeTo(1, 12), undefined]);
  }
});

describe('from a table of prices', () => {
  const ROWS = [
    '2024-01-01,100,50',
    '2024-01-02,110,45',
    '2024-01-03,99,54',
    '2024-01-04,99,',
    '2024-01-05,90,50',
    '2024-01-06,99,55',
  ];
  const table = (rows, header = 'Date,A,B') => readTable([header, ...rows].join('\n'));

  test('rows are sorted by date, and a missing price drops the two periods that it touches', () => {
    const { assets, periods, warnings } = frontier(table(ROWS.toReversed()));
    expect(periods).toEqual({ used: 3, dropped: 2 });
    expect(assets.map((asset) => asset.return)).toEqual(near([0.1 / 3, 0.2 / 3], 14));
    expect(warnings).toEqual([expect.stringMatching(/dropped 2 of 5 periods.*"B"/)]);
  });

  test('a column that numbers the rows, or holds text, is no asset', () => {
    const rows = ROWS.map((row, k) => `${2019 - k},${row.slice(11)},fine`);
    const { assets, warnings } = frontier(table(rows, 'Year,A,B,Note'), { exclude: ['b'] });
    expect(assets.map(({ name }) => name)).toEqual(['A']);
    expect(warnings).toEqual([expect.stringMatching(/no numbers: "Note"/)]);
  });

  test.each([
    ['caldt', (k) => `2024010${k + 1}`],
    ['TradeDate', (k) => `${45292 + k}`],
    ['Date', (k) => `${2024 + k / 12}`],
    ['Date', (k) => ['10.2023', '11.2023', '12.2023', '01.2024', '02.2024', '03.2024'][k]],
  ])('dates that are numbers order the rows under %s, and are no asset (%#)', (name, dateOf) => {
    const rows = ROWS.map((row, k) => dateOf(k) + row.slice(10)).toReversed();
    expect(frontier(table(rows, `${name},A,B`)).assets).toEqual(frontier(table(ROWS)).assets);
  });

  test('a running number beside the dates is no asset', () => {
    const rows = ROWS.map((row, k) => `${k + 1},${row}`);
    expect(frontier(table(rows, 'No,Date,A,B')).assets).toEqual(frontier(table(ROWS)).assets);
  });

  test('dates that cannot be read are refused, unless they are excluded', () => {
    const unread = table(ROWS.map((row, k) => `${k + 1} Thermidor${row.slice(10)}`));
    expect(() => frontier(unread)).toThrow(/"1 Thermidor" is not a date.*--exclude/);
    expect(frontier(unread, { exclude: ['date'] }).assets).toEqual(frontier(table(ROWS)).assets);
  });

  test('a cap that was meant as a percentage earns a warning', () => {
    expect(ofReturns(TWO, { maxWeight: 60 }).warnings).toEqual([expect.stringMatching(/1 is 100%/)]);
  });

  test('bounds come from a table', () => {
    expect(boundsFromTable(readTable('asset,Min,max\nA,10%,\nB,,0.5'))).toEqual({ A: { min: 0.1 }, B: { max: 0.5 } });
    expect(() => boundsFromTable(readTable('asset,cap\nA,1'))).toThrow(/not "cap"/);
    expect(boundsFromTable(readTable('max,ticker,note\n0.5,0700,new\n0.4,0005,'))).toEqual({
      '0700': { max: 0.5 },
      '0005': { max: 0.4 },
    });
    expect(() => boundsFromTable(readTable('asset,max\nA,1\n,1'))).toThrow(/line 3: column "asset" is empty/);
  });

  test.each([
    [[...ROWS, '2024-01-02,1,1'], {}, /line 8: the date 2024-01-02 is repeated from line 3/],
    [[...ROWS, '2024-01-07,1,0'], {}, /line 8, column "B": the price 0 is not positive/],
    [[...ROWS, '2024-01-07,1,halted'], {}, /"halted" is not a number/],
    [[...ROWS, ',1,1'], {}, /line 8: the date is missing/],
    [['01/02/2024,1,2', '02/01/2024,2,3', '03/01/2024,3,5'], {}, /--date-order/],
    [ROWS.slice(0, 2), {}, /at least 2 complete periods/],
    [ROWS, { maxWeight: 0.4 }, /greatest weights of the 2 assets add up to 0.8/],
    [ROWS, { minWeight: 0.6 }, /add up to 1.2/],
    [ROWS, { bounds: { C: { max: 1 } } }, /no column "C"/],
    [ROWS, { annualize: 0 }, /annualize/],
    [ROWS, { to: -1 }, /negative/],
  ])('refusal %#', (rows, options, message) => {
    expect(() => frontier(table(rows), options)).toThrow(message);
    expect(() => frontier(table(rows), options)).toThrow(InputError);
  });
});

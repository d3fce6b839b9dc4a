import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, sandbox } from './command.js';

const { cwd, run, json, write } = sandbox();
const read = (name) => readFileSync(join(cwd, name), 'utf8');

describe('frontier', () => {
  test('takes bounds, targets and the flags of a sweep', () => {
    const bounds = write('bounds.csv', 'asset;max\ngold;5%');
    const flags = `--annualize=weekly --max-weight=40% --bounds=${bounds} --target-risk=10% --risk-free=0.02 --eval=1 --verify`;
    const { status, corners, targets, values, names, verification } = json(`frontier examples/prices.csv ${flags}`);
    expect(status).toBe('complete');
    expect(Math.max(...corners.map(({ weights }) => weights.Gold))).toBe(0.05);
    expect(corners.at(-1).weights).toMatchObject({ Technology: 0.4, Energy: 0.4, Bonds: 0 });
    expect(targets).toMatchObject([{ goal: 'risk', portfolio: { risk: expect.closeTo(0.1, 12) } }, { goal: 'sharpe' }]);
    expect(values[0].objective).toBeCloseTo(values[0].risk - values[0].return, 10);
    expect(values[0].x).toEqual(names.variables.map((name) => values[0].weights[name]));
    expect(verification.disagreements).toEqual([]);
  });

  test('an ambiguous date is refused with the flag that settles it', () => {
    const file = write('dates.csv', 'Date,A,B\n01/02/2024,1,2\n02/01/2024,2,3\n03/01/2024,3,2\n03/02/2024,5,4');
    expect(run(`frontier ${file}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line 2.*--date-order=dmy/),
    });
    const meanOfA = (order) => json(`frontier ${file} --date-order=${order}`).assets[0].return;
    expect(meanOfA('mdy')).toBeCloseTo((1 + 1 / 2 + 2 / 3) / 3, 12);
    expect(meanOfA('dmy')).toBeCloseTo((1 / 2 - 2 / 3 + 4) / 3, 12);
  });
});

test('lasso takes groups and leaves columns out', () => {
  const { knots, predictors } = json(
    'lasso examples/houses.csv --target=PRICE --groups=examples/house-groups.csv --exclude=age,garden',
  );
  expect(predictors).toHaveLength(8);
  expect(knots.flatMap(({ leaves }) => leaves).sort()).toEqual(['distance', 'district', 'garage', 'size']);
});

describe('--out and report', () => {
  test.each([
    'sweep examples/problem-32.json',
    'frontier examples/prices.csv --target-return=0.2%',
    'lasso examples/houses.csv --target=price',
    'ranging examples/workshop.mps',
  ])('%s is saved and drawn again', (line) => {
    const kinds = line.startsWith('ranging') ? ['csv', 'html'] : ['csv', 'html', 'SVG'];
    const outs = (name) => kinds.map((kind) => `--out=${name}.${kind}`).join(' ');
    expect(run(`${line} --out=saved.json ${outs('first')}`)).toMatchObject({ status: 0, stderr: '' });
    expect(run(`report saved.json ${outs('again')}`)).toMatchObject({ status: 0, stderr: '' });
    for (const kind of kinds) expect(read(`again.${kind}`)).toBe(read(`first.${kind}`));
  });

  test.each([
    ['frontier examples/prices.csv --out=./examples/prices.csv', /overwrite an input/],
    ['frontier examples/prices.csv --out=picture.png', /extension must be one of/],
    ['frontier examples/prices.csv --out=nowhere/page.html', /cannot write/],
    ['ranging examples/workshop.mps --out=picture.svg', /extension must be one of/],
    ['report examples/problem-9.json --out=picture.svg', /not a saved report/],
  ])('%s is refused before any work', (line, message) => {
    expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(existsSync(join(cwd, 'picture.svg'))).toBe(false);
    expect(read('examples/prices.csv')).toBe(readFileSync(join(root, 'examples/prices.csv'), 'utf8'));
  });
});

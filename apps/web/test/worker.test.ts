import { expect, test } from 'vitest';
import { inFormWords, numberOf, ratesOf } from '../src/worker/settings.js';

test('fields are numbers only if all of them is', () => {
  expect(numberOf({ maxWeight: ' 25 %' }, 'maxWeight')).toBe(0.25);
  expect(numberOf({ maxWeight: ' ' }, 'maxWeight')).toBeUndefined();
  expect(() => numberOf({ maxWeight: '2,5' }, 'maxWeight')).toThrow(/Greatest weight: "2,5"/);
  expect(ratesOf({ cost: 'x[1,2]=1, y = -2' }, 'cost')).toEqual({ 'x[1,2]': 1, y: -2 });
  expect(() => ratesOf({ cost: 'x=1,5' }, 'cost')).toThrow(/name=rate/);
});

test("a message names the form's field in place of a flag", () => {
  expect(inFormWords('Give --date-order=dmy, --returns or --other.')).toBe(
    'Give “Date order: dmy”, “The file holds returns, not prices” or --other.',
  );
});

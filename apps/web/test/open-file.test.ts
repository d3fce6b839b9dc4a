import { expect, test } from 'vitest';
import { openFile } from '../src/page/open-file.js';

test.each([
  ['Tag;A\n31.01.2024;1', 'frontier'],
  ['Month,A\n2024-01,1', 'frontier'],
  ['Quarter,A\n2024Q1,1', 'frontier'],
  ['built,price\n2024,1', 'lasso'],
])('the table %j is taken for a %s', async (text, task) => {
  expect((await openFile(new File([text], 'table.csv'))).task).toBe(task);
});

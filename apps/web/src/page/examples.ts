import type { Job, Settings, Task } from '../protocol.js';

const FILES = import.meta.glob<string>('../../../../examples/*.{json,mps,csv}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const contentOf = (name: string): string => FILES[`../../../../examples/${name}`];

function example(title: string, name: string, task: Task, settings: Settings = {}): Job & { readonly title: string } {
  return { title, name, content: contentOf(name), task, settings };
}

export const EXAMPLES = [
  example('Efficient frontier of weekly prices', 'prices.csv', 'frontier', { annualize: '52', riskFree: '2%' }),
  example('Lasso path of house prices', 'houses.csv', 'lasso', { target: 'price' }),
  example('Group lasso path of house prices', 'houses.csv', 'lasso', {
    target: 'price',
    groups: contentOf('house-groups.csv'),
  }),
  example('A workshop’s linear program', 'workshop.mps', 'sweep', { cost: 'desks=1' }),
  ...['9', '10', '13', '31', '32', '32b'].map((id) =>
    example(`Problem (${id}) of Mohammad-Nezhad and Terlaky`, `problem-${id}.json`, 'sweep'),
  ),
];

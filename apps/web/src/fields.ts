import type { Setting, Task } from './protocol.js';

export interface Field {
  readonly label: string;
  readonly tasks: readonly Task[];
  /** A check box, several lines of text, or the values of a menu. Default: one line of text. */
  readonly control?: 'check' | 'lines' | readonly string[];
  readonly hint?: string;
  readonly wide?: boolean;
}

const TABLES: readonly Task[] = ['frontier', 'lasso'];

/** In the order of the form. */
export const FIELDS: Readonly<Record<Setting, Field>> = {
  cost: { label: 'Costs that move', tasks: ['sweep'], hint: 'name=1, other=-2', wide: true },
  rhs: { label: 'Right-hand sides that move', tasks: ['sweep'], hint: 'row=1', wide: true },
  target: { label: 'Column to predict', tasks: ['lasso'], hint: 'the last column of numbers', wide: true },
  groups: { label: 'Groups', tasks: ['lasso'], control: 'lines', hint: 'column,group', wide: true },
  annualize: { label: 'Periods in a year', tasks: ['frontier'], hint: '252, 52, 12' },
  riskFree: { label: 'Risk-free rate', tasks: ['frontier'], hint: 'none' },
  minWeight: { label: 'Least weight', tasks: ['frontier'], hint: '0%' },
  maxWeight: { label: 'Greatest weight', tasks: ['frontier'], hint: 'none' },
  targetRisk: { label: 'Target risk', tasks: ['frontier'], hint: 'none' },
  targetReturn: { label: 'Target return', tasks: ['frontier'], hint: 'none' },
  from: { label: 'Least ε', tasks: ['sweep', ...TABLES], hint: 'no limit' },
  to: { label: 'Greatest ε', tasks: ['sweep', ...TABLES], hint: 'no limit' },
  exclude: { label: 'Exclude columns', tasks: TABLES, hint: 'name, other' },
  encoding: { label: 'Encoding', tasks: TABLES, hint: 'detected' },
  decimal: { label: 'Decimal mark', tasks: TABLES, control: ['point', 'comma'] },
  dateOrder: { label: 'Date order', tasks: TABLES, control: ['dmy', 'mdy', 'ymd'] },
  returns: { label: 'The file holds returns, not prices', tasks: ['frontier'], control: 'check', wide: true },
  relax: { label: 'Drop integrality', tasks: ['sweep'], control: 'check', wide: true },
};

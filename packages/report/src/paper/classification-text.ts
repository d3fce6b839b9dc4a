import { coneNames, type Problem } from '@conepath/model';
import type { Classification } from '@conepath/parametric';
import { formatNumber } from '../text/number.js';
import { partitionText } from '../text/partition.js';
import { paragraphs, table } from '../text/table.js';

const VERDICTS: Record<Classification['verdict'], string> = {
  transition: 'is a transition point',
  nonlinearity: 'lies in a nonlinearity interval',
  invariancy: 'lies in an invariancy interval',
  unresolved: 'is unresolved',
};

/** The most quantities whose derivatives are listed. */
const MAX_TESTS = 12;

/** The text that `conepath classify` prints. */
export function classificationText(problem: Problem, result: Classification): string {
  const { eps, verdict, partition, method, reason } = result;
  const lines = [
    `ε = ${formatNumber(eps, 15)} ${VERDICTS[verdict]}`,
    ...(partition ? [`Partition: ${partitionText(partition)}`] : []),
    `Method: ${method}`,
    reason,
  ];
  return paragraphs(lines.join('\n'), testsText(problem, result));
}

function testsText(problem: Problem, { tests }: Classification): string {
  if (tests.length === 0) return '';
  const names = coneNames(problem);
  const rows = tests.map(({ cone, quantity, derivatives, noise }) => ({
    title: [names[cone], quantity],
    values: derivatives.map((value, k) => (Math.abs(value) > noise[k] ? formatNumber(value, 6) : '0')),
  }));
  const moves = ({ values }: (typeof rows)[number]): number => Number(values.some((value) => value !== '0'));
  const shown = rows.toSorted((a, b) => moves(b) - moves(a)).slice(0, MAX_TESTS);
  const orders = tests[0].derivatives.map((_, k) => (k === 0 ? 'order 1' : String(k + 1)));
  return [
    table(
      ['cone', 'quantity', ...orders],
      shown.map(({ title, values }) => [...title, ...values]),
    ),
    ...(shown.length < rows.length ? [`and ${rows.length - shown.length} more`] : []),
    "A derivative that the data's rounding could explain is shown as 0; --json gives all as computed.",
  ].join('\n');
}

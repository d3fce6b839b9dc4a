import type { CoefficientRange, RangeSide, Ranging } from '@conepath/parametric';
import { formatNumber } from './number.js';
import { paragraphs, table } from './table.js';

const DIGITS = 8;

/** A ranging as the text that `conepath ranging` prints. */
export function rangingText({ status, objective, reason, variables, rows }: Ranging): string {
  if (status === 'infeasible' || status === 'unbounded') return `The problem is ${status}, so it has no ranges.`;
  if (objective === null) return `Unresolved: ${reason}`;
  const sides = [...variables, ...rows].flatMap(({ down, up }) => [down, up]);
  return paragraphs(
    `Objective: ${formatNumber(objective, 12)}`,
    rangeTable('variable', 'cost', variables),
    rangeTable('row', 'rhs', rows),
    legend(sides).join('\n'),
  );
}

function rangeTable(noun: string, coefficient: string, ranges: readonly CoefficientRange[]): string {
  if (ranges.length === 0) return '';
  return table(
    [noun, coefficient, 'limit down', 'slope down', 'slope up', 'limit up'],
    ranges.map(({ name, value, down, up }) => [
      name,
      formatNumber(value, DIGITS),
      limitText(down),
      slopeText(down),
      slopeText(up),
      limitText(up),
    ]),
  );
}

function limitText({ limit }: RangeSide): string {
  return limit === null ? '?' : formatNumber(limit, DIGITS);
}

function slopeText({ slope, linear, reason }: RangeSide): string {
  if (slope === null) return reason === undefined ? 'none' : '?';
  return `${formatNumber(slope, DIGITS)}${linear === false ? ' ~' : ''}`;
}

/** Explains only the marks that appear. */
function legend(sides: readonly RangeSide[]): string[] {
  const reasons = new Set(sides.flatMap(({ reason }) => reason ?? []));
  return [
    sides.length > 0 &&
      'A slope is the change of the objective for each unit that the coefficient rises. It holds up to the limit on its side.',
    sides.some(({ linear }) => linear === false) &&
      '~     the piece is curved: the slope holds only at the start, and the partition up to the limit',
    sides.some(({ slope, reason }) => slope === null && reason === undefined) &&
      'none  any move that way leaves no optimum',
    ...Array.from(reasons, (reason) => `?     not known: ${reason}`),
  ].filter((line) => line !== false);
}

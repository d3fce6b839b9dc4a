import type { IntervalResult, Iterate, WalkEnd } from '@conepath/parametric';
import { counted, formatNumber } from '../text/number.js';
import { partitionText } from '../text/partition.js';
import { paragraphs, table } from '../text/table.js';

/** Of a long walk, this many rows are shown at each end. */
const SHOWN_ROWS = 6;

const ENDS: Record<WalkEnd, string> = {
  converged: 'the last was within the tolerance',
  'no step': 'no further step is possible',
  'iteration limit': 'the iteration limit was reached, so the interval may go on',
  stopped: 'the work was stopped',
};

const SOURCES: Record<IntervalResult['connectivity'], string> = {
  exact: 'no step passes a root of the exact description of this partition',
  numerical: 'no step passes a transition point of the sweep',
  off: 'a step may have passed a transition point',
};

/** The result of Algorithm 1 as the text that `conepath interval` prints. */
export function intervalText(result: IntervalResult): string {
  if (!result.partition) return verdictLine(result);
  const { partition, connectivity } = result;
  return paragraphs(
    [
      verdictLine(result),
      `Partition: ${partitionText(partition)}`,
      `Connectivity: ${connectivity} (${SOURCES[connectivity]})`,
    ].join('\n'),
    walkText('Backward', result.backward, result.backwardEnd),
    walkText('Forward', result.forward, result.forwardEnd),
  );
}

function verdictLine({ verdict, reason, eps, lo, hi }: IntervalResult): string {
  const at = `ε = ${formatNumber(eps, 15)}`;
  if (verdict === 'unresolved') return `Unresolved at ${at}: ${reason}`;
  if (verdict === 'discontinuity') {
    return `The optimal set is discontinuous at ${at} (Corollary 1). That need not be a transition point: classify tells.`;
  }
  const kind = verdict === 'invariancy' ? 'an invariancy' : 'a nonlinearity';
  return `${at} lies in ${kind} interval that holds [${formatNumber(lo)}, ${formatNumber(hi)}]`;
}

function walkText(name: string, iterates: readonly Iterate[], end: WalkEnd): string {
  const rows = iterates.map(({ eps, delta, sigmaMin, optimality, violation, halvings }, k) => [
    String(k),
    formatNumber(eps),
    ...[delta, sigmaMin, optimality, violation].map((value) => value.toExponential(2)),
    halvings > 0 ? String(halvings) : '',
  ]);
  const hidden = rows.length - 2 * SHOWN_ROWS;
  if (hidden > 1) rows.splice(SHOWN_ROWS, hidden, ['…']);
  return [
    `${name}: ${counted(iterates.length - 1, 'step')}; ${ENDS[end]}${hidden > 1 ? '. --json gives every row' : ''}`,
    table(['k', 'ε', 'δ', 'σ_min', 'optimality', 'violation', 'halvings'], rows),
  ].join('\n');
}

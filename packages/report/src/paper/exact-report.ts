import type { Problem } from '@conepath/model';
import type { ExactNumber, ExactPath, Proof } from '@conepath/parametric';
import { type SweepExtras, type SweepJSON, sweepJSON } from '../result-json.js';
import { formatNumber } from '../text/number.js';
import { partitionText } from '../text/partition.js';
import { sweepText } from '../text/sweep-text.js';
import { paragraphs, table } from '../text/table.js';

export type ExactJSON = Omit<SweepJSON, 'domain' | 'pieces'> & Omit<ExactPath, 'at'>;

/** The object that `conepath exact --json` prints: the sweep's, with the exact numbers. Write it with `jsonText`. */
export function exactJSON(problem: Problem, path: ExactPath, extras: SweepExtras = {}): ExactJSON {
  const { domain, pieces, proposal, agreesWithSweep } = path;
  return { ...sweepJSON(problem, path, extras), domain, pieces, proposal, agreesWithSweep };
}

/** A proved path as the text that `conepath exact` prints. */
export function exactText(problem: Problem, path: ExactPath, extras: SweepExtras = {}): string {
  const rows = exactCuts(path).map(({ role, eps, exact }) => [role, formatNumber(eps, 17), exact.description]);
  return paragraphs(
    sweepText(problem, path, extras),
    rows.length > 0 ? table(['point', 'nearest double', 'exact value'], rows) : '',
    standing(path).join('\n'),
  );
}

/** The domain's finite ends and the transition points, in order. */
export function exactCuts({
  domain,
  pieces,
}: Pick<Proof, 'domain' | 'pieces'>): { role: string; eps: number; exact: ExactNumber }[] {
  return [
    ...(domain?.exactLo ? [{ role: 'lower end', eps: domain.lo, exact: domain.exactLo }] : []),
    ...pieces.flatMap((piece) =>
      piece.kind === 'transition' ? { role: 'transition', eps: piece.lo, exact: piece.exact } : [],
    ),
    ...(domain?.exactHi ? [{ role: 'upper end', eps: domain.hi, exact: domain.exactHi }] : []),
  ];
}

function standing({ status, proposal, agreesWithSweep }: ExactPath): string[] {
  const listed = (what: string, partitions: Proof['proposal']['missed']): string[] =>
    partitions.length > 0 ? [`${what}: ${partitions.map(partitionText).join('; ')}`] : [];
  const proved =
    status === 'partial' ? 'Every piece but the unresolved ones is proved' : 'The domain and the pieces are proved';
  return [
    `${proved} in exact arithmetic. Objective values and solutions are the sweep's, in floating point.`,
    ...(agreesWithSweep === false ? ['The sweep found other pieces, so do not rely on its values.'] : []),
    ...listed('Proposed by the sweep, but optimal nowhere', proposal.refuted),
    ...listed('Not proposed by the sweep', proposal.missed),
  ];
}

import type { CoefficientRange, RangeSide, Ranging } from '@conepath/parametric';
import type { FrontierJSON, LassoJSON, Target } from '../recipe-json.js';
import type { SweepJSON } from '../result-json.js';
import { counted, formatNumber } from '../text/number.js';
import type { Report } from './report.js';

type Traced = Pick<SweepJSON, 'status' | 'domain' | 'pieces' | 'verification'>;

export const percent = (share: number, digits = 4): string => `${formatNumber(100 * share, digits)}%`;

/** The first `most` entries, and how many more there are. */
export function listed(entries: readonly string[], most: number, separator = ', '): string {
  const shown = entries.slice(0, most).join(separator);
  return entries.length > most ? `${shown} and ${entries.length - most} more` : shown;
}

export function perPeriod({ annualize }: Pick<FrontierJSON, 'annualize'>): string {
  return annualize === 1 ? 'per period' : 'per year';
}

/** An asset goes in and out only if its least weight is 0. */
export function cornerChanges(
  { assets }: Pick<FrontierJSON, 'assets'>,
  { enters, leaves, reachesMax, leavesMax }: FrontierJSON['corners'][number],
  most: number,
): string {
  const bounded = new Set(assets.filter(({ minWeight }) => minWeight !== 0).map(({ name }) => name));
  const [free, held] = [false, true].map(
    (has) => (names: readonly string[]) => names.filter((name) => bounded.has(name) === has),
  );
  return changes(
    {
      in: free(enters),
      out: free(leaves),
      'at min': held(leaves),
      'off min': held(enters),
      'at max': reachesMax,
      'off max': leavesMax,
    },
    most,
  );
}

export function knotChanges({ enters, leaves }: LassoJSON['knots'][number], most: number): string {
  return changes({ in: enters, out: leaves }, most);
}

function changes(lists: Readonly<Record<string, readonly string[]>>, most: number): string {
  return Object.entries(lists)
    .flatMap(([verb, names]) => (names.length > 0 ? `${verb}: ${listed(names, most)}` : []))
    .join('; ');
}

export function targetName({ goal, value }: Pick<Target, 'goal' | 'value'>): string {
  const words = { risk: 'risk at most', return: 'return at least', sharpe: 'best Sharpe ratio over' };
  return `${words[goal]} ${percent(value)}`;
}

/** What a reader must know before trusting the result: gaps in the path, and disagreements that a check found. */
export function cautions({ pieces, status, verification }: Traced): string[] {
  const gaps = pieces.flatMap((piece) =>
    piece.kind === 'unresolved'
      ? `ε from ${formatNumber(piece.lo, 6)} to ${formatNumber(piece.hi, 6)} (${piece.reason})`
      : [],
  );
  const doubts = (verification?.disagreements ?? []).map(
    ({ eps, message }) => `ε = ${formatNumber(eps, 6)} (${message})`,
  );
  return [
    ...(status === 'partial'
      ? [`Not fully resolved${gaps.length > 0 ? `. Nothing is claimed for ${listed(gaps, 3, '; ')}` : ''}.`]
      : []),
    ...(doubts.length > 0 ? [`An independent solve disagrees at ${listed(doubts, 3, '; ')}.`] : []),
  ];
}

export function frontierSummary(json: FrontierJSON): string {
  const { corners, assets, periods, annualize } = json;
  const dropped = periods.dropped > 0 ? ` (${periods.dropped} dropped for missing values)` : '';
  const unit = annualize === 1 ? 'per period' : `per year of ${annualize} periods`;
  return `${counted(corners.length, 'corner portfolio')} of ${counted(assets.length, 'asset')}, from ${periods.used} periods${dropped}. Risk and return are ${unit}.`;
}

export function lassoSummary({ knots, predictors, rows, target }: LassoJSON): string {
  const groups = new Set(predictors.map(({ group }) => group)).size;
  const grouped = groups < predictors.length ? ` in ${counted(groups, 'group')}` : '';
  const dropped = rows.dropped > 0 ? ` (${rows.dropped} dropped for missing values)` : '';
  return `${counted(knots.length, 'knot')} for ${target} on ${counted(predictors.length, 'column')}${grouped}, from ${rows.used} rows${dropped}.`;
}

function sweepSummary({ status, domain, pieces }: Traced): string {
  if (status === 'empty') return 'The domain is empty: at every ε of the range the problem is infeasible or unbounded.';
  if (!domain) return 'The domain is not known.';
  if (domain.lo === domain.hi) return `The domain is the single point ε = ${formatNumber(domain.lo)}.`;
  const transitions = pieces.filter(({ kind }) => kind === 'transition').length;
  return `${counted(transitions, 'transition point')} for ε from ${formatNumber(domain.lo, 6)} to ${formatNumber(domain.hi, 6)}.`.replaceAll(
    ' -',
    ' −',
  );
}

function rangingSummary({ status, objective, reason, variables, rows }: Ranging): string {
  if (status === 'infeasible' || status === 'unbounded') return `The problem is ${status}, so it has no ranges.`;
  if (objective === null) return `No optimum was found${reason ? `: ${reason}` : ''}.`;
  const ranges = `${counted(variables.length, 'cost')} and ${counted(rows.length, 'right-hand side')}`;
  return `The optimal value is ${formatNumber(objective)}, with ranges for ${ranges}. A slope is a one-sided derivative of the optimal value, and a limit is where the piece on that side ends.`;
}

function sideNote({ slope, linear, reason }: RangeSide): string {
  return reason ?? (slope === null ? 'no optimum' : linear === false ? 'curved' : '');
}

/** Which sides of a range are not known, have no optimum, or have a slope that holds only at their start. */
export function rangingNote({ down, up }: CoefficientRange): string {
  return Object.entries({ down: sideNote(down), up: sideNote(up) })
    .flatMap(([side, note]) => (note ? `${side}: ${note}` : []))
    .join('; ');
}

/** A report in a sentence or two, and what its reader must be warned of. */
export function reportSummary(report: Report): { text: string; cautions: string[]; notes: readonly string[] } {
  if (report.kind === 'ranging') {
    const isOpen = report.status === 'partial' || report.status === 'unresolved';
    return { text: rangingSummary(report), cautions: isOpen ? ['Not fully resolved.'] : [], notes: [] };
  }
  if (report.kind === 'sweep') return { text: sweepSummary(report), cautions: cautions(report), notes: [] };
  const text = report.kind === 'frontier' ? frontierSummary(report) : lassoSummary(report);
  return { text, cautions: cautions(report), notes: report.warnings };
}

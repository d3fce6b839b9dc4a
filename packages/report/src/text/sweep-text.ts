import { coneNames, type Label, type Problem, variableNames } from '@conepath/model';
import type {
  Domain,
  DomainEnd,
  LabelChange,
  Path,
  PathPoint,
  Piece,
  TransitionPiece,
  Verification,
} from '@conepath/parametric';
import type { SweepExtras } from '../result-json.js';
import { counted, digitsToTellApart, formatNumber } from './number.js';
import { partitionKey, partitionText } from './partition.js';
import { paragraphs, table } from './table.js';
import { vectorTable } from './vectors.js';

/** The most changes that are listed for one transition point. */
const MAX_CHANGES = 5;

type EpsFormat = (eps: number) => string;

/** A path as the text that `conepath sweep` prints: its domain, and a table that says what changes where. */
export function sweepText(problem: Problem, path: Path, { values = [], verification }: SweepExtras = {}): string {
  const format = epsFormat(path);
  return paragraphs(
    path.domain ? [headline(path), ...domainLines(path.domain, path.pieces, format)].join('\n') : withoutDomain(path),
    path.pieces.length > 0 ? piecesText(problem, path, format) : '',
    valuesText(problem, values),
    verification ? verificationText(verification) : '',
  );
}

function withoutDomain({ status }: Path): string {
  return status === 'empty'
    ? 'The domain is empty: at every ε of the range the problem is infeasible or unbounded.'
    : 'Partial path: no ε with a finite optimal value was found.';
}

/** Keeps close cuts apart, and shows one that is within its error of 0 as 0. */
function epsFormat({ pieces }: Path): EpsFormat {
  const digits = digitsToTellApart(pieces.flatMap(({ lo, hi }) => [lo, hi]));
  const zero = pieces.find((piece) => piece.kind === 'transition' && Math.abs(piece.lo) <= piece.error);
  return (eps) => formatNumber(eps === zero?.lo ? 0 : eps, digits);
}

function headline({ status, pieces }: Path): string {
  const count = (kind: Piece['kind']): number => pieces.filter((piece) => piece.kind === kind).length;
  const parts = [
    counted(count('transition'), 'transition point'),
    ...(['invariancy', 'nonlinearity', 'unresolved'] as const)
      .filter((kind) => count(kind) > 0)
      .map((kind) => counted(count(kind), kind === 'unresolved' ? 'unresolved piece' : `${kind} interval`)),
  ];
  return `${status === 'complete' ? 'Complete' : 'Partial'} path: ${parts.join(', ')}`;
}

function domainLines({ lo, hi, loEnd, hiEnd }: Domain, pieces: readonly Piece[], format: EpsFormat): string[] {
  const span = lo === hi ? `ε = ${format(lo)} only` : `ε from ${format(lo)} to ${format(hi)}`;
  const isOpen =
    [loEnd, hiEnd].some(({ beyond }) => beyond === 'unknown') ||
    [pieces[0], pieces.at(-1)].some((piece) => piece?.kind === 'unresolved');
  const doubt = isOpen ? 'not settled, but within ' : '';
  return [
    `Domain: ${doubt}${span}`,
    ...endLines('Below', format(lo), lo, loEnd),
    ...endLines('Above', format(hi), hi, hiEnd),
  ];
}

function endLines(side: string, shown: string, eps: number, { beyond, attained, untraced }: DomainEnd): string[] {
  if (!Number.isFinite(eps)) return [];
  const sentences = [
    beyond === 'unknown' && `${side} ${shown} nothing is known.`,
    (beyond === 'infeasible' || beyond === 'unbounded') && `${side} ${shown} the problem is ${beyond}.`,
    attained === false && `At ${shown} the optimum is not attained.`,
    untraced > 0 && `The last ${formatNumber(untraced, 2)} before it is not traced.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [`  ${sentences.join(' ')}`] : [];
}

function piecesText(problem: Problem, path: Path, format: EpsFormat): string {
  const used = new Set<Label>();
  const rows = path.pieces.flatMap((piece) => {
    const span = piece.lo === piece.hi ? format(piece.lo) : `(${format(piece.lo)}, ${format(piece.hi)})`;
    if (piece.kind === 'unresolved') return [[span, piece.kind, '', '', piece.reason]];
    const { partition } = piece;
    for (const label of partition) used.add(label);
    const labels = partitionText(partition);
    if (piece.kind !== 'transition') return [[span, piece.kind, '', labels]];
    const [first, ...rest] = changeLines(piece);
    const objective = formatNumber(path.at(piece.lo).objective);
    return [[span, piece.kind, objective, labels, first], ...rest.map((line) => ['', '', '', '', line])];
  });
  return paragraphs(
    table(['ε', 'piece', 'objective', 'labels', 'what happens'], rows),
    partitionKey(used, coneNames(problem)),
  );
}

/** Changes that last come before those that hold at the point alone. */
function changeLines({ changes }: TransitionPiece): string[] {
  const isLasting = ({ before, after }: LabelChange): number => Number(before !== after);
  const ordered = changes.toSorted((one, other) => isLasting(other) - isLasting(one));
  const shown = ordered.length > MAX_CHANGES ? ordered.slice(0, MAX_CHANGES - 1) : ordered;
  const lines = shown.map(({ description, before, at, after }) => `${description} (${before} → ${at} → ${after})`);
  return shown === ordered ? lines : [...lines, `and ${changes.length - shown.length} more; --json gives all`];
}

function valuesText(problem: Problem, values: readonly PathPoint[]): string {
  if (values.length === 0) return '';
  const rows = values.map((point) => [
    formatNumber(point.eps, 15),
    point.status,
    formatNumber(point.objective),
    point.status === 'optimal' ? formatNumber(point.slope) : '',
  ]);
  const columns = values.flatMap(({ eps, x }) => (x ? { title: `ε = ${formatNumber(eps)}`, entries: x } : []));
  return paragraphs(
    table(['ε', 'status', 'objective', 'slope'], rows),
    vectorTable('variable', variableNames(problem), columns),
  );
}

export function verificationText({ checked, inconclusive, disagreements }: Verification): string {
  return [
    `Independent solves: ${checked} checked, ${inconclusive} inconclusive, ${counted(disagreements.length, 'disagreement')}`,
    ...disagreements.map(({ eps, message }) => `  At ε = ${formatNumber(eps, 15)}: ${message}`),
  ].join('\n');
}

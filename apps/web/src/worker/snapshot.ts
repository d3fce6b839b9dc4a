import type { Piece } from '@conepath/parametric';
import type { Snapshot } from '../protocol.js';
import { plain } from './format.js';
import type { Result } from './tasks.js';

const MAX_ENTRIES = 20;
const MAX_LABELS = 24;
/** A value under this share of the largest is rounding, and is shown as 0. */
const ROUNDING = 1e-12;

function describe(piece: Piece | undefined, status: string): string {
  if (!piece) return status === 'optimal' ? 'An end of the domain' : `The problem is ${status} here`;
  if (piece.kind === 'unresolved') return `Unresolved: ${piece.reason}`;
  if (piece.kind === 'transition')
    return `Transition point: ${piece.changes
      .slice(0, 3)
      .map(({ description }) => description)
      .join('; ')}`;
  return `${piece.kind === 'invariancy' ? 'Invariancy' : 'Nonlinearity'} interval from ${plain(piece.lo)} to ${plain(piece.hi)}`;
}

/** All variables if they are few, so that no row moves while ε does; otherwise the largest. */
function entriesOf({ report, format }: Result, x: Float64Array): Pick<Snapshot, 'entries' | 'omitted'> {
  const largest = x.reduce((size, v) => Math.max(size, Math.abs(v)), 0);
  const cleaned = x.map((v) => (Math.abs(v) > ROUNDING * largest ? v : 0));
  const candidates = [...x.keys()].filter((j) => x.length <= MAX_ENTRIES || cleaned[j] !== 0);
  const shown = candidates
    .toSorted((i, j) => Math.abs(x[j]) - Math.abs(x[i]))
    .slice(0, MAX_ENTRIES)
    .sort((i, j) => i - j);
  const counts = Object.entries({ smaller: candidates.length - shown.length, 'at zero': x.length - candidates.length });
  return {
    entries: shown.map((j) => ({
      name: report.names.variables[j],
      text: format(cleaned[j]),
      share: cleaned[j] / (largest || 1),
    })),
    omitted: counts.flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : [])).join(' and '),
  };
}

/** Each cone's label if the cones are few, and otherwise how many have each. */
function labelsOf(piece: Piece | undefined, names: readonly string[]): Snapshot['labels'] {
  if (!piece || piece.kind === 'unresolved') return [];
  const { partition } = piece;
  if (partition.length <= MAX_LABELS) return partition.map((label, cone) => ({ name: names[cone], label }));
  return [...new Set(partition)].sort().map((label) => {
    const count = partition.filter((other) => other === label).length;
    return { name: count === 1 ? names[partition.indexOf(label)] : `${count} cones`, label };
  });
}

export function snapshotAt(result: Result, eps: number): Snapshot {
  const { pieces, names } = result.report;
  const { status, objective } = result.path.at(eps);
  const point = result.at(eps);
  const piece = pieces.find(({ lo, hi }) => (lo === hi ? eps === lo : lo < eps && eps < hi));
  return {
    piece: describe(piece, status),
    facts: [['objective', plain(objective)], ...(point?.facts ?? [])],
    ...(point ? entriesOf(result, point.x) : { entries: [], omitted: '' }),
    labels: labelsOf(piece, names.cones),
    risk: point?.risk ?? null,
    x: result.drawable && point ? point.x : null,
  };
}

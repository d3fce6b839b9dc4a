import type { PaperFigures, PaperResults, PaperTable } from '@conepath/parametric';
import { formatNumber } from '../text/number.js';
import { partitionText } from '../text/partition.js';
import { paragraphs, table } from '../text/table.js';
import { exactCuts } from './exact-report.js';

/** Breaks a note into lines about as wide as the tables. */
const wrapped = (note: string): string => note.replace(/(.{1,90})(?: |$)/g, '$1\n').trimEnd();

const SOURCE =
  'A. Mohammad-Nezhad and T. Terlaky, "On the sensitivity of the optimal partition for parametric second-order conic optimization"';

/** The recomputed tables and partitions as the text that `conepath paper` prints. */
export function paperText({ status, tables, derivatives, partitions }: PaperResults): string {
  return paragraphs(
    `${SOURCE}\nEach computed column is followed by the published one. * marks a figure that differs in a printed digit.`,
    ...tables.map(iteratesText),
    derivativesText(derivatives),
    ...partitions.map(piecesText),
    status === 'partial' ? 'The work was stopped, so some figures are missing.' : '',
  );
}

/** With the digits that the paper prints. */
function printed(column: keyof PaperFigures, value: number | null | undefined): string {
  return (column === 'eps' ? value?.toFixed(6) : value?.toExponential(2)) ?? '';
}

function iteratesText({ table: number, problem, direction, rows, note }: PaperTable): string {
  const cells = rows.map(({ k, computed, published }) => [
    String(k),
    ...(['eps', 'delta', 'sigmaMin', 'distance'] as const).flatMap((column) => {
      const [ours, theirs] = [computed, published].map((figures) => printed(column, figures?.[column]));
      return [ours, ours && theirs && ours !== theirs ? `${theirs} *` : theirs];
    }),
  ]);
  const header = ['k', ...['ε', 'δ', 'σ_min', 'distance'].flatMap((title) => [title, 'paper'])];
  return [
    `Table ${number}: Algorithm 1 ${direction} on problem (${problem})`,
    table(header, cells),
    wrapped(note),
  ].join('\n');
}

function derivativesText({ problem, rows, note }: PaperResults['derivatives']): string {
  const cells = rows.map(({ order, computed, published }) => [
    String(order),
    computed?.toExponential(1) ?? '',
    published.toExponential(1),
  ]);
  return [
    `Table 5: the derivatives of v at 0 on problem (${problem})`,
    table(['order', 'derivative', 'paper'], cells),
    wrapped(note),
  ].join('\n');
}

function piecesText({ problem, published, computed }: PaperResults['partitions'][number]): string {
  const cuts = exactCuts(computed);
  const spell = (eps: number): string =>
    cuts.find((cut) => cut.eps === eps)?.exact.closedForm ?? formatNumber(eps).replace(/^-/, '−');
  const cells = computed.pieces.map((piece) => [
    piece.lo === piece.hi ? spell(piece.lo) : `(${spell(piece.lo)}, ${spell(piece.hi)})`,
    piece.kind,
    piece.kind === 'unresolved' ? '' : partitionText(piece.partition),
  ]);
  return [
    `Problem (${problem}), in exact arithmetic`,
    table(['ε', 'piece', 'partition'], cells),
    `The paper: ${published}`,
  ].join('\n');
}

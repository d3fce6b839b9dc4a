import type { Piece } from '@conepath/parametric';
import * as Plot from '@observablehq/plot';
import { axisShare, axisValue } from '../reports/axis.js';
import type { PathReport } from '../reports/report.js';
import { counted, formatNumber } from '../text/number.js';
import { drawAlongEps } from './along-eps.js';
import { legible, shorten } from './markup.js';
import { clampTo, pixelOf } from './scales.js';
import { FONT_SIZE, LABELS } from './theme.js';
import type { Frame, Panel } from './types.js';

type Mark = keyof typeof LABELS;

/** A stretch with one label. With `lo` = `hi` it is a label that holds at a transition point alone. */
interface Run {
  readonly row: number;
  readonly label: Mark;
  readonly lo: number;
  hi: number;
}

/** Up to this many cones get a named row each. More get thin rows, and past `MAX_ROWS` only some are drawn. */
const NAMED_ROWS = 40;
const MAX_ROWS = 160;
const ROW = { named: 18, thin: 2 };
const LETTERS = 20;

const labelOf = (piece: Piece, cone: number): Mark => (piece.kind === 'unresolved' ? '?' : piece.partition[cone]);

/** The cones to draw: all if they are few, and otherwise those whose label changes, by where it first does. */
export function chooseCones({ pieces, names }: PathReport): { cones: number[]; changing: number } {
  const [first, ...rest] = pieces.flatMap((piece) => (piece.kind === 'unresolved' ? [] : [piece.partition]));
  const changing = new Set<number>();
  for (const partition of rest) {
    for (let cone = 0; cone < partition.length; cone++) if (partition[cone] !== first[cone]) changing.add(cone);
  }
  const few = NAMED_ROWS / 3;
  if (names.cones.length <= few || changing.size === 0)
    return { cones: [...names.cones.slice(0, few).keys()], changing: changing.size };
  const stride = Math.max(1, changing.size / MAX_ROWS);
  const all = [...changing];
  return { cones: all.slice(0, MAX_ROWS).map((_, k) => all[Math.floor(k * stride)]), changing: all.length };
}

export const hasNamedRows = (cones: readonly number[]): boolean => cones.length <= NAMED_ROWS;

function runsOf({ pieces, curves: { axis } }: PathReport, cone: number, row: number): Run[] {
  const runs: Run[] = [];
  for (const piece of pieces) {
    const [label, last] = [labelOf(piece, cone), runs.at(-1)];
    if (last?.label === label) last.hi = clampTo(axis, piece.hi);
    else runs.push({ row, label, lo: clampTo(axis, piece.lo), hi: clampTo(axis, piece.hi) });
  }
  return runs;
}

export function labelPanel(
  report: PathReport,
  frame: Frame,
  { cones, changing }: ReturnType<typeof chooseCones>,
): Panel {
  const { names, curves } = report;
  const named = hasNamedRows(cones);
  const runs = cones.flatMap((cone, row) => runsOf(report, cone, row));
  const pixel = (eps: number): number => pixelOf(frame, curves.axis, eps);
  const spans = runs.filter(({ lo, hi }) => hi > lo);
  const points = runs.filter(({ lo, hi, label }) => hi === lo && (named || label === '?'));
  const wide = named ? spans.filter(({ lo, hi }) => pixel(hi) - pixel(lo) > LETTERS) : [];
  const fill = ({ label }: Run): string => LABELS[label].fill;
  const title = ({ row, label, lo, hi }: Run): string => {
    const where = lo === hi ? `at ${formatNumber(lo, 6)}` : `from ${formatNumber(lo, 6)} to ${formatNumber(hi, 6)}`;
    return legible(`${names.cones[cones[row]]}: ${label} ${where}`);
  };
  const rows = { y1: 'row', y2: ({ row }: Run) => row + 1, fill, title: named ? title : undefined };
  const middle = ({ row }: Run): number => row + 0.5;
  const present = new Set([...spans, ...points].map(({ label }) => label));
  return drawAlongEps(frame, report, {
    title: 'Labels of the cones',
    note: labelNote(names.cones.length, changing, cones.length),
    key: (Object.keys(LABELS) as Mark[])
      .filter((label) => present.has(label))
      .map((label) => ({ name: `${label}: ${LABELS[label].meaning}`, colour: LABELS[label].fill, shape: 'box' })),
    height: cones.length * (named ? ROW.named : Math.max(ROW.thin, Math.floor(300 / cones.length))),
    y: { domain: [cones.length, 0], axis: null },
    marks: [
      Plot.rect(spans, { ...rows, x1: 'lo', x2: 'hi', insetBottom: named ? 2 : 0, shapeRendering: 'crispEdges' }),
      Plot.text(wide, {
        x: ({ lo, hi }: Run) => axisValue(curves.axis, (axisShare(curves.axis, lo) + axisShare(curves.axis, hi)) / 2),
        y: middle,
        dy: -1,
        text: 'label',
        fill: ({ label }: Run) => LABELS[label].text,
      }),
      Plot.rect(points, {
        ...rows,
        x1: 'lo',
        x2: 'hi',
        insetLeft: -2.5,
        insetRight: -2.5,
        insetBottom: named ? 2 : 0,
        stroke: 'white',
        strokeWidth: 0.75,
      }),
      Plot.text(named ? cones : [], {
        y: (_, row) => row + 0.5,
        text: (cone: number) => shorten(names.cones[cone], frame.left - 8, FONT_SIZE - 1),
        frameAnchor: 'left',
        textAnchor: 'end',
        dx: -6,
        dy: -1,
      }),
    ],
  });
}

function labelNote(total: number, changing: number, shown: number): string {
  if (shown === total && shown <= NAMED_ROWS) return '';
  if (changing === 0) return `No label changes; these are the first ${shown} of ${total} cones.`;
  const rows = shown < changing ? `${shown} of them are drawn, evenly chosen` : 'each has a row';
  return `${changing} of ${counted(total, 'cone')} ${changing === 1 ? 'changes' : 'change'}; ${rows}, in the order of first change.`;
}

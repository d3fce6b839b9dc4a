import * as Plot from '@observablehq/plot';
import type { PathReport } from '../reports/report.js';
import { formatNumber } from '../text/number.js';
import { legible } from './markup.js';
import { drawPanel, type PanelSpec } from './panel.js';
import { clampTo, epsCaptions, epsScale } from './scales.js';
import { INK, MUTED, PIECE_FILLS } from './theme.js';
import type { Frame, KeyEntry, Panel } from './types.js';

type Point = readonly [eps: number, value: number];
export type Band = { kind: keyof typeof PIECE_FILLS; lo: number; hi: number };

/** With fewer pixels than this for each, transition points get small marks. */
const ROOMY = 12;

/** A panel along ε. `domain` is that of the values. */
export function drawAlongEps(
  frame: Frame,
  { curves: { axis }, domain }: PathReport,
  spec: Pick<PanelSpec, 'title' | 'note' | 'key' | 'height'> & { y: Plot.ScaleOptions; marks: Plot.Markish[] },
): Panel {
  const marks = [...spec.marks, domain && epsCaptions(axis, domain)];
  return drawPanel(frame, { ...spec, quantity: 'eps', axis, options: { x: epsScale(frame, axis), y: spec.y, marks } });
}

/** Neighbours of one kind are one band, or 300 pieces would draw as seams. */
export function bandsOf({ pieces, curves: { axis } }: PathReport): Band[] {
  const bands: Band[] = [];
  for (const { kind, lo, hi } of pieces) {
    if (kind === 'transition') continue;
    const last = bands.at(-1);
    if (last?.kind === kind) last.hi = clampTo(axis, hi);
    else bands.push({ kind, lo: clampTo(axis, lo), hi: clampTo(axis, hi) });
  }
  return bands;
}

/** The outline keeps an unresolved piece visible however narrow it is. */
export function unresolvedMark(bands: readonly Band[]): Plot.Markish {
  const { unresolved } = PIECE_FILLS;
  const gaps = bands.filter(({ kind }) => kind === 'unresolved');
  return Plot.rect(gaps, { x1: 'lo', x2: 'hi', fill: unresolved, stroke: unresolved, strokeWidth: 2 });
}

export const bandKey = (kind: Band['kind']): KeyEntry => ({
  name: kind === 'unresolved' ? kind : `${kind} interval`,
  colour: PIECE_FILLS[kind],
  shape: 'box',
});

export function transitionsOf(
  { pieces, curves }: PathReport,
  frame: Frame,
): { points: { eps: number; value: number; title: string }[]; roomy: boolean } {
  let next = 0;
  const points = pieces.flatMap((piece) => {
    if (piece.kind !== 'transition') return [];
    // The optimal value is continuous, and a sample lies just beside each transition point.
    while (next < curves.eps.length - 1 && curves.eps[next] < piece.lo) next++;
    const changes = piece.changes.slice(0, 3).map(({ description }) => description);
    return {
      eps: piece.lo,
      value: curves.objective[next],
      title: legible([`ε = ${formatNumber(piece.lo)}`, ...changes].join('; ')),
    };
  });
  return { points, roomy: points.length * ROOMY < frame.right - frame.left };
}

export function transitionMark({ points, roomy }: ReturnType<typeof transitionsOf>): Plot.Markish {
  if (roomy) return Plot.ruleX(points, { x: 'eps', stroke: MUTED, strokeOpacity: 0.3, title: 'title' });
  const tick = { draw: (path: CanvasPath): void => void [path.moveTo(0, 0), path.lineTo(0, -8)] };
  return Plot.dot(points, { x: 'eps', frameAnchor: 'bottom', symbol: tick, stroke: INK, strokeWidth: 0.6 });
}

/**
 * Without the inner points of level stretches, which most variables of a large path consist of.
 * With `hideZero` a stretch at zero is a gap, so that lines end on the axis and do not pile up along it.
 */
export function linePoints(eps: readonly number[], values: readonly number[], hideZero = false): Point[] {
  return eps.flatMap((at, k): Point[] => {
    const [before = values[k], here, after = values[k]] = [values[k - 1], values[k], values[k + 1]];
    if (before !== here || here !== after) return [[at, here]];
    if (hideZero && here === 0) return values[k - 2] === 0 ? [] : [[at, Number.NaN]];
    return k === 0 || k === eps.length - 1 ? [[at, here]] : [];
  });
}

export function lineMark(
  points: readonly Point[],
  style: { stroke: string; strokeWidth: number; strokeDasharray?: string; title?: () => string },
): Plot.Markish {
  return points.length === 1 ? Plot.dot(points, { fill: style.stroke, r: 4 }) : Plot.line(points, style);
}

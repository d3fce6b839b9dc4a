import * as Plot from '@observablehq/plot';
import type { PathReport, Series } from '../reports/report.js';
import { listed } from '../reports/words.js';
import { counted, formatNumber } from '../text/number.js';
import { legible } from './markup.js';
import { drawPanel, type Frame, type KeyEntry, type Panel, type PanelSpec } from './panel.js';
import { clampTo, epsCaptions, epsScale, paddedRange, valueAxis } from './scales.js';
import { FAINT, INK, LINE_COLOURS, MUTED, PIECE_FILLS } from './theme.js';

type Point = readonly [eps: number, value: number];
type Band = { kind: keyof typeof PIECE_FILLS; lo: number; hi: number };

/** With fewer pixels than this for each, transition points get small marks. */
const ROOMY = 12;
/** Lines that are never further apart than this share of the picture's height coincide. */
const COINCIDING = 1e-9;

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
function bandsOf({ pieces, curves: { axis } }: PathReport): Band[] {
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
function unresolvedMark(bands: readonly Band[]): Plot.Markish {
  const { unresolved } = PIECE_FILLS;
  const gaps = bands.filter(({ kind }) => kind === 'unresolved');
  return Plot.rect(gaps, { x1: 'lo', x2: 'hi', fill: unresolved, stroke: unresolved, strokeWidth: 2 });
}

const bandKey = (kind: Band['kind']): KeyEntry => ({
  name: kind === 'unresolved' ? kind : `${kind} interval`,
  colour: PIECE_FILLS[kind],
  shape: 'box',
});

function transitionsOf(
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

function transitionMark({ points, roomy }: ReturnType<typeof transitionsOf>): Plot.Markish {
  if (roomy) return Plot.ruleX(points, { x: 'eps', stroke: MUTED, strokeOpacity: 0.3, title: 'title' });
  const tick = { draw: (path: CanvasPath): void => void [path.moveTo(0, 0), path.lineTo(0, -8)] };
  return Plot.dot(points, { x: 'eps', frameAnchor: 'bottom', symbol: tick, stroke: INK, strokeWidth: 0.6 });
}

/**
 * Without the inner points of level stretches, which most variables of a large path consist of.
 * With `hideZero` a stretch at zero is a gap, so that lines end on the axis and do not pile up along it.
 */
function linePoints(eps: readonly number[], values: readonly number[], hideZero = false): Point[] {
  return eps.flatMap((at, k): Point[] => {
    const [before = values[k], here, after = values[k]] = [values[k - 1], values[k], values[k + 1]];
    if (before !== here || here !== after) return [[at, here]];
    if (hideZero && here === 0) return values[k - 2] === 0 ? [] : [[at, Number.NaN]];
    return k === 0 || k === eps.length - 1 ? [[at, here]] : [];
  });
}

function lineMark(
  points: readonly Point[],
  style: { stroke: string; strokeWidth: number; strokeDasharray?: string; title?: () => string },
): Plot.Markish {
  return points.length === 1 ? Plot.dot(points, { fill: style.stroke, r: 4 }) : Plot.line(points, style);
}

const OBJECTIVES = {
  sweep: '',
  frontier: 'The least risk − ε · return.',
  lasso: 'The least ‖residual‖ + ε · penalty.',
};

export function valuePanel(report: PathReport, frame: Frame): Panel {
  const { eps, objective } = report.curves;
  const bands = bandsOf(report);
  const transitions = transitionsOf(report, frame);
  const { points, roomy } = transitions;
  const marker: KeyEntry = {
    name: counted(points.length, 'transition point'),
    colour: INK,
    shape: roomy ? 'ring' : 'tick',
  };
  return drawAlongEps(frame, report, {
    title: 'Optimal value',
    note: OBJECTIVES[report.kind],
    key: [...[...new Set(bands.map(({ kind }) => kind))].sort().map(bandKey), ...(points.length > 0 ? [marker] : [])],
    height: 190,
    y: valueAxis(paddedRange(objective, 0.08)),
    marks: [
      Plot.rect(bands, { x1: 'lo', x2: 'hi', fill: ({ kind }: Band) => PIECE_FILLS[kind] }),
      unresolvedMark(bands),
      transitionMark(transitions),
      lineMark(linePoints(eps, objective), { stroke: INK, strokeWidth: 2 }),
      roomy ? Plot.dot(points, { x: 'eps', y: 'value', r: 3, fill: 'white', stroke: INK, title: 'title' }) : null,
    ],
  });
}

/** Lines that coincide all along are one line with all their names, or the upper one would hide the others. */
function mergeCoinciding(series: readonly Series[]): Series[] {
  const [least, most] = paddedRange(series.flatMap(({ values }) => values));
  const sets: Series[][] = [];
  for (const entry of series) {
    const home = sets.find(
      ([{ values }]) => !values.some((v, k) => Math.abs(v - entry.values[k]) > COINCIDING * (most - least)),
    );
    if (home) home.push(entry);
    else sets.push([entry]);
  }
  return sets.map((set) => ({
    name: listed(
      set.map(({ name }) => name),
      3,
      ' = ',
    ),
    values: set[0].values,
  }));
}

/** The first lines get a colour each, solid and then dashed. The rest are grey. */
export function solutionPanel(report: PathReport, frame: Frame): Panel {
  const { eps, moving, series: sampled } = report.curves;
  const series = mergeCoinciding(sampled);
  const named = series.slice(0, series.length <= 2 * LINE_COLOURS.length ? undefined : LINE_COLOURS.length);
  const isSparse =
    report.kind === 'lasso' || (series.length > named.length && series.some(({ values }) => values.includes(0)));
  const grey = series.slice(named.length);
  const key = named.map(
    ({ name }, k): KeyEntry => ({
      name,
      colour: LINE_COLOURS[k % LINE_COLOURS.length],
      shape: k < LINE_COLOURS.length ? 'line' : 'dashed',
    }),
  );
  const line = ({ name, values }: Series, stroke: string, strokeWidth: number, dashed = false): Plot.Markish =>
    lineMark(linePoints(eps, values, isSparse), {
      stroke,
      strokeWidth,
      strokeDasharray: dashed ? '5 3' : undefined,
      title: () => legible(name),
    });
  const bands = bandsOf(report);
  return drawAlongEps(frame, report, {
    title: report.kind === 'lasso' ? 'Coefficients' : 'Solution',
    note: solutionNote(report.kind, report.names.variables.length, moving, sampled.length),
    key: [
      ...key,
      ...(grey.length > 0 ? [{ name: `${grey.length} others`, colour: FAINT, shape: 'line' } as const] : []),
      ...(bands.some(({ kind }) => kind === 'unresolved') ? [bandKey('unresolved')] : []),
    ],
    height: 260,
    y: valueAxis(paddedRange([...series.flatMap(({ values }) => values), ...(isSparse ? [0] : [])])),
    marks: [
      unresolvedMark(bands),
      transitionMark(transitionsOf(report, frame)),
      isSparse ? Plot.ruleY([0], { stroke: MUTED }) : null,
      grey.map((entry) => line(entry, FAINT, 0.8)),
      // Earlier lines are wider and lie below, so that lines that coincide for a stretch both show.
      named.map((entry, k) => line(entry, key[k].colour, 2.6 - (1.1 * k) / named.length, key[k].shape === 'dashed')),
    ],
  });
}

function solutionNote(kind: PathReport['kind'], total: number, moving: number, shown: number): string {
  const noun = kind === 'lasso' ? 'coefficient' : 'variable';
  const unit = kind === 'lasso' ? 'Each column is scaled to unit norm. ' : '';
  if (shown === total) return unit;
  if (moving === 0) return `${unit}No ${noun} moves; these are the first ${shown} of ${total}.`;
  const move = `${moving} of ${counted(total, noun)} ${moving === 1 ? 'moves' : 'move'}`;
  return `${unit}${move}${moving > shown ? `; these are the ${shown} that move most` : ''}.`;
}

import * as Plot from '@observablehq/plot';
import type { PathReport } from '../reports/report.js';
import { counted } from '../text/number.js';
import {
  type Band,
  bandKey,
  bandsOf,
  drawAlongEps,
  lineMark,
  linePoints,
  transitionMark,
  transitionsOf,
  unresolvedMark,
} from './along-eps.js';
import { paddedRange, valueAxis } from './scales.js';
import { INK, PIECE_FILLS } from './theme.js';
import type { Frame, KeyEntry, Panel } from './types.js';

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

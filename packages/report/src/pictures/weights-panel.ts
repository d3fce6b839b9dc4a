import * as Plot from '@observablehq/plot';
import type { FrontierReport, Series } from '../reports/report.js';
import { counted } from '../text/number.js';
import { drawAlongRisk, NAME_WIDTH, riskAxis } from './frontier-panel.js';
import { legible, shorten, textWidth } from './markup.js';
import { paddedRange, pixelOf } from './scales.js';
import { BANDS, FONT_SIZE, INK, OTHERS, type Swatch } from './theme.js';
import type { Frame, Panel } from './types.js';

const HEIGHT = 200;

interface Band extends Swatch {
  readonly name: string;
  readonly points: readonly { risk: number; from: number; to: number }[];
}

/** Long weights are stacked up from zero and short ones down, so that an asset that changes sides has a band on each. */
function stack(risks: readonly number[], layers: readonly (Series & Swatch)[], side: 1 | -1): Band[] {
  const level = risks.map(() => 0);
  return layers
    .filter(({ values }) => values.some((weight) => weight * side > 0))
    .map(({ values, ...layer }) => ({
      ...layer,
      points: risks.map((risk, k) => {
        const from = level[k];
        level[k] += side * Math.max(side * values[k], 0);
        return { risk, from, to: level[k] };
      }),
    }));
}

/** A band's name amid its thickest part, if it fits there. */
function bandName(
  { name, points, text: fill }: Band,
  pixel: (risk: number) => number,
  pixelsPerWeight: number,
): Plot.Markish {
  const text = shorten(name, NAME_WIDTH, FONT_SIZE - 1);
  const half = textWidth(text, FONT_SIZE - 1) / 2 + 3;
  const known = points.filter(({ risk }) => !Number.isNaN(risk)).map((point) => ({ ...point, x: pixel(point.risk) }));
  const spots = known
    .filter(({ x }) => x - half >= known[0].x && x + half <= known[known.length - 1].x)
    .map(({ risk, x }) => {
      const under = known.filter((other) => Math.abs(other.x - x) <= half);
      const low = Math.max(...under.map(({ from, to }) => Math.min(from, to)));
      const high = Math.min(...under.map(({ from, to }) => Math.max(from, to)));
      return { risk, middle: (low + high) / 2, room: (high - low) * pixelsPerWeight };
    });
  const enough = Math.max(FONT_SIZE, 0.6 * Math.max(...spots.map(({ room }) => room)));
  const roomy = spots.filter(({ room }) => room >= enough);
  const best = roomy[Math.floor(roomy.length / 2)];
  return best ? Plot.text([best], { x: 'risk', y: 'middle', text: () => text, fill }) : null;
}

export function weightsPanel(report: FrontierReport, frame: Frame): Panel {
  const { series, others } = report.curve;
  const axis = riskAxis(report);
  // A frontier of one portfolio is drawn as a bar.
  const isBar = new Set(report.curve.risk).size === 1;
  const halfBar = (axis.hi - axis.lo) / 30;
  const risks = isBar ? [report.curve.risk[0] - halfBar, report.curve.risk[0] + halfBar] : report.curve.risk;
  const layer = (name: string, values: readonly number[], swatch: Swatch): Series & Swatch => ({
    name,
    values: isBar ? [values[0], values[0]] : values,
    ...swatch,
  });
  // In the order in which they peak, so that the bands flow one way.
  const peak = ({ values }: Series): number => values.reduce((best, v, k) => (v > values[best] ? k : best), 0);
  const layers = series
    .toSorted((a, b) => peak(b) - peak(a))
    .map(({ name, values }, k) => layer(name, values, BANDS[k % BANDS.length]));
  const rest = counted(others.count, 'other');
  const bands = [
    ...stack(risks, [...layers, layer(rest, others.long, OTHERS)], 1),
    ...stack(risks, [...layers, layer(rest, others.short, OTHERS)], -1),
  ];
  const y = paddedRange([0, 1, ...bands.flatMap(({ points }) => points.map(({ to }) => to))], 0);
  const pixel = (risk: number): number => pixelOf(frame, axis, risk);
  return drawAlongRisk(frame, report, {
    title: 'Weights',
    note: y[0] < 0 ? 'Short positions are below zero.' : '',
    key: [...layers, ...(others.count > 0 ? [{ name: rest, ...OTHERS }] : [])].map(({ name, fill }) => ({
      name,
      colour: fill,
      shape: 'box',
    })),
    height: HEIGHT,
    y,
    marks: [
      bands.map(({ name, points, fill }) =>
        Plot.areaY(points, { x: 'risk', y1: 'from', y2: 'to', fill, title: () => legible(name) }),
      ),
      y[0] < 0 ? Plot.ruleY([0], { stroke: INK }) : null,
      bands.map((band) => bandName(band, pixel, HEIGHT / (y[1] - y[0]))),
    ],
  });
}

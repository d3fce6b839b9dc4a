import * as Plot from '@observablehq/plot';
import type { Axis } from '../reports/axis.js';
import type { FrontierReport } from '../reports/report.js';
import { percent, perPeriod, targetName } from '../reports/words.js';
import { counted } from '../text/number.js';
import { legible, shorten, textWidth } from './markup.js';
import { NameRoom, type Pixel } from './name-room.js';
import { drawPanel, type PanelSpec } from './panel.js';
import { axisCaption, minus, paddedRange, pixelOf, tickSpacing, tickWidth, valueAxis } from './scales.js';
import { FONT_SIZE, INK, LINE_COLOURS, MUTED } from './theme.js';
import type { Frame, KeyEntry, Panel } from './types.js';

interface Spot {
  readonly name: string;
  readonly risk: number;
  readonly return: number;
}

type Quantity = 'risk' | 'return';

const [CURVE, TARGET] = LINE_COLOURS;
const ASSET = '#8a93a0';
const HEIGHT = 280;
/** With fewer pixels than this for each, corners get small marks. */
const CORNER_ROOM = 12;
/** How far past the frontier's own span the picture reaches, to show single assets. */
const REACH = { risk: 0.3, return: 1 };
const MAX_DOTS = 1500;
const MAX_NAMES = 30;
export const NAME_WIDTH = 110;

const percentTick = (share: number): string => minus(percent(share, 10));

/** The frontier's range of one quantity, widened toward the assets near it. If it is one point, all are near. */
function rangeOf({ curve, assets }: FrontierReport, key: Quantity): [number, number] {
  const isPoint = new Set(curve.risk).size === 1;
  const isNearIn = (quantity: Quantity): ((spot: Spot) => boolean) => {
    const [lo, hi] = paddedRange(curve[quantity], REACH[quantity]);
    return (spot) => isPoint || (spot[quantity] >= lo && spot[quantity] <= hi);
  };
  const near = assets.filter(isNearIn('risk')).filter(isNearIn('return'));
  return paddedRange([...curve[key], ...near.map((asset) => asset[key])], 0.04);
}

export const returnTickWidth = (report: FrontierReport): number => tickWidth(rangeOf(report, 'return'), percentTick);

export function drawAlongRisk(
  frame: Frame,
  report: FrontierReport,
  spec: Pick<PanelSpec, 'title' | 'note' | 'key' | 'height'> & { y: readonly number[]; marks: Plot.Markish[] },
): Panel {
  const axis = riskAxis(report);
  return drawPanel(frame, {
    ...spec,
    quantity: 'risk',
    axis,
    options: {
      x: {
        domain: [axis.lo, axis.hi],
        label: null,
        tickFormat: percentTick,
        tickSpacing: tickSpacing(axis, percentTick),
      },
      y: valueAxis(spec.y, percentTick),
      marks: [...spec.marks, axisCaption(`risk: standard deviation ${perPeriod(report)}`)],
    },
  });
}

export function riskAxis(report: FrontierReport): Axis {
  const [lo, hi] = rangeOf(report, 'risk');
  return { lo, hi, knee: null };
}

const mostHeld = ({ curve }: FrontierReport): Set<string> => new Set(curve.series.map(({ name }) => name));

/** The names of the targets, then of the assets that are held, and of the others if they are few. */
function nameMarks(
  report: FrontierReport,
  frame: Frame,
  targets: readonly Spot[],
  assets: readonly Spot[],
): Plot.Markish[] {
  const axis = riskAxis(report);
  const [bottom, top] = rangeOf(report, 'return');
  const place = (spot: Omit<Spot, 'name'>): Pixel => [
    pixelOf(frame, axis, spot.risk),
    (HEIGHT * (top - spot.return)) / (top - bottom),
  ];
  const held = mostHeld(report);
  const named = assets
    .filter(({ name }) => held.has(name) || assets.length <= MAX_NAMES)
    .sort((a, b) => +held.has(b.name) - +held.has(a.name));
  const room = new NameRoom(
    { left: frame.left, right: frame.width, top: -8, bottom: HEIGHT },
    [...curveOf(report), ...named].map(place),
  );
  const mark = (spot: Spot, fill: string, width: number): Plot.Markish => {
    const text = shorten(spot.name, width, FONT_SIZE - 1);
    const offset = room.claim(place(spot), textWidth(text, FONT_SIZE - 1));
    return (
      offset &&
      Plot.text([spot], {
        x: 'risk',
        y: 'return',
        text: () => text,
        fill,
        stroke: 'white',
        strokeWidth: 3,
        textAnchor: offset.dx > 0 ? 'start' : 'end',
        ...offset,
      })
    );
  };
  return [
    ...targets.map((spot) => mark(spot, TARGET, 2 * NAME_WIDTH)),
    ...named.map((spot) => mark(spot, MUTED, NAME_WIDTH)),
  ];
}

const curveOf = ({ curve }: FrontierReport): Omit<Spot, 'name'>[] =>
  curve.risk.map((risk, k) => ({ risk, return: curve.return[k] }));

const spotTitle = ({ name = 'corner', risk, return: mean }: Partial<Spot> & Omit<Spot, 'name'>): string =>
  legible(`${name}: risk ${percent(risk)}, return ${percent(mean)}`);

export function frontierPanel(report: FrontierReport, frame: Frame): Panel {
  const { assets } = report;
  const axis = riskAxis(report);
  const [bottom, top] = rangeOf(report, 'return');
  const inView = assets.filter(
    ({ risk, return: mean }) => risk >= axis.lo && risk <= axis.hi && mean >= bottom && mean <= top,
  );
  const held = mostHeld(report);
  const dots = inView.filter(({ name }, k) => held.has(name) || k % Math.ceil(inView.length / MAX_DOTS) === 0);
  const targets = report.targets.flatMap((target) =>
    target.portfolio ? { ...target.portfolio, name: targetName(target) } : [],
  );
  const corners = report.corners.flatMap((corner) => (corner.before ? [corner.before, corner] : corner));
  const crowded = corners.length * CORNER_ROOM > frame.right - frame.left;
  const key: (KeyEntry | false)[] = [
    { name: 'efficient frontier', colour: CURVE, shape: 'line' },
    { name: 'corner portfolio', colour: crowded ? INK : CURVE, shape: crowded ? 'dot' : 'ring' },
    dots.length > 0 && { name: 'single asset', colour: ASSET, shape: 'dot' },
    targets.length > 0 && { name: 'target', colour: TARGET, shape: 'diamond' },
  ];
  const hidden = assets.length - dots.length;
  const at = { x: 'risk', y: 'return', title: spotTitle };
  return drawAlongRisk(frame, report, {
    title: `Return ${perPeriod(report)} against risk`,
    note: hidden > 0 ? `${hidden} of ${counted(assets.length, 'asset')} ${hidden === 1 ? 'is' : 'are'} not drawn.` : '',
    key: key.filter((entry) => entry !== false),
    height: HEIGHT,
    y: [bottom, top],
    marks: [
      Plot.dot(dots, { ...at, fill: ASSET, r: dots.length > 100 ? 1.5 : 2.5 }),
      Plot.line(curveOf(report), { x: 'risk', y: 'return', stroke: CURVE, strokeWidth: 2.5 }),
      Plot.dot(corners, { ...at, ...(crowded ? { r: 1.6, fill: INK } : { r: 3, fill: 'white', stroke: CURVE }) }),
      Plot.dot(targets, { ...at, symbol: 'diamond', r: 5, fill: TARGET, stroke: 'white', strokeWidth: 1 }),
      nameMarks(report, frame, targets, dots),
    ],
  });
}

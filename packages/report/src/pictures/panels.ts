import { InputError } from '@conepath/model';
import type { Report } from '../reports/report.js';
import { frontierPanel } from './frontier-panel.js';
import { chooseCones, hasNamedRows, labelPanel } from './label-panel.js';
import { textWidth } from './markup.js';
import type { Frame, Panel } from './panel.js';
import { solutionPanel, valuePanel } from './path-panels.js';
import { FONT_SIZE } from './theme.js';
import { weightsPanel } from './weights-panel.js';

export interface PictureOptions {
  /** In pixels, from 280 to 4000. Text keeps its size at every width. Default 800. */
  readonly width?: number;
}

export const DEFAULT_WIDTH = 800;
const WIDTHS = { least: 280, most: 4000 };
const TICKS_WIDTH = 56;
const RIGHT_MARGIN = 16;

/** A report's pictures, the most telling first. A ranging, or a path with an empty domain, has none. */
export function reportPanels(report: Report, { width = DEFAULT_WIDTH }: PictureOptions = {}): Panel[] {
  if (!(width >= WIDTHS.least && width <= WIDTHS.most)) {
    throw new InputError(`the width of a picture must be from ${WIDTHS.least} to ${WIDTHS.most} pixels, not ${width}`);
  }
  if (report.kind === 'ranging' || !report.domain) return [];
  const choice = chooseCones(report);
  const names = hasNamedRows(choice.cones) ? choice.cones.map((cone) => report.names.cones[cone]) : [];
  const widest = Math.max(0, ...names.map((name) => textWidth(name, FONT_SIZE - 1) + 10));
  const plain: Frame = { width, left: TICKS_WIDTH, right: width - RIGHT_MARGIN };
  const frame: Frame = { ...plain, left: Math.ceil(Math.max(TICKS_WIDTH, Math.min(widest, 0.25 * width))) };
  const value = valuePanel(report, frame);
  const labels = choice.cones.length > 0 && report.pieces.length > 0 ? [labelPanel(report, frame, choice)] : [];
  if (report.kind === 'sweep') return [value, solutionPanel(report, frame), ...labels];
  if (report.kind === 'lasso') return [solutionPanel(report, frame), value, ...labels];
  return [
    ...(report.curve.risk.length > 0 ? [frontierPanel(report, plain), weightsPanel(report, plain)] : []),
    value,
    ...labels,
  ];
}

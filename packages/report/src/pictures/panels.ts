import { InputError } from '@conepath/model';
import type { Report } from '../reports/report.js';
import { frontierPanel, returnTickWidth } from './frontier-panel.js';
import { chooseCones, hasNamedRows, labelPanel } from './label-panel.js';
import { textWidth } from './markup.js';
import { paddedRange, tickWidth } from './scales.js';
import { solutionPanel, solutionRange } from './solution-panel.js';
import { FONT_SIZE } from './theme.js';
import type { Frame, Panel } from './types.js';
import { valuePanel } from './value-panel.js';
import { weightsPanel } from './weights-panel.js';

export interface PictureOptions {
  /** In pixels, from 280 to 4000. Text keeps its size at every width. Default 800. */
  readonly width?: number;
}

export const DEFAULT_WIDTH = 800;
const WIDTHS = { least: 280, most: 4000 };
const MARGINS = { left: 50, right: 16, gap: 10 };
/** The most of the width that the names of cones may take. */
const NAMES_SHARE = 0.25;

/** A frame with room on its left for texts of these widths. */
function frameFor(width: number, texts: readonly number[]): Frame {
  const left = Math.max(MARGINS.left, ...texts.map((text) => text + MARGINS.gap));
  return { width, left: Math.ceil(Math.min(left, width / 2)), right: width - MARGINS.right };
}

/** A report's pictures, the most telling first. A ranging has none, nor has a path on which no value is known. */
export function reportPanels(report: Report, { width = DEFAULT_WIDTH }: PictureOptions = {}): Panel[] {
  if (!(width >= WIDTHS.least && width <= WIDTHS.most)) {
    throw new InputError(`the width of a picture must be from ${WIDTHS.least} to ${WIDTHS.most} pixels, not ${width}`);
  }
  if (report.kind === 'ranging' || !report.curves.objective.some(Number.isFinite)) return [];
  const choice = chooseCones(report);
  const names = hasNamedRows(choice.cones) ? choice.cones.map((cone) => report.names.cones[cone]) : [];
  const frame = frameFor(width, [
    ...names.map((name) => Math.min(textWidth(name, FONT_SIZE - 1), NAMES_SHARE * width)),
    ...[paddedRange(report.curves.objective), solutionRange(report)].map((range) => tickWidth(range)),
  ]);
  const value = valuePanel(report, frame);
  const labels = choice.cones.length > 0 && report.pieces.length > 0 ? [labelPanel(report, frame, choice)] : [];
  if (report.kind === 'sweep') return [value, solutionPanel(report, frame), ...labels];
  if (report.kind === 'lasso') return [solutionPanel(report, frame), value, ...labels];
  if (report.curve.risk.length === 0) return [value, ...labels];
  const alongRisk = frameFor(width, [returnTickWidth(report)]);
  return [frontierPanel(report, alongRisk), weightsPanel(report, alongRisk), value, ...labels];
}

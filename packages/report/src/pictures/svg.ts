import { InputError } from '@conepath/model';
import type { Report } from '../reports/report.js';
import { reportSummary } from '../reports/words.js';
import { svgElement, textLines } from './panel.js';
import { DEFAULT_WIDTH, type PictureOptions, reportPanels } from './panels.js';
import { ALERT, MUTED } from './theme.js';

const PADDING = 20;
const GAP = 14;

/** A report as one picture. That of a frontier holds the two panels along risk; its page has those along ε too. */
export function reportSVG(report: Report, { width = DEFAULT_WIDTH }: PictureOptions = {}): string {
  if (report.kind === 'ranging') throw new InputError('a ranging has no picture: write it as .csv, .html or .json');
  const all = reportPanels(report, { width });
  const panels = all.filter(({ plot }) => plot.quantity === all[0].plot.quantity);
  const { text, cautions } = reportSummary(report);
  const parts: string[] = [];
  let top = 0;
  const write = (words: string, size: number, style: string): void => {
    const lines = textLines(words, top, width, size, style);
    parts.push(lines.svg);
    top = lines.bottom;
  };
  write(report.title, 19, 'font-weight="600"');
  write(text, 13, `fill="${MUTED}"`);
  for (const caution of cautions) write(caution, 13, `fill="${ALERT}" font-weight="600"`);
  for (const panel of panels) {
    parts.push(`<g transform="translate(0,${top + GAP})">${panel.svg}</g>`);
    top += GAP + panel.height;
  }
  const content = `<rect width="100%" height="100%" fill="white"/><g transform="translate(${PADDING},${PADDING})">\n${parts.join('\n')}\n</g>`;
  return `${svgElement(width + 2 * PADDING, top + 2 * PADDING, `${report.title}. ${text}`, content)}\n`;
}

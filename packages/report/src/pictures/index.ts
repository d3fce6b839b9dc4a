// An entry point of its own, so that a program that draws nothing never loads Observable Plot.
export { reportHTML } from './html.js';
export { type PictureOptions, reportPanels } from './panels.js';
export { reportSVG } from './svg.js';
export type { Box, Panel } from './types.js';

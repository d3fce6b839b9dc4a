import type { Pair, Region } from '@conepath/report/internal';
import { dot, line, plot } from '@observablehq/plot';

const SIDE = 230;
const MARGINS = { marginLeft: 40, marginRight: 10, marginTop: 24, marginBottom: 34 };
/** Both axes have one scale, so that a disc is round, unless that would make the picture flatter than this. */
const MAX_ASPECT = 2;

export function plotRegion(
  { outline, track, ranges }: Region,
  names: readonly string[],
  optimum: Pair | null,
): Element {
  const [across, up] = ranges.map(([lo, hi]) => hi - lo);
  const aspect = Math.min(Math.max(up / across, 1 / MAX_ASPECT), MAX_ASPECT);
  return plot({
    ...MARGINS,
    width: SIDE / Math.max(1, aspect) + MARGINS.marginLeft + MARGINS.marginRight,
    height: SIDE * Math.min(1, aspect) + MARGINS.marginTop + MARGINS.marginBottom,
    ariaLabel: `The feasible region in ${names[0]} and ${names[1]}`,
    grid: true,
    x: { domain: ranges[0], label: names[0], tickSpacing: 45 },
    y: { domain: ranges[1], label: names[1], tickSpacing: 45 },
    marks: [
      line(outline, { curve: 'linear-closed', fill: '#dcebf7', stroke: '#0072b2', clip: true }),
      line(track, { stroke: '#d55e00', strokeWidth: 3, strokeDasharray: '0.1 6', clip: true }),
      dot(optimum ? [optimum] : [], { r: 5.5, fill: '#d55e00', stroke: 'white', clip: true, className: 'optimum' }),
    ],
  });
}

import * as Plot from '@observablehq/plot';
import type { PathReport, Series } from '../reports/report.js';
import { listed } from '../reports/words.js';
import { counted } from '../text/number.js';
import {
  bandKey,
  bandsOf,
  drawAlongEps,
  lineMark,
  linePoints,
  transitionMark,
  transitionsOf,
  unresolvedMark,
} from './along-eps.js';
import { legible } from './markup.js';
import { paddedRange, valueAxis } from './scales.js';
import { FAINT, LINE_COLOURS, MUTED } from './theme.js';
import type { Frame, KeyEntry, Panel } from './types.js';

/** Lines that share a colour and an entry of the key. */
interface Family {
  readonly name: string;
  readonly lines: readonly Series[];
}

/** Lines that are never further apart than this share of the picture's height coincide. */
const COINCIDING = 1e-9;

export const solutionRange = ({ curves }: PathReport): [number, number] =>
  paddedRange(curves.series.flatMap(({ values }) => values));

/** The groups of a group lasso. Otherwise lines that coincide, of which the upper one would hide the others. */
function familiesOf(report: PathReport): Family[] {
  const groups = new Map(report.kind === 'lasso' ? report.predictors.map(({ name, group }) => [name, group]) : []);
  const isGrouped = new Set(groups.values()).size < groups.size;
  const [least, most] = solutionRange(report);
  const belong = (a: Series, b: Series): boolean =>
    isGrouped
      ? groups.get(a.name) === groups.get(b.name)
      : !a.values.some((v, k) => Math.abs(v - b.values[k]) > COINCIDING * (most - least));
  const sets: Series[][] = [];
  for (const line of report.curves.series) {
    const home = sets.find(([first]) => belong(first, line));
    if (home) home.push(line);
    else sets.push([line]);
  }
  return sets.map((lines) => {
    const names = lines.map(({ name }) => name);
    if (isGrouped) return { name: groups.get(names[0]) ?? names[0], lines };
    const name = listed(names, 3, ' = ');
    return { name, lines: [{ name, values: lines[0].values }] };
  });
}

/** The first families get a colour each, solid and then dashed. The rest are grey. */
export function solutionPanel(report: PathReport, frame: Frame): Panel {
  const { eps, series } = report.curves;
  const families = familiesOf(report);
  const named = families.slice(0, families.length <= 2 * LINE_COLOURS.length ? undefined : LINE_COLOURS.length);
  const grey = families.slice(named.length);
  const isSparse = report.kind === 'lasso' || (grey.length > 0 && series.some(({ values }) => values.includes(0)));
  const key = named.map(
    ({ name }, k): KeyEntry => ({
      name,
      colour: LINE_COLOURS[k % LINE_COLOURS.length],
      shape: k < LINE_COLOURS.length ? 'line' : 'dashed',
    }),
  );
  const draw = ({ lines }: Family, stroke: string, strokeWidth: number, dashed = false): Plot.Markish =>
    lines.map(({ name, values }) =>
      lineMark(linePoints(eps, values, isSparse), {
        stroke,
        strokeWidth,
        strokeDasharray: dashed ? '5 3' : undefined,
        title: () => legible(name),
      }),
    );
  const bands = bandsOf(report);
  return drawAlongEps(frame, report, {
    title: report.kind === 'lasso' ? 'Coefficients' : 'Solution',
    note: solutionNote(report),
    key: [
      ...key,
      ...(grey.length > 0 ? [{ name: `${grey.length} others`, colour: FAINT, shape: 'line' } as const] : []),
      ...(bands.some(({ kind }) => kind === 'unresolved') ? [bandKey('unresolved')] : []),
    ],
    height: 260,
    y: valueAxis(isSparse ? paddedRange([0, ...solutionRange(report)], 0) : solutionRange(report)),
    marks: [
      unresolvedMark(bands),
      transitionMark(transitionsOf(report, frame)),
      isSparse ? Plot.ruleY([0], { stroke: MUTED }) : null,
      grey.map((family) => draw(family, FAINT, 0.8)),
      // Earlier lines are wider and lie below, so that lines that coincide for a stretch both show.
      named.map((family, k) => draw(family, key[k].colour, 3 - (1.7 * k) / named.length, key[k].shape === 'dashed')),
    ],
  });
}

function solutionNote({ kind, names, curves: { moving, series } }: PathReport): string {
  const [total, shown] = [names.variables.length, series.length];
  const noun = kind === 'lasso' ? 'coefficient' : 'variable';
  const unit = kind === 'lasso' ? 'Each column is scaled to unit norm. ' : '';
  if (shown === total) return unit;
  if (moving === 0) return `${unit}No ${noun} moves; these are the first ${shown} of ${total}.`;
  const move = `${moving} of ${counted(total, noun)} ${moving === 1 ? 'moves' : 'move'}`;
  return `${unit}${move}${moving > shown ? `; these are the ${shown} that move most` : ''}.`;
}

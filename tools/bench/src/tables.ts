import type { Measurement, Section, Target } from './section.js';

export interface Measured {
  readonly section: Section;
  readonly measurements: readonly Measurement[];
}

const ratioOf = ({ ours, unit }: Measurement): number => ours / unit;

function figure(value: number, digits: number): string {
  return Number.isNaN(value) ? 'failed' : String(Number(value.toPrecision(digits)));
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** The ratios that a target speaks of, each with what it was measured on. A failure makes a summary NaN. */
function judged({ of }: Target, measurements: readonly Measurement[]): [on: string, ratio: number][] {
  if (of === 'each' || measurements.length === 1) return measurements.map((one) => [one.problem, ratioOf(one)]);
  const ratios = measurements.map(ratioOf);
  const on = `${of} of ${ratios.length}`;
  if (of === 'worst') return [[on, Math.max(...ratios)]];
  return [[on, Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)]];
}

/** Each target beside its measured ratio, in Markdown. */
export function targetTable(results: readonly Measured[]): string {
  const rows = results.flatMap(({ section, measurements }) =>
    section.targets
      .flatMap((target) =>
        judged(target, measurements).map(([on, ratio]) => [
          on,
          `**${figure(ratio, 2)}**`,
          `≤ ${target.atMost}`,
          ratio <= target.atMost ? 'yes' : '**no**',
        ]),
      )
      .map((cells, k) => (k === 0 ? [section.work, section.unit, ...cells] : ['', '', ...cells])),
  );
  return table(['work', 'unit', 'on', 'measured', 'target', 'met'], rows);
}

/** The two costs behind each ratio, in Markdown. */
export function costTable(results: readonly Measured[]): string {
  const rows = results.flatMap(({ section, measurements }) =>
    measurements.map((one, k) => [k === 0 ? section.work : '', ...costCells(section, one)]),
  );
  return table(['work', 'problem', 'conepath', 'unit', 'ratio', 'note'], rows);
}

export function costCells({ scale }: Section, one: Measurement): string[] {
  const cost = (value: number): string => (Number.isNaN(value) ? 'failed' : `${figure(value, 3)} ${scale ?? 'ms'}`);
  return [one.problem, cost(one.ours), cost(one.unit), figure(ratioOf(one), 2), one.note ?? ''];
}

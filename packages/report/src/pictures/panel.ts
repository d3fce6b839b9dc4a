import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Axis } from '../reports/axis.js';
import { escapeText, shorten, textWidth, wrap } from './markup.js';
import { FONT, FONT_SIZE, INK, MUTED } from './theme.js';
import type { Frame, KeyEntry, Panel } from './types.js';

export interface PanelSpec {
  readonly title: string;
  readonly note: string;
  readonly key: readonly KeyEntry[];
  readonly quantity: Panel['plot']['quantity'];
  readonly axis: Axis;
  /** Of the plot without its margins. */
  readonly height: number;
  readonly options: Plot.PlotOptions;
}

const TITLE_SIZE = 15;
const LINE = 17;
const MARGIN = { top: 10, bottom: 42 };
const SYMBOL_WIDTH = 24;

export interface Lines {
  readonly svg: string;
  readonly bottom: number;
}

/** Wrapped text that starts at `top`. */
export function textLines(text: string, top: number, width: number, size: number, style: string): Lines {
  const lines = wrap(text, width, size);
  const step = Math.round(1.4 * size);
  const svg = lines.map(
    (line, k) => `<text y="${top + size + k * step}" font-size="${size}" ${style}>${escapeText(line)}</text>`,
  );
  return { svg: svg.join(''), bottom: top + lines.length * step };
}

function symbol({ colour, shape }: KeyEntry): string {
  if (shape === 'box') return `<rect x="4" y="-10" width="14" height="11" fill="${colour}" stroke="#0003"/>`;
  if (shape === 'tick') return `<path d="M8,-9v9m4,0v-9m4,0v9" stroke="${colour}" stroke-width="0.7"/>`;
  if (shape === 'dot') return `<circle cx="12" cy="-4" r="3" fill="${colour}"/>`;
  if (shape === 'ring') return `<circle cx="12" cy="-4" r="3" fill="white" stroke="${colour}" stroke-width="1.5"/>`;
  if (shape === 'diamond') return `<path d="M12,-11l5,7l-5,7l-5,-7z" fill="${colour}"/>`;
  return `<path d="M0,-4h19" stroke="${colour}" stroke-width="2.5"${shape === 'dashed' ? ' stroke-dasharray="5 2"' : ''}/>`;
}

/** Plot's own legends are HTML, which a picture file cannot hold. */
function keyLines(key: readonly KeyEntry[], top: number, width: number): Lines {
  let [x, y] = [0, top + LINE];
  const entries = key.map((entry) => {
    const name = shorten(entry.name, 220, FONT_SIZE);
    const size = SYMBOL_WIDTH + Math.ceil(textWidth(name, FONT_SIZE));
    if (x > 0 && x + size > width) [x, y] = [0, y + LINE];
    const svg = `<g transform="translate(${x},${y - 3})">${symbol(entry)}<text x="${SYMBOL_WIDTH}">${escapeText(name)}</text></g>`;
    x += size + 12;
    return svg;
  });
  return { svg: entries.join(''), bottom: key.length > 0 ? y + 2 : top };
}

export function svgElement(width: number, height: number, label: string, content: string): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const text = `font-family="${FONT}" font-size="${FONT_SIZE}" fill="${INK}" color="${INK}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${text} role="img" aria-label="${escapeText(label)}">${content}</svg>`;
}

export function drawPanel({ width, left, right }: Frame, spec: PanelSpec): Panel {
  const title = textLines(spec.title, 0, width, TITLE_SIZE, 'font-weight="600"');
  const note = textLines(spec.note, title.bottom, width, FONT_SIZE, `fill="${MUTED}"`);
  const key = keyLines(spec.key, note.bottom + 2, width);
  const plotHeight = spec.height + MARGIN.top + MARGIN.bottom;
  const plot = Plot.plot({
    document: parseHTML('<html></html>').document,
    width,
    height: plotHeight,
    marginLeft: left,
    marginRight: width - right,
    marginTop: MARGIN.top,
    marginBottom: MARGIN.bottom,
    ...spec.options,
  });
  // A style sheet inside an SVG would reach the whole page around it.
  plot.querySelector('style')?.remove();
  const body = `<g transform="translate(0,${key.bottom})" text-anchor="middle" font-size="${FONT_SIZE - 1}">${serialize(plot)}</g>`;
  const height = key.bottom + plotHeight;
  const top = key.bottom + MARGIN.top;
  return {
    title: spec.title,
    svg: svgElement(width, height, `${spec.title}. ${spec.note}`, title.svg + note.svg + key.svg + body),
    width,
    height,
    plot: { quantity: spec.quantity, axis: spec.axis, left, right, top, bottom: top + spec.height },
  };
}

/** An element's children as markup that is both XML and HTML, with coordinates to a hundredth of a pixel. */
function serialize(parent: Node): string {
  const markup = Array.from(parent.childNodes, (node) => {
    if (node.nodeType === node.TEXT_NODE) return escapeText(node.textContent ?? '');
    const { localName, attributes } = node as Element;
    const written = Array.from(
      attributes,
      ({ name, value }) => ` ${name}="${escapeText(value.replace(/(\.\d\d)\d+(?![\de])/g, '$1'))}"`,
    );
    return `<${localName}${written.join('')}>${serialize(node)}</${localName}>`;
  });
  return markup.join('');
}

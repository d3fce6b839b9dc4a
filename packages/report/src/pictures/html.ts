import type { Report } from '../reports/report.js';
import { type ReadableTable, reportTables } from '../reports/tables.js';
import { reportSummary } from '../reports/words.js';
import { escapeText } from './markup.js';
import { reportPanels } from './panels.js';
import { ALERT, FONT, INK, MUTED } from './theme.js';

/** Each picture is drawn twice, and the style sheet shows the one that fits. So the page needs no script. */
const WIDTHS = { wide: 880, narrow: 350 };

/** The page can load nothing and run nothing, whatever it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const STYLE = `
body { margin: 0 auto; padding: 24px 16px; max-width: ${WIDTHS.wide}px; font: 15px/1.45 ${FONT}; color: ${INK}; background: white; }
h1 { margin: 0; font-size: 24px; }
h1, p, li { overflow-wrap: anywhere; }
h2 { margin: 28px 0 6px; font-size: 16px; }
p, ul { margin: 6px 0; color: ${MUTED}; }
.caution { padding: 8px 12px; border-left: 4px solid; background: #fff3ea; color: ${ALERT}; }
figure { margin: 24px 0 0; break-inside: avoid; }
svg { display: block; width: 100%; height: auto; }
.narrow { display: none; }
@media screen and (max-width: 620px) { .wide { display: none; } .narrow { display: block; } }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid #e3e6ea; text-align: left; vertical-align: top; white-space: nowrap; }
th { border-color: ${MUTED}; }
.number { text-align: right; }
@media print, (min-width: 621px) { .long { min-width: 12em; white-space: normal; overflow-wrap: anywhere; } }
`;

const LONG_CELL = 20;

function tableHTML({ caption, columns, rows }: ReadableTable): string {
  const classOf = (j: number, text: string): string => {
    if (columns[j].numeric) return ' class="number"';
    return text.length > LONG_CELL ? ' class="long"' : '';
  };
  const header = columns.map(({ title }, j) => `<th scope="col"${classOf(j, title)}>${escapeText(title)}</th>`);
  const body = rows.map(
    (row) => `<tr>${row.map((cell, j) => `<td${classOf(j, cell)}>${escapeText(cell)}</td>`).join('')}</tr>`,
  );
  return `<h2>${escapeText(caption)}</h2>
<div class="scroll" tabindex="0" role="region" aria-label="${escapeText(caption)}"><table>
<thead><tr>${header.join('')}</tr></thead>
<tbody>
${body.join('\n')}
</tbody></table></div>`;
}

/** A report as one page that works offline: its pictures and its tables, with no script and nothing to fetch. */
export function reportHTML(report: Report): string {
  const { text, cautions, notes } = reportSummary(report);
  const narrow = reportPanels(report, { width: WIDTHS.narrow });
  const figures = reportPanels(report, { width: WIDTHS.wide }).map(
    ({ svg }, k) => `<figure><div class="wide">${svg}</div><div class="narrow">${narrow[k].svg}</div></figure>`,
  );
  const sections = [
    `<h1>${escapeText(report.title)}</h1>`,
    `<p>${escapeText(text)}</p>`,
    ...cautions.map((caution) => `<p class="caution">${escapeText(caution)}</p>`),
    ...(notes.length > 0 ? [`<ul>${notes.map((note) => `<li>${escapeText(note)}</li>`).join('')}</ul>`] : []),
    ...figures,
    ...reportTables(report).map(tableHTML),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeText(report.title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${sections.join('\n')}
</main>
</body>
</html>
`;
}

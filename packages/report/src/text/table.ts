/** A longer cell overruns its column, so that one long name does not push every other row apart. */
const MAX_WIDTH = 48;

/** Left-aligned columns under a ruled header. Columns whose cells are all empty are left out. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = header.flatMap((title, index) => {
    const widest = rows.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), 0);
    return widest === 0 ? [] : { index, width: Math.min(Math.max(widest, title.length), MAX_WIDTH) };
  });
  const line = (cells: readonly string[]): string =>
    columns
      .map(({ index, width }) => (cells[index] ?? '').padEnd(width))
      .join('  ')
      .trimEnd();
  return [line(header), columns.map(({ width }) => '-'.repeat(width)).join('  '), ...rows.map(line)].join('\n');
}

/** Joins the parts that are not empty, with a blank line between them. */
export function paragraphs(...parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('\n\n');
}

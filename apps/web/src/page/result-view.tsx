import { type Axis, axisValue, type ReadableTable } from '@conepath/report';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FileKind } from '../protocol.js';
import { EpsControl } from './eps-control.js';
import { Pictures } from './pictures.js';
import { Readout } from './readout.js';
import { RegionView } from './region-view.js';
import { useAnswer } from './use-answer.js';
import type { Finished } from './use-engine.js';

const MEDIA_TYPES: Readonly<Record<FileKind, string>> = {
  csv: 'text/csv',
  json: 'application/json',
  svg: 'image/svg+xml',
  html: 'text/html',
};
const MAX_ROWS = 1000;
const LONG_CELL = 20;
/** Time for the browser to start saving a file before its address is given up. */
const SAVING_MS = 60_000;

function Downloads({ name, engine }: Finished): JSX.Element {
  const [error, setError] = useState('');
  const save = async (kind: FileKind): Promise<void> => {
    const href = URL.createObjectURL(new Blob([await engine.file(kind)], { type: MEDIA_TYPES[kind] }));
    Object.assign(document.createElement('a'), {
      href,
      download: `${name.replace(/(\.\w+)?(\.gz)?$/, '')}-path.${kind}`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
  };
  return (
    <div class="actions">
      Download
      {(Object.keys(MEDIA_TYPES) as FileKind[]).map((kind) => (
        <button
          key={kind}
          type="button"
          aria-label={`Download ${kind.toUpperCase()}`}
          onClick={() => save(kind).catch(({ message }: Error) => setError(message))}
        >
          {kind.toUpperCase()}
        </button>
      ))}
      {error && (
        <p class="caution" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

function TableView({ caption, columns, rows }: ReadableTable): JSX.Element {
  const classOf = (j: number, text: string): string =>
    columns[j].numeric ? 'number' : text.length > LONG_CELL ? 'long' : '';
  return (
    <>
      <h3>{caption}</h3>
      <div class="scroll">
        <table>
          <thead>
            <tr>
              {columns.map(({ title }, j) => (
                <th key={title} scope="col" class={classOf(j, title)}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_ROWS).map((row, i) => (
              <tr key={i}>
                {row.map((cell, j) => (
                  <td key={j} class={classOf(j, cell)}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > MAX_ROWS && <p>The downloads have the other {rows.length - MAX_ROWS} rows.</p>}
    </>
  );
}

/** Everything that follows ε. It has its own state, so that a drag does not redraw the tables. */
function Explorer({ engine, overview, axis }: Finished & { axis: Axis }): JSX.Element {
  const [wanted, setEps] = useState(axisValue(axis, 0.4));
  const { lo, hi } = overview.domain ?? axis;
  const eps = Math.min(Math.max(wanted, lo), hi);
  const snapshot = useAnswer(eps, (at) => engine.snapshot(at));
  return (
    <div class="explorer">
      <EpsControl
        axis={axis}
        transitions={overview.transitions}
        eps={eps}
        piece={snapshot?.piece ?? ''}
        onChange={setEps}
      />
      <aside>
        {overview.region && <RegionView engine={engine} {...overview.region} x={snapshot?.x ?? null} />}
        {snapshot && <Readout {...snapshot} />}
      </aside>
      <Pictures engine={engine} cursor={{ eps, risk: snapshot?.risk ?? null }} onChange={setEps} />
    </div>
  );
}

export function ResultView(finished: Finished): JSX.Element {
  const { title, summary, cautions, notes, tables, axis } = finished.overview;
  return (
    <section aria-label="Result">
      <div class="heading">
        <h2>{title}</h2>
        <Downloads {...finished} />
      </div>
      <p>{summary}</p>
      {cautions.map((caution) => (
        <p key={caution} class="caution">
          {caution}
        </p>
      ))}
      {notes.length > 0 && (
        <ul>
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {axis && <Explorer {...finished} axis={axis} />}
      {tables.map((table) => (
        <TableView key={table.caption} {...table} />
      ))}
    </section>
  );
}

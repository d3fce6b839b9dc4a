import type { JSX } from 'preact';
import type { Snapshot } from '../protocol.js';

/** The solution and the labels at one ε. */
export function Readout({ facts, entries, omitted, labels }: Snapshot): JSX.Element {
  return (
    <div class="readout">
      <h3>At this ε</h3>
      <dl id="facts">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <dl id="solution">
        {entries.map(({ name, text, share }) => (
          <div key={name} class={share < 0 ? 'bar negative' : 'bar'} style={{ '--share': `${100 * Math.abs(share)}%` }}>
            <dt title={name}>{name}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {omitted && <p>Not shown: {omitted}.</p>}
      <ul id="labels" aria-label="Labels of the cones">
        {labels.map(({ name, label }, k) => (
          <li key={k} title={name}>
            <b data-label={label}>{label}</b> {name}
          </li>
        ))}
      </ul>
    </div>
  );
}

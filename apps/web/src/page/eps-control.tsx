import { type Axis, axisShare, axisValue } from '@conepath/report';
import type { JSX } from 'preact';

interface Props {
  readonly axis: Axis;
  readonly transitions: readonly number[];
  readonly eps: number;
  readonly piece: string;
  readonly onChange: (eps: number) => void;
}

const STEPS = 400;

/** A slider and a box for ε. A transition point has no width, so buttons and the page keys step from one to the next. */
export function EpsControl({ axis, transitions, eps, piece, onChange }: Props): JSX.Element {
  const [previous, next] = [transitions.findLast((at) => at < eps), transitions.find((at) => at > eps)];
  const shown = String(Number(eps.toPrecision(8)));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'PageUp' && event.key !== 'PageDown') return;
    event.preventDefault();
    onChange((event.key === 'PageUp' ? next : previous) ?? eps);
  };
  const onTyped = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const typed = currentTarget.value.trim() === '' ? Number.NaN : Number(currentTarget.value);
    if (Number.isFinite(typed)) onChange(typed);
    // The next drawing replaces it if ε has moved.
    currentTarget.value = shown;
  };
  return (
    <div class="control">
      <label>
        ε = <input aria-label="Value of ε" value={shown} onChange={onTyped} />
      </label>
      <input
        type="range"
        aria-label="ε"
        aria-valuetext={`${shown}. ${piece}`}
        max={STEPS}
        value={STEPS * axisShare(axis, eps)}
        onInput={({ currentTarget }) => onChange(axisValue(axis, currentTarget.valueAsNumber / STEPS))}
        onKeyDown={onKeyDown}
      />
      <button
        type="button"
        aria-label="Previous transition point"
        title="Previous transition point (Page Down)"
        disabled={previous === undefined}
        onClick={() => onChange(previous ?? eps)}
      >
        ‹
      </button>
      <button
        type="button"
        aria-label="Next transition point"
        title="Next transition point (Page Up)"
        disabled={next === undefined}
        onClick={() => onChange(next ?? eps)}
      >
        ›
      </button>
      <p id="piece" title={piece}>
        {piece}
      </p>
    </div>
  );
}

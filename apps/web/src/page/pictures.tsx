import { axisShare, axisValue } from '@conepath/report';
import type { Panel } from '@conepath/report/pictures';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useAnswer } from './use-answer.js';
import type { Finished } from './use-engine.js';

interface Props {
  readonly engine: Finished['engine'];
  readonly cursor: Readonly<Record<Panel['plot']['quantity'], number | null>>;
  readonly onChange: (eps: number) => void;
}

const WIDTHS = { least: 280, most: 1400 };

function Picture({
  panel,
  at,
  onDrag,
}: {
  panel: Panel;
  at: number | null;
  onDrag: (value: number) => void;
}): JSX.Element {
  const { axis, left, right, top, bottom } = panel.plot;
  const drag = (event: PointerEvent & { currentTarget: HTMLElement }): void => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    onDrag(axisValue(axis, (x - left) / (right - left)));
  };
  const share = at === null ? Number.NaN : axisShare(axis, at);
  return (
    <figure onPointerDown={drag} onPointerMove={drag}>
      {/* The report package escapes every name in its SVG. */}
      <div dangerouslySetInnerHTML={{ __html: panel.svg }} />
      {share >= 0 && share <= 1 && (
        <div
          class="cursor"
          style={{ left: `${left + share * (right - left)}px`, top: `${top}px`, height: `${bottom - top}px` }}
        />
      )}
    </figure>
  );
}

/** The report's pictures at the width that there is, each with a cursor that can be dragged. */
export function Pictures({ engine, cursor, onChange }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState<number | null>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth(Math.min(Math.max(Math.floor(contentRect.width), WIDTHS.least), WIDTHS.most)),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  const panels = useAnswer(width, (pixels) => engine.panels(pixels)) ?? [];
  const movers = { eps: onChange, risk: (risk: number): void => void engine.epsAtRisk(risk).then(onChange) };
  return (
    <div class="pictures" ref={box}>
      {panels.map((panel) => (
        <Picture
          key={panel.title}
          panel={panel}
          at={cursor[panel.plot.quantity]}
          onDrag={movers[panel.plot.quantity]}
        />
      ))}
    </div>
  );
}

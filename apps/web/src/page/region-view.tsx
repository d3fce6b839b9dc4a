import type { Pair } from '@conepath/report/internal';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { useAnswer } from './use-answer.js';
import type { Finished } from './use-engine.js';

type Props = NonNullable<Overview['region']> & { readonly engine: Finished['engine']; readonly x: Float64Array | null };

/** The feasible region as two variables see it, with the optimum's track and its place at the current ε. */
export function RegionView({ engine, variables, pair: first, x }: Props): JSX.Element {
  const [pair, setPair] = useState(first);
  const box = useRef<HTMLDivElement>(null);
  const drawn = useAnswer(pair, async (asked) => {
    const [region, { plotRegion }] = await Promise.all([engine.region(asked), import('./plot-region.js')]);
    return region && { region, plotRegion, pair: asked };
  });
  useEffect(() => {
    if (!drawn) return;
    const [i, j] = drawn.pair;
    box.current?.replaceChildren(drawn.plotRegion(drawn.region, [variables[i], variables[j]], x && [x[i], x[j]]));
  }, [drawn, x]);
  // Choosing the other axis's variable swaps the two.
  const choose = (axis: number, j: number): void =>
    setPair((j === pair[1 - axis] ? pair.toReversed() : pair.with(axis, j)) as unknown as Pair);
  return (
    <div class="region">
      <h3>Feasible region</h3>
      <div class="actions">
        {['Across', 'Up'].map((name, axis) => (
          <label key={name} class="axis-choice">
            {name}
            <select value={pair[axis]} onChange={({ currentTarget }) => choose(axis, Number(currentTarget.value))}>
              {variables.map((variable, j) => (
                <option key={variable} value={j}>
                  {variable}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      <div ref={box} />
      <p>
        The dot is the optimum, and the dotted line its track.
        {drawn?.region.clipped && ' The region goes on past the frame.'}
      </p>
    </div>
  );
}

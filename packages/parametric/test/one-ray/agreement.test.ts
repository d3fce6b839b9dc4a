import type { Problem } from '@conepath/model';
import { decompose, Effort } from '@conepath/partition/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { suitsOneRay } from '../../src/one-ray/structure.js';
import { traceOneRay } from '../../src/one-ray/trace-one-ray.js';
import type { Path } from '../../src/path.js';
import { Survey } from '../../src/survey/survey.js';
import { sweep, sweepWith } from '../../src/sweep.js';
import { legFaults, violation } from './faults.js';
import { closedFormFamilies, Draws, lasso, mixedFamilies } from './problems.js';

const seeds = fc.integer({ min: 0, max: 1e6 });

/** What the closed form alone makes of each block that suits it. */
function surveysOf(problem: Problem): Survey[] {
  return decompose(problem, suitsOneRay)
    .blocks.filter(suitsOneRay)
    .map((block) => {
      const survey = new Survey(block, -Infinity, Infinity, new Effort());
      traceOneRay(survey);
      return survey;
    });
}

function faultsOf({ block, trails }: Survey): string[] {
  return trails.flatMap(({ down, up }) => [...legFaults(block, down), ...legFaults(block, up)]);
}

function outline({ status, domain, pieces }: Path): unknown {
  const ends = [domain?.loEnd, domain?.hiEnd].map((end) => [end?.beyond, end?.attained]);
  return [status, ends, pieces.map((piece) => [piece.kind, 'partition' in piece && piece.partition.join(' ')])];
}

function cutsOf({ pieces }: Path): number[] {
  return pieces.flatMap(({ lo, hi }) => [lo, hi]).map(Math.atan);
}

describe.each(Object.entries({ ...closedFormFamilies, ...mixedFamilies }))('%s', (name, family) => {
  const numRuns = name.endsWith('data') ? 60 : 5;

  it('has optimal pieces, with the labels of independent solves', () => {
    let segments = 0;
    fc.assert(
      fc.property(seeds, fc.integer({ min: 4, max: 8 }), (seed, size) => {
        for (const survey of surveysOf(family(new Draws(seed), size))) {
          expect(faultsOf(survey)).toEqual([]);
          segments += survey.trails[0]?.up.segments.length ?? 0;
        }
      }),
      { numRuns },
    );
    // The homotopy cannot start where the risk budget is slack. The general tracer does, and hands its legs over.
    if (name !== 'risk budget') expect(segments).toBeGreaterThan(0);
  });

  it('agrees with the general tracer', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 4, max: 8 }), (seed, size) => {
        const problem = family(new Draws(seed), size);
        const [fast, general] = [sweep(problem), sweepWith(problem, {}, [])];
        fc.pre(general.status !== 'partial');
        expect(outline(fast)).toEqual(outline(general));
        expect(cutsOf(fast)).toEqual(cutsOf(general).map((cut) => expect.closeTo(cut, 9)));
      }),
      { numRuns },
    );
  });
});

describe.each(Object.entries(closedFormFamilies))('a large %s', (_, family) => {
  it('is traced whole without a solve, and all but without refactoring', () => {
    const [survey] = surveysOf(family(new Draws(1), 34));
    const [{ down, up }] = survey.trails;
    expect([down.isDone, up.isDone]).toEqual([true, true]);
    expect(down.crossings.length + up.crossings.length).toBeGreaterThan(10);
    expect(survey.effort.solves).toBe(0);
    expect(survey.effort.factorizations).toBeLessThan(6);
  });
});

it('takes over the legs that the general tracer starts', () => {
  const problem = mixedFamilies['risk budget'](new Draws(1), 30);
  const [fast, general] = [sweep(problem), sweepWith(problem, {}, [])];
  expect(outline(fast)).toEqual(outline(general));
  // The general tracer factors at least once for each transition point, and still has both ends of the domain to do.
  const transitions = fast.pieces.filter(({ kind }) => kind === 'transition').length;
  expect(general.counts.factorizations - fast.counts.factorizations).toBeGreaterThan(transitions / 2);
});

it('keeps its digits where a nearly exact fit makes the conic all but a pair of lines', () => {
  const draws = new Draws(3);
  const X = draws.matrix(12, 6);
  const y = X.map((row) => row[0] - 2 * row[1] + 1e-4 * draws.uniform(-1, 1));
  const [survey] = surveysOf(lasso(X, y));
  expect(survey.trails[0].down.end).toMatchObject({ kind: 'boundary', beyond: 'unbounded' });
  expect(faultsOf(survey)).toEqual([]);
});

it('misses no event among so many cones that most go unpriced', () => {
  const draws = new Draws(1);
  const [{ block, trails }] = surveysOf(lasso(draws.matrix(20, 700), draws.vector(20)));
  const [{ down }] = trails;
  expect(down.end?.kind).toBe('boundary');
  expect(down.crossings.length).toBeGreaterThan(15);
  for (const { to, at } of down.segments) expect(violation(block, to, at(to))).toBeLessThan(1e-11);
});

import {
  type Answer,
  coincide,
  cutsBetween,
  domainOf,
  type KnownProblem,
  pieceAt,
  tile,
  transitionsOf,
} from './answer.js';
import { type DenseProblem, zeros } from './dense.js';

/** Two problems side by side, with the union of their transition points. `null` if their domains do not overlap. */
export function directSum(first: KnownProblem, second: KnownProblem): KnownProblem | null {
  const answer = sumAnswers([first.answer, second.answer]);
  return (
    answer && {
      recipe: `(${first.recipe}) + (${second.recipe})`,
      problem: sumProblems(first.problem, second.problem),
      answer,
    }
  );
}

function sumProblems(p: DenseProblem, q: DenseProblem): DenseProblem {
  const join = (u: number[], v: number[]): number[] => [
    ...u.slice(0, p.free),
    ...v.slice(0, q.free),
    ...u.slice(p.free),
    ...v.slice(q.free),
  ];
  return {
    free: p.free + q.free,
    cones: [...p.cones, ...q.cones],
    A: [...p.A.map((row) => join(row, zeros(q.c.length))), ...q.A.map((row) => join(zeros(p.c.length), row))],
    b: [...p.b, ...q.b],
    bBar: [...p.bBar, ...q.bBar],
    c: join(p.c, q.c),
    cBar: join(p.cBar, q.cBar),
  };
}

function sumAnswers(parts: readonly Answer[]): Answer | null {
  const lo = Math.max(...parts.map((part) => domainOf(part)[0]));
  const hi = Math.min(...parts.map((part) => domainOf(part)[1]));
  if (lo > hi || coincide(lo, hi)) return null;
  const pieces = tile(cutsBetween(lo, hi, parts.flatMap(transitionsOf)), (eps) => {
    const here = parts.map((part) => pieceAt(part, eps));
    return {
      kind: here.some(({ kind }) => kind === 'nonlinearity') ? 'nonlinearity' : 'invariancy',
      partition: here.flatMap(({ partition }) => partition),
    };
  });
  return {
    pieces,
    below: parts.flatMap((part) => (coincide(domainOf(part)[0], lo) ? part.below : [])),
    above: parts.flatMap((part) => (coincide(domainOf(part)[1], hi) ? part.above : [])),
    value: (eps) => parts.reduce((sum, part) => sum + part.value(eps), 0),
    epsUnit: Math.max(...parts.map((part) => part.epsUnit)),
    valueUnit: Math.max(...parts.map((part) => part.valueUnit)),
  };
}

import { dot, maxNorm, multiply, multiplyTransposed } from '@conepath/linalg';
import type { PrimalDual } from '@conepath/model';
import {
  B,
  type Block,
  Effort,
  N,
  optimum,
  parameterOf,
  programOf,
  R,
  solveProgram,
  T1,
  toPrimalDual,
} from '@conepath/partition/internal';
import type { Leg, Segment } from '../../src/survey/leg.js';
import { pointBetween } from '../../src/survey/survey.js';

/** The worst relative violation of the optimality conditions. */
export function violation(block: Block, eta: number, { x, y, s }: PrimalDual): number {
  const { A, heads } = block;
  const b = block.b.map((v, i) => v + eta * block.bBar[i]);
  const c = block.c.map((v, j) => v + eta * block.cBar[j]);
  const [primal, dual] = [Math.max(1, maxNorm(x), maxNorm(b)), Math.max(1, maxNorm(y), maxNorm(s), maxNorm(c))];
  const outside = (v: Float64Array): number[] =>
    Array.from(block.cones, (_, k) => Math.hypot(...v.subarray(heads[k] + 1, heads[k + 1])) - v[heads[k]]);
  return Math.max(
    Math.max(maxNorm(multiply(A, x).map((v, i) => v - b[i])), ...outside(x)) / primal,
    Math.max(maxNorm(multiplyTransposed(A, y).map((v, j) => v + s[j] - c[j])), ...outside(s)) / dual,
    Math.abs(dot(x, s)) / (primal * dual),
  );
}

function* labelFaults(block: Block, eta: number, labels: Uint8Array): Generator<string> {
  const solved = optimum(block, parameterOf(eta), new Effort());
  if (solved.status !== 'settled') return;
  const { x, s } = toPrimalDual(solved.point);
  // A transition point is rounded, so a solve may find what is left of a margin that vanishes there.
  const isNearlyT1 = (k: number): boolean => x[block.heads[k]] + s[block.heads[k]] < 1e-7;
  if (labels.some((label, k) => label !== solved.point.labels[k] && !(label === T1 && isNearlyT1(k)))) {
    yield `at ${eta} the labels are ${labels.join('')}, and a solve's ${solved.point.labels.join('')}`;
  }
}
function* segmentFaults(block: Block, from: number, segment: Segment, labels: Uint8Array): Generator<string> {
  const { heads, cones } = block;
  const [lo, hi] = [Math.min(from, segment.to), Math.max(from, segment.to)];
  const inner = [0, 1].map((attempt) => pointBetween(lo, hi, attempt));
  for (const eta of [...inner, Math.max(lo, Math.min(hi, -1e5)), Math.min(hi, Math.max(lo, 1e5))]) {
    const size = violation(block, eta, segment.at(eta));
    if (!(size < 1e-9)) yield `the solution at ${eta} misses optimality by ${size}`;
  }
  yield* labelFaults(block, inner[0], labels);
  const [one, other] = inner.map((eta) => segment.at(eta));
  for (const [k, label] of labels.entries()) {
    if ((label === N && one.x[heads[k]] !== 0) || (label === B && one.s[heads[k]] !== 0))
      yield `cone ${k} has no exact zero`;
  }
  const cone = cones.findIndex((size) => size > 2);
  if (labels[cone] !== R) return segment.turns ? yield `a cone without a ray turns from ${lo} to ${hi}` : undefined;
  const ray = ({ x }: PrimalDual) => x.slice(heads[cone], heads[cone + 1]).map((v) => v / x[heads[cone]]);
  const second = ray(other);
  const turn = maxNorm(ray(one).map((v, j) => v - second[j]));
  if (segment.turns ? turn < 1e-15 : turn > 1e-9) yield `the ray moves by ${turn} from ${lo} to ${hi}`;
}

/** Where a leg of closed forms is not optimal, or differs from independent solves at its events and past its end. */
export function* legFaults(block: Block, leg: Leg): Generator<string> {
  const labels = leg.startLabels.slice();
  let from = leg.start;
  for (const segment of leg.segments) {
    yield* segmentFaults(block, from, segment, labels);
    from = segment.to;
    const crossing = leg.crossings.find(({ eta }) => eta === segment.to);
    if (!crossing) continue;
    for (const [k, cone] of crossing.cones.entries()) labels[cone] = crossing.at[k];
    yield* labelFaults(block, crossing.eta, labels);
    for (const [k, cone] of crossing.cones.entries()) labels[cone] = crossing.after[k];
  }
  if (leg.end?.kind !== 'boundary') return;
  const past = leg.eta + leg.heading * 1e-3 * Math.max(1, Math.abs(leg.eta));
  const { status } = solveProgram(programOf(block, parameterOf(past)), 1e-9, new Effort());
  if (status !== leg.end.beyond) yield `at ${past} the problem is ${status}, and not ${leg.end.beyond}`;
}

import type { Problem } from '@conepath/model';
import type { Domain, Path } from '@conepath/parametric';
import type { Frontier, Portfolio } from '@conepath/recipes';
import { type Axis, axisShare, axisValue, chooseAxis, unitOf } from './axis.js';
import type { Curves, FrontierCurve } from './report.js';

const EVEN_SAMPLES = 240;
/** The most samples that a piece adds to the even ones. */
const PIECE_SAMPLES = 24;
/** Past this many, transition points are closer than a picture can show, and only some are sampled. */
const MAX_CUTS = 600;
/** The share of a piece by which its samples stay inside its ends, so that a jump is drawn upright. */
const INSIDE = 1e-6;
/** The share of the axis next to an end where x runs off. What runs off is left out there, or it would flatten all else. */
const RUN_OFF = 0.01;
const MAX_SERIES = 80;
const MAX_KEPT = 5e6;
/** With no more variables than this, those that do not move are drawn too. */
const FEW = 7;
const STACKED_ASSETS = 11;
/** A variable that moves less than this share of the largest value stands still. */
const STILL = 1e-9;

/** Samples a path for drawing. `variables` gives the values that `names` name, from the path's x and ε. */
export function sampleCurves(
  { problem, path }: { readonly problem: Problem; readonly path: Path },
  names: readonly string[],
  variables: (x: Float64Array, eps: number) => ArrayLike<number> | undefined = (x) => x,
): Curves {
  const axis = chooseAxis(path.domain, path.pieces, unitOf(problem));
  const { domain } = path;
  if (!domain) return { axis, eps: [], objective: [], series: [], moving: 0 };
  const eps = samplePoints(path, domain, axis);
  const ends = runOffEnds(path, domain, axis);
  const valuesAt = (at: number): { objective: number; x?: ArrayLike<number> } => {
    const { objective, x } = path.at(at);
    const end = ends.find(({ share }) => Math.abs(axisShare(axis, at) - share) < RUN_OFF);
    if (end) return { objective: end.hasValue ? objective : Number.NaN };
    return { objective, x: x ? variables(x, at) : undefined };
  };
  // A large path is evaluated twice, so that memory does not grow with samples × variables.
  const kept = eps.length * names.length <= MAX_KEPT ? eps.map(valuesAt) : [];
  const [least, most] = [names.map(() => Infinity), names.map(() => -Infinity)];
  const objective = eps.map((at, k) => {
    const { objective: value, x = [] } = kept[k] ?? valuesAt(at);
    for (let j = 0; j < x.length; j++) [least[j], most[j]] = [Math.min(least[j], x[j]), Math.max(most[j], x[j])];
    return Number.isFinite(value) ? value : Number.NaN;
  });
  const size = names.reduce((largest, _, j) => Math.max(largest, most[j], -least[j]), 0);
  const travel = (j: number): number => Math.max(0, most[j] - least[j]);
  const ranked = [...names.keys()].sort((i, j) => travel(j) - travel(i));
  const moving = ranked.filter((j) => travel(j) > STILL * size).length;
  const shown = ranked.slice(0, Math.min(MAX_SERIES, Math.max(moving, names.length <= FEW || moving === 0 ? FEW : 0)));
  const rows = eps.map((at, k) => {
    const { x } = kept[k] ?? valuesAt(at);
    return shown.map((j) => x?.[j] ?? Number.NaN);
  });
  return {
    axis,
    eps,
    objective,
    series: shown.map((j, k) => ({ name: names[j], values: rows.map((row) => row[k]) })),
    moving,
  };
}

function samplePoints({ pieces }: Path, domain: Domain, axis: Axis): number[] {
  if (domain.lo === domain.hi) return [domain.lo];
  const stride = Math.ceil(pieces.length / (2 * MAX_CUTS));
  const spans = pieces
    .filter(({ kind }) => kind !== 'transition')
    .filter(({ kind }, k) => k % stride === 0 || kind === 'unresolved');
  const steps = Math.min(Math.max(1, Math.floor(EVEN_SAMPLES / spans.length)), PIECE_SAMPLES);
  // Denser toward a piece's ends, where the solution often moves like a square root.
  const shares = Array.from({ length: steps + 1 }, (_, k) => Math.sin((Math.PI / 2) * (k / steps)) ** 2);
  const inner = spans.flatMap((piece) => {
    const [lo, hi] = [Math.max(piece.lo, axis.lo), Math.min(piece.hi, axis.hi)];
    return shares.map((share) => lo + (INSIDE + (1 - 2 * INSIDE) * share) * (hi - lo));
  });
  const even = Array.from({ length: EVEN_SAMPLES - 1 }, (_, k) => axisValue(axis, (k + 1) / EVEN_SAMPLES));
  // At a transition point x may be any of many, which would draw as a spike.
  const cuts = new Set(pieces.map(({ lo }) => axisShare(axis, lo).toFixed(9)));
  return [...inner, ...even.filter((eps) => !cuts.has(axisShare(axis, eps).toFixed(9)))].sort((a, b) => a - b);
}

/** The finite ends without a known optimum: where they lie on the axis, and whether the value stays finite there. */
function runOffEnds(path: Path, { lo, hi, loEnd, hiEnd }: Domain, axis: Axis): { share: number; hasValue: boolean }[] {
  const ends = [
    { eps: lo, ...loEnd },
    { eps: hi, ...hiEnd },
  ];
  return ends
    .filter(({ eps, attained }) => Number.isFinite(eps) && attained !== true)
    .map(({ eps }) => ({ share: axisShare(axis, eps), hasValue: Number.isFinite(path.at(eps).objective) }));
}

/** Samples a frontier for drawing. A NaN separates the stretches of one that is not whole. */
export function sampleFrontier(frontier: Frontier): FrontierCurve {
  const points = frontier
    .curve(EVEN_SAMPLES)
    .flatMap((stretch, k): (Portfolio | null)[] => (k > 0 ? [null, ...stretch] : stretch));
  const along = (read: (point: Portfolio) => number): number[] =>
    points.map((point) => (point ? read(point) : Number.NaN));
  // The peak alone would tie among all assets that reach a common bound.
  const ranks = frontier.assets.map((_, j) => {
    const sizes = points.map((point) => Math.abs(point?.x[j] ?? 0));
    return (
      sizes.reduce((peak, size) => Math.max(peak, size), 0) +
      sizes.reduce((mean, size) => mean + size / sizes.length, 0)
    );
  });
  const held = [...ranks.keys()].filter((j) => ranks[j] > 0).sort((i, j) => ranks[j] - ranks[i]);
  const rest = held.slice(STACKED_ASSETS);
  return {
    risk: along((point) => point.risk),
    return: along((point) => point.return),
    series: held
      .slice(0, STACKED_ASSETS)
      .map((j) => ({ name: frontier.assets[j].name, values: along(({ x }) => x[j]) })),
    others: {
      count: rest.length,
      long: along(({ x }) => rest.reduce((sum, j) => sum + Math.max(x[j], 0), 0)),
      short: along(({ x }) => rest.reduce((sum, j) => sum + Math.min(x[j], 0), 0)),
    },
  };
}

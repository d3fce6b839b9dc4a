import { fromJSON, type Problem, toJSON } from '@conepath/model';
import type { Path } from '@conepath/parametric';
import { solve } from '@conepath/partition';
import { type Axis, axisValue } from './reports/axis.js';

export type Pair = readonly [number, number];

/** The feasible region as two variables see it. */
export interface Region {
  readonly outline: readonly Pair[];
  /** The optimum's track. NaN is a gap. */
  readonly track: readonly Pair[];
  readonly ranges: readonly [Pair, Pair];
  /** Whether the region goes on past the ranges. */
  readonly clipped: boolean;
}

const TRACK_POINTS = 200;
/** The share of the track at each end that does not set the picture's size, since x may run off there. */
const TRACK_MARGIN = 0.04;
/** The outline is within this share of the picture's size of the region. */
const OUTLINE_ERROR = 1e-3;
const MAX_DEPTH = 8;

function sampleTrack(path: Path, axis: Axis): (Float64Array | null)[] {
  const { lo = 0, hi = 0 } = path.domain ?? {};
  return Array.from({ length: TRACK_POINTS }, (_, k) => {
    const eps = axisValue(axis, (k + 0.5) / TRACK_POINTS);
    return path.at(Math.min(Math.max(eps, lo), hi)).x;
  });
}

function innerPart(track: readonly (Float64Array | null)[]): Float64Array[] {
  return track.slice(TRACK_MARGIN * TRACK_POINTS, -TRACK_MARGIN * TRACK_POINTS).filter((x) => x !== null);
}

/** The two variables whose track covers the most area, by the determinant of their covariance. */
export function bestPair(problem: Problem, path: Path, axis: Axis): Pair {
  const points = innerPart(sampleTrack(path, axis));
  const columns = Array.from(problem.c, (_, j) => {
    const mean = points.reduce((sum, x) => sum + x[j], 0) / points.length;
    return points.map((x) => x[j] - mean);
  });
  const product = (i: number, j: number): number => columns[i].reduce((sum, v, k) => sum + v * columns[j][k], 0);
  const last = columns.length - 1;
  let best = { pair: [Math.min(1, last - 1), Math.min(2, last)] as Pair, area: 1e-9 };
  for (let i = 0; i < last; i++) {
    for (let j = i + 1; j <= last; j++) {
      const area = product(i, i) * product(j, j) * (1 + 1e-6) - product(i, j) ** 2;
      if (area > 1.001 * best.area) best = { pair: [i, j], area };
    }
  }
  return best.pair;
}

/** The feasible point that lies furthest in a direction of the pair's plane, within `ranges` if they are given. */
function supportOf(problem: Problem, pair: Pair, ranges: readonly Pair[] = []): (direction: Pair) => Pair | null {
  const { free, cones, A: given, b } = toJSON(problem);
  const size = problem.c.length;
  const rows = Array.isArray(given) ? given : b.map(() => new Array<number>(size).fill(0));
  if (!Array.isArray(given)) for (const [k, v] of given.v.entries()) rows[given.i[k]][given.j[k]] = v;
  // x − slack = least, and x + slack = greatest.
  const walls = ranges.flatMap(([lo, hi], k) =>
    [lo, hi].map((bound, side) => ({ j: pair[k], bound, sign: 2 * side - 1 })),
  );
  const vector = (entries: Readonly<Record<number, number>>): number[] =>
    Array.from({ length: size + walls.length }, (_, j) => entries[j] ?? 0);
  const A = [...rows.map(vector), ...walls.map(({ j, sign }, k) => vector({ [j]: 1, [size + k]: sign }))];
  const boxed = { free, cones: [...cones, ...walls.map(() => 1)], A, b: [...b, ...walls.map(({ bound }) => bound)] };
  return ([u, v]) => {
    const solution = solve(fromJSON({ ...boxed, c: vector({ [pair[0]]: -u, [pair[1]]: -v }) }), { polish: false });
    return solution.status === 'optimal' ? [solution.x[pair[0]], solution.x[pair[1]]] : null;
  };
}

/** The outline strictly between two of its points, anticlockwise. The point furthest outside their chord splits it. */
function refine(
  support: (direction: Pair) => Pair | null,
  from: Pair,
  to: Pair,
  tolerance: number,
  depth: number,
): Pair[] {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (depth === MAX_DEPTH || length <= tolerance) return [];
  const normal: Pair = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const point = support(normal);
  if (!point || normal[0] * (point[0] - from[0]) + normal[1] * (point[1] - from[1]) <= tolerance) return [];
  return [
    ...refine(support, from, point, tolerance, depth + 1),
    point,
    ...refine(support, point, to, tolerance, depth + 1),
  ];
}

const COMPASS: readonly Pair[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/**
 * Projects the feasible region of a problem in standard form, with a fixed right-hand side, on two variables.
 * Where it is unbounded, it is cut off some way past the optimum's track.
 */
export function projectRegion(problem: Problem, path: Path, axis: Axis, pair: Pair): Region {
  const track = sampleTrack(path, axis);
  const seen = pair.map((j) => innerPart(track).map((x) => x[j])).map((values) => (values.length > 0 ? values : [0]));
  const reach = Math.max(1, ...seen.map((values) => Math.max(...values) - Math.min(...values))) / 2;
  const extremes = COMPASS.map(supportOf(problem, pair));
  const [first, second] = [0, 1].map((k): Pair => {
    const [lo, hi] = [extremes[k + 2]?.[k], extremes[k]?.[k]];
    // A bounded side gets some room, so that the wall does not touch the region.
    return [
      lo === undefined ? Math.min(...seen[k]) - 2 * reach : lo - reach / 5,
      hi === undefined ? Math.max(...seen[k]) + 2 * reach : hi + reach / 5,
    ];
  });
  const support = supportOf(problem, pair, [first, second]);
  const corners = COMPASS.map(support).filter((point) => point !== null);
  const tolerance = OUTLINE_ERROR * Math.min(first[1] - first[0], second[1] - second[0]);
  return {
    outline: corners.flatMap((from, k) => [
      from,
      ...refine(support, from, corners[(k + 1) % corners.length], tolerance, 0),
    ]),
    track: track.map((x): Pair => (x ? [x[pair[0]], x[pair[1]]] : [Number.NaN, Number.NaN])),
    ranges: [first, second],
    clipped: extremes.includes(null),
  };
}

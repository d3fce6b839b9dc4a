import { interiorPoint } from '@conepath/ipm';
import { fromDense } from '@conepath/linalg';
import { programAt } from '@conepath/model';
import { userSolution } from '@conepath/model/internal';
import fc from 'fast-check';

const dot = (u, v) => u.reduce((sum, value, k) => sum + value * v[k], 0);
const list = (length, make) => Array.from({ length }, (_, k) => make(k));

export function randomFrom(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 8;
  };
  const int = (lo, hi) => lo + (next() % (hi - lo + 1));
  return { int, pick: (choices) => choices[int(0, choices.length - 1)] };
}

/** The value and the gradient of Σ v x_i x_j. */
export function quadraticAt(terms, x) {
  const gradient = Array.from(x, () => 0);
  for (let k = 0; k < (terms?.v.length ?? 0); k++) {
    gradient[terms.i[k]] += terms.v[k] * x[terms.j[k]];
    gradient[terms.j[k]] += terms.v[k] * x[terms.i[k]];
  }
  return { value: dot(gradient, x) / 2, gradient };
}

/** Limits around `value`, of every kind, with a multiplier that suits them. */
function plantLimits({ int, pick }, value) {
  const [below, above, push] = [value - int(1, 3), value + int(1, 3), int(1, 3)];
  return pick([
    [-Infinity, Infinity, 0],
    [value, value, int(-3, 3)],
    [value, Infinity, push],
    [-Infinity, value, -push],
    [below, Infinity, 0],
    [-Infinity, above, 0],
    [value, above, push],
    [below, value, -push],
    [below, above, 0],
  ]);
}

/** A point of a cone of size 3 and a complementary multiplier. */
function plantCone({ pick }, rotated) {
  const inside = rotated ? [2, 3, 1] : [3, 1, -2];
  const boundary = rotated ? { point: [1, 2, 2], dual: [2, 1, -2] } : { point: [5, 3, -4], dual: [5, -3, 4] };
  return pick([boundary, { point: inside, dual: [0, 0, 0] }, { point: [0, 0, 0], dual: inside }]);
}

/** sign · (a sum of squares) of low rank. */
function plantQuadratic({ int }, n, sign) {
  const terms = { i: [], j: [], v: [] };
  for (let rank = int(1, 3); rank > 0; rank--) {
    const factor = list(n, () => int(0, 1) * int(-2, 2));
    for (let k = 0; k < n * n; k++) {
      const [i, j] = [k % n, Math.floor(k / n)];
      terms.i.push(i);
      terms.j.push(j);
      terms.v.push(sign * factor[i] * factor[j]);
    }
  }
  return terms;
}

/** A model with every kind of bound, row, cone and quadratic term, and its optimal value at `eps`. */
export function plantModel(seed) {
  const random = randomFrom(seed);
  const { int, pick } = random;
  const [n, sign, eps] = [int(3, 7), pick([1, -1]), pick([0, 0.5, -2])];
  const x = list(n, () => int(-3, 3));
  const gradient = list(n, () => 0);
  const [cones, quadratics, rows] = [[], [], []];

  if (int(0, 1)) {
    const [rotated, first] = [pick([true, false]), int(0, n - 1)];
    const { point, dual } = plantCone(random, rotated);
    const members = list(3, (k) => (first + k) % n);
    members.forEach((j, k) => {
      [x[j], gradient[j]] = [point[k], dual[k]];
    });
    cones.push({ name: 'on variables', rotated, of: 'variables', members });
  }
  const bounds = x.map((value) => (int(0, 3) ? plantLimits(random, value) : [-Infinity, Infinity, 0]));
  const coefficients = () => {
    const only = int(-3, n);
    return list(n, (j) => (only < 0 ? int(-3, 3) : Number(j === only) * pick([1, -1, 2])));
  };
  const addRow = (a, row, dual, curve = quadraticAt(undefined, x)) => {
    rows.push({ a, ...row });
    for (let j = 0; j < n; j++) gradient[j] += dual * (a[j] + curve.gradient[j]);
  };
  for (let count = int(0, 5); count > 0; count--) {
    const [a, kind] = [coefficients(), int(0, 5)];
    if (kind === 0) {
      const rotated = pick([true, false]);
      const { point, dual } = plantCone(random, rotated);
      cones.push({ name: `on rows ${count}`, rotated, of: 'rows', members: list(3, (k) => rows.length + k) });
      for (const [k, entry] of [a, coefficients(), coefficients()].entries()) {
        addRow(entry, { rhs: point[k] + dot(entry, x), lower: -Infinity, upper: Infinity }, -dual[k]);
      }
    } else if (kind === 1) {
      const [side, slack] = [pick([1, -1]), int(0, 1)];
      const terms = plantQuadratic(random, n, side);
      const curve = quadraticAt(terms, x);
      const limits = side > 0 ? { lower: -Infinity, upper: 0 } : { lower: 0, upper: Infinity };
      quadratics.push({ row: rows.length, terms });
      addRow(a, { rhs: dot(a, x) + curve.value + side * slack, ...limits }, slack ? 0 : -side, curve);
    } else {
      const [lower, upper, dual] = plantLimits(random, dot(a, x));
      const rhs = [pick([lower, upper]), lower, upper, 0].find(Number.isFinite);
      addRow(a, { rhs, lower: lower - rhs, upper: upper - rhs }, dual);
    }
  }
  const terms = int(0, 2) ? undefined : plantQuadratic(random, n, sign);
  if (terms) quadratics.push({ row: 'objective', terms });
  const curve = quadraticAt(terms, x);
  const cost = gradient.map((value, j) => sign * (value + bounds[j][2]) - curve.gradient[j]);

  const slope = () => int(0, 1) * int(-2, 2);
  const direction = { cost: Float64Array.from(x, slope), rhs: Float64Array.from(rows, slope), constant: slope() };
  const constant = int(-5, 5);
  const model = {
    sense: sign > 0 ? 'min' : 'max',
    constant: constant - eps * direction.constant,
    variables: {
      names: list(n, (j) => `v${j}`),
      cost: Float64Array.from(cost, (value, j) => value - eps * direction.cost[j]),
      lower: Float64Array.from(bounds, ([lower]) => lower),
      upper: Float64Array.from(bounds, ([, upper]) => upper),
    },
    rows: {
      names: list(rows.length, (i) => `row${i}`),
      rhs: Float64Array.from(rows, ({ rhs }, i) => rhs - eps * direction.rhs[i]),
      lower: Float64Array.from(rows, ({ lower }) => lower),
      upper: Float64Array.from(rows, ({ upper }) => upper),
    },
    A: fromDense(
      rows.map(({ a }) => a),
      n,
    ),
    cones,
    quadratics,
    direction,
  };
  return { model, eps, sign, optimum: constant + dot(cost, x) + curve.value };
}

export const plantedModels = fc.noShrink(fc.noBias(fc.nat())).map((seed) => ({ seed, ...plantModel(seed) }));

/** The interior-point answer in the user's terms. It has only a status if there is no optimum. */
export function solveAt(problem, eps = 0) {
  const result = interiorPoint(programAt(problem, eps), { tolerance: 1e-9 });
  // Many of these models have no interior point, so the solver may stop a little short.
  const isSolved = result.status === 'optimal' || result.residual < 1e-7;
  return isSolved ? { status: 'optimal', ...userSolution(problem, eps, result) } : result;
}

import { ConeProduct } from '@conepath/cones';
import { dot, fromDense, maxNorm, multiply, multiplyTransposed } from '@conepath/linalg';

export function program({ free = 0, cones, A, b, c }) {
  return {
    free,
    cones: Int32Array.from(cones),
    A: fromDense(A, c.length),
    b: Float64Array.from(b),
    c: Float64Array.from(c),
  };
}

/** Uniform on [0, 1). */
function generator(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

function complementaryPair(random, size, degenerate) {
  const tail = Array.from({ length: size - 1 }, () => random() - 0.5);
  const point = (head, sign) => {
    const scale = 0.5 + random();
    return [head * scale, ...tail.map((v) => (sign * scale * v) / Math.hypot(...tail))];
  };
  const zero = new Array(size).fill(0);
  const pairs = [
    [point(2, 1), zero],
    [zero, point(2, 1)],
  ];
  if (size > 1) pairs.push([point(1, 1), point(1, -1)]);
  if (degenerate) pairs.push([zero, zero], [point(1, 1), zero], [zero, point(1, 1)]);
  return pairs[Math.floor(random() * pairs.length)];
}

/** Dense data with a known optimum. `dependent` more rows are sums of others. */
export function planted(seed, { free = 0, cones, rows, density = 1, dependent = 0, degenerate = false }) {
  const random = generator(seed);
  const pairs = cones.map((size) => complementaryPair(random, size, degenerate));
  const x = [...Array.from({ length: free }, () => random() - 0.5), ...pairs.flatMap((pair) => pair[0])];
  const s = [...new Array(free).fill(0), ...pairs.flatMap((pair) => pair[1])];
  const A = Array.from({ length: rows }, () => x.map(() => (random() < density ? 2 * random() - 1 : 0)));
  for (let k = 0; k < dependent && rows > 0; k++) A.push(A[k % rows].map((v, j) => v + A[rows - 1][j]));
  const y = A.map(() => random() - 0.5);
  const c = s.map((v, j) => A.reduce((sum, row, i) => sum + row[j] * y[i], v));
  return { free, cones, A, b: A.map((row) => dot(row, x)), c, objective: dot(c, x) };
}

/** Data with a planted proof of infeasibility: the last row is chosen so that the rows add up to −s, and b to 1. */
export function plantedInfeasible(seed, shape) {
  const data = planted(seed, shape);
  const s = planted(seed + 1, { ...shape, rows: 0 }).c;
  const last = s.map((v, j) => data.A.reduce((sum, row) => sum - row[j], -v));
  return { ...data, A: [...data.A, last], b: [...data.b, data.b.reduce((sum, v) => sum - v, 1)] };
}

/** Feasible data with a planted ray: one more variable, x ≥ 0, undoes a feasible point and earns 1 more than it costs. */
export function plantedUnbounded(seed, shape) {
  const data = planted(seed, shape);
  const A = data.A.map((row, i) => [...row, -data.b[i]]);
  return { ...data, cones: [...data.cones, 1], A, c: [...data.c, -data.objective - 1] };
}

/** The same problem with one more row, which bounds the head of the first cone. */
export function withBound(data, bound) {
  const A = [...data.A.map((row) => [...row, 0]), [...data.c.map((_, j) => Number(j === data.free)), 1]];
  return { ...data, cones: [...data.cones, 1], A, b: [...data.b, bound], c: [...data.c, 0] };
}

/** The same problem with some zeros of A turned into rounding noise, in rows and columns that are not empty. */
export function withNoise(seed, data) {
  const random = generator(seed + 2);
  const isUsed = (j) => data.A.some((row) => row[j] !== 0);
  const blur = (v, j) => (v === 0 && isUsed(j) && random() < 0.3 ? 4e-16 * (random() - 0.5) : v);
  return { ...data, A: data.A.map((row) => (maxNorm(row) > 0 ? row.map(blur) : row)) };
}

/** The same problem with each row, free variable and cone in other units, up to 10^±digits. */
export function rescaled(seed, data, digits) {
  const random = generator(seed + 1);
  const factor = () => 10 ** (digits * (2 * random() - 1));
  const row = data.b.map(factor);
  const column = [...new Array(data.free).fill(1), ...data.cones].flatMap((size) => new Array(size).fill(factor()));
  return {
    ...data,
    A: data.A.map((entries, i) => entries.map((v, j) => v * row[i] * column[j])),
    b: data.b.map((v, i) => v * row[i]),
    c: data.c.map((v, j) => v * column[j]),
  };
}

/** The worst violation of the optimality conditions. */
export function violation({ free, cones, A, b, c }, { x, y, s }) {
  const product = new ConeProduct(cones, free);
  return Math.max(
    maxNorm(multiply(A, x).map((v, i) => v - b[i])),
    maxNorm(multiplyTransposed(A, y).map((v, j) => v + s[j] - c[j])),
    maxNorm(s.subarray(0, free)),
    -product.margin(x),
    -product.margin(s),
    Math.abs(dot(x, s)),
  );
}

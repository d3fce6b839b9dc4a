/** Standard normal numbers from a seed: a linear congruential generator and Box and Muller's transform. */
function normals(seed) {
  let state = seed >>> 0;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Columns c0, c1, … that share a factor, each with a mean of its own. */
export function randomColumns(seed, rows, count, size = 1) {
  const normal = normals(seed);
  const factor = Array.from({ length: rows }, normal);
  const column = () => {
    const [drift, loading] = [0.2 + 0.2 * normal(), normal()];
    return factor.map((common) => size * (drift + loading * common + normal()));
  };
  return Object.fromEntries(Array.from({ length: count }, (_, j) => [`c${j}`, column()]));
}

export const sum = (values) => values.reduce((total, v) => total + v, 0);
export const mean = (values) => sum(values) / values.length;
export const dot = (a, b) => sum(a.map((v, i) => v * b[i]));
export const centred = (values) => values.map((v) => v - mean(values));
export const mix = (columns, weights) =>
  columns[0].map((_, i) => sum(columns.map((column, j) => column[i] * weights[j])));

/** A point inside each interval of a path. */
export const middles = ({ pieces }) =>
  pieces.filter(({ kind }) => kind !== 'transition').map(({ lo, hi }) => Math.min((lo + hi) / 2, 2 * lo + 1));

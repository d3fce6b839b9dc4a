const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Beside a zero, the nearest sample is at most half of one of its neighbours. */
const DEEP = 0.6;

const SHARP = 1e-11;

/** A point at which a function is zero within its noise, and how far from it that still holds. */
export interface Valley {
  readonly t: number;
  readonly error: number;
}

/** The isolated zeros of a nonnegative function, from its values at evenly spaced times. */
export function* valleys(
  f: (t: number) => number,
  times: readonly number[],
  values: readonly number[],
  noise: number,
): Generator<Valley> {
  for (let k = 1; k + 1 < times.length; k++) {
    const [before, here, after] = values.slice(k - 1, k + 2);
    if (here > before || here > after || here > DEEP * Math.max(before, after)) continue;
    const t = lowestPoint(f, times[k - 1], times[k + 1]);
    const depth = f(t);
    if (depth > noise) continue;
    const level = Math.max(10 * depth, noise / 1e4);
    let error = 1e-14;
    while (error < times[1] - times[0] && Math.min(f(t - error), f(t + error)) <= level) error *= 4;
    yield error < SHARP ? { t, error } : (bottomBySymmetry(f, t, times[1] - times[0], level) ?? { t, error });
  }
}

/** Noise hides the lowest point of a flat bottom. Parabolas through its walls find it, with an error of order h² that extrapolation removes. */
function bottomBySymmetry(f: (t: number) => number, t: number, spacing: number, noise: number): Valley | undefined {
  const middle = f(t);
  const [wide, narrow, narrowest] = [1 / 8, 1 / 16, 1 / 32].map((share) => {
    const h = share * spacing;
    const [before, after] = [f(t - h), f(t + h)];
    const bend = before + after - 2 * middle;
    return { vertex: t + (h * (before - after)) / (2 * bend), blur: (h * noise) / bend };
  });
  const [rough, fine] = [(4 * narrow.vertex - wide.vertex) / 3, (4 * narrowest.vertex - narrow.vertex) / 3];
  const error = Math.abs(rough - fine) / 4 + narrowest.blur;
  return error > 0 && error < spacing / 1e4 ? { t: (16 * fine - rough) / 15, error } : undefined;
}

/** Golden-section search. */
function lowestPoint(f: (t: number) => number, from: number, to: number): number {
  let [lo, hi] = [from, to];
  let [left, right] = [hi - GOLDEN * (hi - lo), lo + GOLDEN * (hi - lo)];
  let [atLeft, atRight] = [f(left), f(right)];
  for (let count = 0; count < 72; count++) {
    if (atLeft <= atRight) {
      [hi, right, atRight] = [right, left, atLeft];
      left = hi - GOLDEN * (hi - lo);
      atLeft = f(left);
    } else {
      [lo, left, atLeft] = [left, right, atRight];
      right = lo + GOLDEN * (hi - lo);
      atRight = f(right);
    }
  }
  return left;
}

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  arrowHead,
  ConeProduct,
  jordanProduct,
  NtScaling,
  project,
  spectralDecomposition,
  spectralValues,
  stepToBoundary,
} from '../src/index.js';

const entry = fc.integer({ min: -1000, max: 1000 }).map((k) => k / 100);
const vector = (length: number) => fc.array(entry, { minLength: length, maxLength: length });
const pair = fc.integer({ min: 1, max: 7 }).chain((size) => fc.tuple(vector(size), vector(size)));

const dot = (u, v) => [...u].reduce((sum, value, i) => sum + value * v[i], 0);
const along = (x, step, d) => Float64Array.from(x, (value: number, i) => value + step * d[i]);
const inside = (v) => [Math.hypot(...v.slice(1)) + Math.abs(v[0]) + 0.01, ...v.slice(1)];

function expectClose(got, want) {
  expect(got.length).toBe(want.length);
  const size = Math.max(1, ...[...want].map(Math.abs));
  for (let i = 0; i < want.length; i++) expect(Math.abs(got[i] - want[i]) / size).toBeLessThan(1e-9);
}

describe('one cone', () => {
  it('has x∘s = L(x)s = s∘x', () => {
    fc.assert(
      fc.property(pair, ([x, s]) => {
        const product = arrowHead(x).map((row) => dot(row, s));
        expectClose(jordanProduct(x, s), product);
        expectClose(jordanProduct(s, x), product);
      }),
    );
  });

  it('decomposes a vector over orthogonal idempotents', () => {
    fc.assert(
      fc.property(pair, ([x]) => {
        const { values, frame } = spectralDecomposition(x);
        expect(values).toEqual(spectralValues(x));
        expectClose(
          frame[0].map((v, i) => values[0] * v + values[1] * frame[1][i]),
          x,
        );
        if (x.length === 1) return;
        for (const idempotent of frame) expectClose(jordanProduct(idempotent, idempotent), idempotent);
        expectClose(jordanProduct(...frame), new Float64Array(x.length));
      }),
    );
  });

  it('projects so that x and −x split into complementary parts', () => {
    fc.assert(
      fc.property(pair, ([x]) => {
        const [plus, minus] = [project(x), project(x.map((v) => -v))];
        expectClose(along(plus, -1, minus), x);
        expectClose([dot(plus, minus)], [0]);
        for (const part of [plus, minus]) expect(spectralValues(part)[1]).toBeGreaterThan(-1e-13);
      }),
    );
  });

  it('steps exactly to the boundary, or for ever along a direction of the cone', () => {
    fc.assert(
      fc.property(pair, ([v, d]) => {
        const x = inside(v);
        const step = stepToBoundary(x, d);
        if (spectralValues(d)[1] > 1e-9) expect(step).toBe(Number.POSITIVE_INFINITY);
        if (spectralValues(d)[1] < -1e-9) expectClose([spectralValues(along(x, step, d))[1] / (1 + step)], [0]);
      }),
    );
  });

  it('steps to the apex, where the determinant has a double root', () => {
    expect(stepToBoundary([3, 1, 2], [-6, -2, -4])).toBeCloseTo(0.5, 14);
  });

  it('names misuse', () => {
    expect(() => jordanProduct([1], [1, 2])).toThrow('sizes 1 and 2');
    expect(() => stepToBoundary([1, 1], [0, 1])).toThrow('interior');
    expect(() => new ConeProduct([2, 0])).toThrow('cone 1 has size 0');
  });
});

/** Two interior points and two directions, each as a list of blocks. */
const blocks = fc.array(
  fc.integer({ min: 1, max: 5 }).chain((size) => fc.tuple(vector(size), vector(size), vector(size), vector(size))),
  { minLength: 1, maxLength: 5 },
);
const setting = fc.tuple(blocks, fc.nat(2)).map(([parts, free]) => {
  const join = (pick) => Float64Array.from([...new Array(free).fill(0), ...parts.flatMap(pick)]);
  const cones = new ConeProduct(
    parts.map(([x]) => x.length),
    free,
  );
  const [x, s] = [0, 1].map((k) => join((part) => inside(part[k])));
  const [u, v] = [2, 3].map((k) => join((part) => part[k]));
  const scaling = new NtScaling(cones);
  return { parts, join, cones, x, s, u, v, scaling, isScaled: scaling.update(x, s) };
});

function result(length: number, write: (out: Float64Array) => void): Float64Array {
  const out = new Float64Array(length);
  write(out);
  return out;
}

describe('a product of cones', () => {
  it('acts on each cone by itself', () => {
    fc.assert(
      fc.property(setting, ({ parts, join, cones, u, v }) => {
        expectClose(
          result(u.length, (out) => cones.multiply(u, v, out)),
          join((part) => [...jordanProduct(part[2], part[3])]),
        );
        expect(cones.margin(u)).toBe(Math.min(...parts.map((part) => spectralValues(part[2])[1])));
        const projected = u.slice();
        cones.mapSpectrum(projected, (value) => Math.max(value, 0));
        expectClose(
          projected,
          join((part) => [...project(part[2])]),
        );
        const shifted = u.slice();
        cones.shift(shifted, 2);
        expectClose(
          [cones.trace(shifted), cones.margin(shifted)],
          [cones.trace(u) + 2 * cones.degree, cones.margin(u) + 2],
        );
      }),
    );
  });
});

describe('the Nesterov–Todd scaling', () => {
  it('is symmetric, and has Ws = W⁻¹x = λ', () => {
    fc.assert(
      fc.property(setting, ({ x, s, u, v, scaling, isScaled }) => {
        const times = (w) => result(x.length, (out) => scaling.apply(w, out));
        const over = (w) => result(x.length, (out) => scaling.applyInverse(w, out));
        expect(isScaled).toBe(true);
        expectClose(times(s), scaling.lambda);
        expectClose(over(x), scaling.lambda);
        expectClose(over(times(u)), u);
        expectClose([dot(times(u), v)], [dot(u, times(v))]);
      }),
    );
  });

  it('divides by λ', () => {
    fc.assert(
      fc.property(setting, ({ cones, u, scaling }) => {
        const quotient = result(u.length, (out) => scaling.divide(u, out));
        cones.multiply(scaling.lambda, quotient, quotient);
        expectClose(quotient, u);
      }),
    );
  });

  it('steps until the first of two directions meets a boundary', () => {
    fc.assert(
      fc.property(setting, ({ cones, u, v, scaling }) => {
        fc.pre(Math.min(cones.margin(u), cones.margin(v)) < -1e-9);
        const step = scaling.stepToBoundary(u, v);
        const margins = [u, v].map((d) => cones.margin(along(scaling.lambda, step, d)));
        expectClose([Math.min(...margins) / (1 + step)], [0]);
      }),
    );
  });

  it('refuses a point on the boundary', () => {
    const scaling = new NtScaling(new ConeProduct([1, 3]));
    expect(scaling.update(Float64Array.of(1, 5, 3, 4), Float64Array.of(1, 1, 0, 0))).toBe(false);
    expect(scaling.update(Float64Array.of(1, 1, 0, 0), Float64Array.of(0, 1, 0, 0))).toBe(false);
  });
});

/** Coefficients, lowest power first. */
export type Polynomial = readonly number[];

export function valueAt(p: Polynomial, t: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * t + p[k];
  return value;
}

export function derivative(p: Polynomial): Polynomial {
  const result: number[] = [];
  for (let k = 1; k < p.length; k++) result.push(k * p[k]);
  return result;
}

/** A number that p does not fall below on [0, end], and with `sign` −1 the same for −p. */
export function lowerBound(p: Polynomial, end: number, sign = 1): number {
  let fall = 0;
  for (let k = p.length - 1; k >= 1; k--) fall = Math.min(0, fall + sign * p[k]) * end;
  return sign * p[0] + fall;
}

/** Where p takes a value between two points at which it lies on either side: Newton's method within a bracket. */
export function solveBetween(p: Polynomial, level: number, from: number, to: number): number {
  const sign = valueAt(p, from) < valueAt(p, to) ? 1 : -1;
  let [lo, hi] = [from, to];
  let t = (lo + hi) / 2;
  for (let count = 0; count < 200; count++) {
    let value = 0;
    let slope = 0;
    for (let k = p.length - 1; k >= 0; k--) {
      slope = slope * t + value;
      value = value * t + p[k];
    }
    if (value === level) break;
    if (sign * (value - level) < 0) lo = t;
    else hi = t;
    const newton = t - (value - level) / slope;
    const next = newton >= lo && newton <= hi && (count < 12 || count % 2 === 0) ? newton : (lo + hi) / 2;
    if (Math.abs(next - t) <= Number.EPSILON * Math.abs(t)) return next;
    t = next;
  }
  return t;
}

/** A polynomial's derivatives, and where each changes sign on [0, end]. Both are computed when first asked for. */
export class Derivatives {
  private readonly polynomials: Polynomial[];
  private readonly found: (readonly number[] | undefined)[] = [];

  constructor(
    p: Polynomial,
    private readonly end: number,
  ) {
    this.polynomials = [p];
  }

  of(order: number): Polynomial {
    this.polynomials[order] ??= derivative(this.of(order - 1));
    return this.polynomials[order];
  }

  roots(order: number): readonly number[] {
    this.found[order] ??= this.findRoots(order);
    return this.found[order];
  }

  private findRoots(order: number): number[] {
    const p = this.of(order);
    if (p.length < 2 || lowerBound(p, this.end, p[0] < 0 ? -1 : 1) > 0) return [];
    const roots: number[] = [];
    let from = 0;
    for (const to of [...this.roots(order + 1), this.end]) {
      if (valueAt(p, from) < 0 !== valueAt(p, to) < 0) roots.push(solveBetween(p, 0, from, to));
      from = to;
    }
    return roots;
  }
}

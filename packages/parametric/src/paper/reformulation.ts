import type { Label, PrimalDual, StandardForm } from '@conepath/model';
import { coneRanges, QuadraticSystem } from './quadratic-system.js';
import { productSeries, type Series } from './series.js';

/** A function of the solution that vanishes for as long as a cone keeps its T label. */
export interface Quantity {
  readonly cone: number;
  /** The cone's first variable. */
  readonly head: number;
  /** `v`, `det`, or `u1`, `u2`, … */
  readonly name: string;
  readonly coefficients: readonly number[];
}

interface Cone {
  readonly label: Label;
  /** Where u lies among the unknowns. */
  readonly head: number;
  readonly size: number;
  /** Where z and v lie, if the cone has them. */
  readonly z: number;
  readonly v: number;
}

const hasZ = (label: Label): boolean => label === 'N' || hasV(label);
const hasV = (label: Label): boolean => label === 'R' || label === 'T3';
/** The diagonal of R. */
const signOf = (k: number): number => (k === 0 ? 1 : -1);
const indices = (size: number): number[] => Array.from({ length: size }, (_, k) => k);

/** The system G (20) for one partition. Its unknowns are u = −x and w = y, then each cone's z = s and v = x₁ / (2s₁). */
export class Reformulation {
  readonly size: number;
  private readonly cones: readonly Cone[];

  constructor(form: StandardForm, partition: readonly Label[]) {
    let next = form.A.cols + form.A.rows;
    this.cones = coneRanges(form).map(({ head, end }, k) => {
      const cone = { label: partition[k], head, size: end - head, z: next, v: next + end - head };
      next += (hasZ(cone.label) ? cone.size : 0) + (hasV(cone.label) ? 1 : 0);
      return cone;
    });
    this.size = next;
  }

  /** The equations for this data. Those that z and v bring have the rows with their numbers. */
  system(form: StandardForm): QuadraticSystem {
    const system = new QuadraticSystem(this.size);
    system.addLinearParts(form, -1);
    for (const { label, head, size, z, v } of this.cones) {
      for (const k of hasZ(label) ? indices(size) : []) {
        system.add(form.A.rows + head + k, 1, z + k);
        system.add(z + k, -1, head + k);
        if (!hasV(label)) continue;
        system.add(z + k, -2 * signOf(k), v, z + k);
        system.add(v, signOf(k), z + k, z + k);
      }
    }
    return system;
  }

  /** A solver's answer with entries near 1, rounded to the partition, and a unit for each unknown. */
  round({ x, y, s }: PrimalDual): { unknowns: number[]; units: Float64Array } {
    const unknowns = [...x.map((entry) => -entry), ...y];
    const units = new Float64Array(this.size).fill(1);
    for (const { label, head, size, v } of this.cones) {
      if (label === 'N' || label === 'T1' || label === 'T3') unknowns.fill(0, head, head + size);
      if (hasZ(label)) unknowns.push(...s.subarray(head, head + size));
      if (!hasV(label)) continue;
      unknowns.push(-unknowns[head] / (2 * s[head]));
      units[v] = 1 / s[head];
    }
    return { unknowns, units };
  }

  /** The quantities of Theorem 3.4. */
  quantities(series: Series): Quantity[] {
    const entry = (place: number): number[] => series.map(({ hi }) => hi[place]);
    return this.cones.flatMap(({ label, head, size, v }, cone) => {
      if (label === 'T1')
        return indices(size).map((k) => ({ cone, head, name: `u${k + 1}`, coefficients: entry(head + k) }));
      if (label === 'T3') return { cone, head, name: 'v', coefficients: entry(v) };
      if (label !== 'T2') return [];
      const terms = indices(size).map((k) => [signOf(k), head + k, head + k] as const);
      return { cone, head, name: 'det', coefficients: productSeries(series, terms) };
    });
  }

  /** For each entry k of the tail of each boundary ray r, the series of rₖ′r₁ − r₁′rₖ, which is zero unless the ray turns. */
  turning(series: Series): number[][] {
    return this.cones.flatMap(({ label, head, size, z }) => {
      if (label !== 'T2' && !hasV(label)) return [];
      const ray = label === 'T2' ? head : z;
      return indices(size)
        .slice(1)
        .map((k) =>
          productSeries(
            series,
            [
              [1, ray + k, ray],
              [-1, ray, ray + k],
            ],
            true,
          ),
        );
    });
  }
}

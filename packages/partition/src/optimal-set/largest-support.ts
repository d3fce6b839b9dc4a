import { addMultiple, workReals } from '@conepath/linalg';
import type { Effort } from '../effort.js';
import { BOUNDARY, INTERIOR, ZERO } from '../face/labels.js';
import { tailLength } from '../face/point.js';
import { reduceOn } from './basis.js';
import { coordinatesOf, depthOf, frameOf, orthonormal } from './depth.js';
import { nonnegativeSupport } from './tucker.js';

export interface Support {
  /** For each cone, the best place that a vector of the subspace within all the cones can have. */
  readonly places: Uint8Array;
  /** A vector with those places, unless all are zero. */
  readonly vector: Float64Array | undefined;
}

/** A cone that may still be nonzero. Once it is confined to a ray it has size 1, and `place` is that ray's. */
interface OpenCone {
  readonly index: number;
  readonly head: number;
  size: number;
  place: number;
}

/**
 * The face of a product of cones in whose relative interior a subspace meets it, by facial reduction. The cones take
 * the leading coordinates; further ones are carried along. It overwrites the vectors, and gives nothing if unsure.
 */
export function largestSupport(
  spanning: readonly Float64Array[],
  sizes: readonly number[],
  tolerance: number,
  effort: Effort,
): Support | undefined {
  return new FacialReduction(spanning, sizes, tolerance, effort).run();
}

class FacialReduction {
  private open: OpenCone[] = [];
  private readonly places: Uint8Array;

  constructor(
    private vectors: readonly Float64Array[],
    sizes: readonly number[],
    private readonly tolerance: number,
    private readonly effort: Effort,
  ) {
    let head = 0;
    for (const [index, size] of sizes.entries()) {
      this.open.push({ index, head, size, place: INTERIOR });
      head += size;
    }
    this.places = new Uint8Array(sizes.length).fill(ZERO);
  }

  run(): Support | undefined {
    for (;;) {
      const coordinates = this.open.flatMap(coordinatesOf);
      const basis = reduceOn(this.vectors, coordinates, this.tolerance, this.effort);
      this.vectors = basis.vectors;
      if (basis.vectors.length === 0) return this.result([], undefined);
      const round = this.open.filter(({ size }) => size > 1);
      if (round.length === 0) {
        const support = nonnegativeSupport(basis, coordinates, this.tolerance, this.effort);
        const positive = new Set(support?.positive);
        return (
          support &&
          this.result(
            this.open.filter(({ head }) => positive.has(head)),
            support.vector,
          )
        );
      }
      if (round.filter((cone) => this.reduceAlone(cone)).length > 0) continue;
      const outcome = this.reduceTogether(coordinates);
      if (outcome !== 'reduced') return outcome;
    }
  }

  private result(nonzero: readonly OpenCone[], vector: Float64Array | undefined): Support {
    for (const { index, place } of nonzero) this.places[index] = place;
    return { places: this.places, vector };
  }

  /** Narrows a cone by the subspace's shadow on it alone, which has a closed form. Returns whether that did anything. */
  private reduceAlone(cone: OpenCone): boolean {
    const coordinates = coordinatesOf(cone);
    const shadows = this.vectors
      .filter((vector) => coordinates.some((i) => vector[i] !== 0))
      .map((vector) => vector.slice(cone.head, cone.head + cone.size));
    this.effort.spend(this.vectors.length * cone.size);
    const frame = orthonormal(
      reduceOn(shadows, coordinatesOf({ ...cone, head: 0 }), this.tolerance, this.effort).vectors,
      cone.size,
      this.effort,
    );
    // The projection of the cone's axis is the shadow's vector nearest to it. Its head is the squared cosine of their angle.
    const nearest = workReals(cone.size);
    for (const unit of frame) addMultiple(nearest, unit[0], unit);
    if (nearest[0] < 0.5 - this.tolerance) this.close(cone);
    else if (nearest[0] <= 0.5 + this.tolerance) this.confine(cone, nearest, BOUNDARY);
    else if (frame.length === 1) this.confine(cone, nearest, INTERIOR);
    else return false;
    return true;
  }

  /** Decides by the depth of the subspace in all cones at once, or finds a smaller face. */
  private reduceTogether(coordinates: readonly number[]): Support | 'reduced' | undefined {
    const { frame, reach } = frameOf(this.vectors, coordinates, this.open, this.effort);
    // A unit vector within the cones has heads that sum to at least 1/√2.
    if (reach < 0.4) return this.result([], undefined);
    const found = depthOf(frame, this.open, this.effort);
    if (!found) return undefined;
    if (found.depth < -this.tolerance) return this.result([], undefined);
    if (found.depth > this.tolerance) {
      const vector = workReals(frame[0].length);
      for (const [k, unit] of frame.entries()) addMultiple(vector, found.weights[k], unit);
      return this.result(this.open, vector);
    }
    const sure = Math.sqrt(this.tolerance);
    for (const [k, cone] of [...this.open].entries()) {
      const exposing = found.exposing[k];
      if (exposing[0] - tailLength(exposing, 0, cone.size) > sure) this.close(cone);
      else if (exposing[0] > sure)
        this.confine(
          cone,
          exposing.map((v, i) => (i === 0 ? v : -v)),
          BOUNDARY,
        );
    }
    return this.open.flatMap(coordinatesOf).length < coordinates.length ? 'reduced' : undefined;
  }

  private close(cone: OpenCone): void {
    this.vectors = reduceOn(this.vectors, coordinatesOf(cone), this.tolerance, this.effort).rest;
    this.open = this.open.filter((other) => other !== cone);
  }

  private confine(cone: OpenCone, ray: Float64Array, place: number): void {
    const { head, size } = cone;
    for (const vector of this.vectors)
      for (let i = 1; i < size; i++) vector[head + i] -= (vector[head] * ray[i]) / ray[0];
    this.vectors = reduceOn(this.vectors, coordinatesOf(cone).slice(1), this.tolerance, this.effort).rest;
    Object.assign(cone, { size: 1, place });
  }
}

import { programAt } from '@conepath/model';
import type { Boundary, Heading, Leg } from '../survey/leg.js';
import type { FastPath, Survey } from '../survey/survey.js';
import { crash } from './crash.js';
import { unlessInDoubt } from './doubt.js';
import { reachDomain } from './reach-domain.js';
import { Vertex } from './vertex.js';
import { Walker } from './walker.js';

/** How far past a place of doubt a new trail is tried, beside 1 + |η|. */
const HOPS = [1e-6, 1e-4, 1e-2, 1e-1] as const;

/** Traces a block whose cones all have size 1, by the parametric simplex method. It leaves a gap where it is in doubt. */
export const traceLinear: FastPath = (survey) => {
  unlessInDoubt(() => new LinearTracer(survey).run());
};

class LinearTracer {
  private readonly vertex: Vertex;
  private readonly walker: Walker;

  constructor(private readonly survey: Survey) {
    const { block, from, to, effort } = survey;
    // A model is most likely to have an optimum as its author wrote it, at ε = 0.
    const eta = Math.min(to, Math.max(from, 0 - block.origin / block.unit));
    this.vertex = new Vertex(crash(programAt(block, eta), effort), block);
    this.vertex.place(eta, 1);
    this.walker = new Walker(this.vertex, survey);
  }

  run(): void {
    if (!reachDomain(this.vertex, this.survey)) return;
    const above = this.endAtOnce(1);
    const below = above && this.endAtOnce(-1);
    if (above && below) {
      this.walker.recordPoint(below, above);
      return;
    }
    const goBack = this.vertex.mark();
    for (const first of this.walker.walkBothWays()) {
      for (let leg: Leg | undefined = first; leg && !leg.isDone; ) leg = this.hop(leg, goBack);
    }
  }

  /** What keeps the vertex from going one way at all. If nothing does, it has crossed that way. */
  private endAtOnce(heading: Heading): Boundary | 'range' | undefined {
    const { vertex, walker } = this;
    if (!(walker.roomTowards(heading) > vertex.error)) return 'range';
    if (heading !== vertex.heading) vertex.face(heading);
    const wall = vertex.cross();
    return wall && walker.boundaryAt(wall);
  }

  /** Starts a trail past the doubt that stopped a leg, and returns the leg that goes on from there. */
  private hop(leg: Leg, goBack: () => void): Leg | undefined {
    const { vertex, walker } = this;
    const { heading } = leg;
    // A leg in doubt has gone half of the way to the breakpoint.
    const doubtful = 2 * leg.eta - (leg.segments.at(-2)?.to ?? leg.start);
    for (const hop of HOPS) {
      const eta = doubtful + heading * hop * (1 + Math.abs(doubtful));
      if (!(heading * (leg.limit - eta) > 0)) break;
      const isOptimal = unlessInDoubt(() => {
        goBack();
        vertex.place(eta, heading);
        return vertex.cross() === undefined;
      });
      if (!isOptimal) continue;
      // Without an end, the general tracer would take the leg on into the new trail.
      leg.end = { kind: 'obstacle', error: 0, labels: undefined };
      return walker.walkBothWays()[0];
    }
    return undefined;
  }
}

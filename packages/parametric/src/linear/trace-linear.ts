import { programAt } from '@conepath/model';
import { isLinear, sameLabels } from '@conepath/partition/internal';
import type { Heading, Leg, Segment } from '../survey/leg.js';
import type { FastPath, Survey } from '../survey/survey.js';
import { crash } from './crash.js';
import { Doubt, unlessInDoubt } from './doubt.js';
import { History } from './history.js';
import { Partitioner } from './partition.js';
import { statusWithout, Vertex } from './vertex.js';

/** Traces a block whose cones all have size 1, by the parametric simplex method. In doubt, a leg stops short. */
export const traceLinear: FastPath = (survey) => {
  if (isLinear(survey.block)) unlessInDoubt(() => new LinearTracer(survey).run());
};

class LinearTracer {
  private readonly vertex: Vertex;
  private readonly partitioner: Partitioner;
  private readonly history: History;

  constructor(private readonly survey: Survey) {
    const { block, from, to, effort } = survey;
    // A model is most likely to have an optimum as its author wrote it, at ε = 0.
    const eta = Math.min(to, Math.max(from, 0 - block.origin / block.unit));
    this.vertex = new Vertex(crash(programAt(block, eta), effort), block);
    this.vertex.place(eta, 1);
    this.partitioner = new Partitioner(this.vertex);
    this.history = new History(block);
  }

  run(): void {
    const { vertex, survey } = this;
    if (!this.reachDomain() || !(this.canGo(1) || this.canGo(-1))) return;
    const { eta, heading } = vertex;
    const room = Math.min(vertex.nextBreakpoint()?.distance ?? Infinity, this.roomTowards(heading));
    const start = eta + heading * Math.min(room / 2, Math.max(1, Math.abs(eta)));
    const { down, up } = survey.begin(start, this.partitioner.ahead());
    const goBack = vertex.mark();
    for (const leg of heading === 1 ? [up, down] : [down, up]) {
      unlessInDoubt(() => {
        if (leg.heading !== heading) {
          goBack();
          vertex.face(leg.heading);
        }
        while (!leg.isDone) this.step(leg);
      });
    }
  }

  /** Each wall excludes a half-line, so the vertex goes from the end of one to the next. */
  private reachDomain(): boolean {
    const { vertex } = this;
    let { from: lo, to: hi } = this.survey;
    for (let wall = vertex.optimize(); wall; wall = vertex.optimize()) {
      const { half, variable } = wall;
      const root = vertex.eta - half.value.entries[variable] / half.rate.entries[variable];
      if (!(lo < root && root < hi)) return false;
      if (root > vertex.eta) lo = root;
      else hi = root;
      vertex.moveToRoot(wall);
    }
    return true;
  }

  private roomTowards(heading: Heading): number {
    return heading === 1 ? this.survey.to - this.vertex.eta : this.vertex.eta - this.survey.from;
  }

  private canGo(heading: Heading): boolean {
    const { vertex } = this;
    if (!(this.roomTowards(heading) > vertex.resolution)) return false;
    if (heading !== vertex.heading) vertex.face(heading);
    return vertex.cross() === undefined;
  }

  /** Covers the interval of one basis, and crosses its end. */
  private step(leg: Leg): void {
    const { vertex, history } = this;
    const { heading, limit } = leg;
    const { effort } = this.survey;
    effort.check();
    effort.expansions++;
    const at = history.record(vertex.simplex.dictionary.basis);
    const residual = vertex.residual();
    const upTo = (to: number): Segment => ({ to, at, turns: false, residual });
    const next = vertex.nextBreakpoint();
    const estimate = vertex.eta + heading * (next?.distance ?? Infinity);
    if (!next || heading * estimate >= heading * limit) return leg.cover(upTo(limit));
    try {
      vertex.moveToRoot(next);
      if (heading * (limit - vertex.eta) <= vertex.resolution) return leg.cover(upTo(limit));
      if (!(heading * (vertex.eta - leg.eta) > 0)) throw new Doubt('two breakpoints cannot be told apart');
      this.cross(leg, upTo(vertex.eta));
    } catch (error) {
      leg.cover(upTo((leg.eta + estimate) / 2));
      throw error;
    }
  }

  /** Adds a segment and what happens at its end, or throws and adds nothing. */
  private cross(leg: Leg, segment: Segment): void {
    const { vertex, partitioner } = this;
    const outcome = vertex.crossAndCompare();
    if (outcome === 'same') leg.cover(segment);
    else if (outcome === 'changed') {
      const after = partitioner.ahead();
      const at = partitioner.here();
      // The η with one partition are a point or an open interval.
      const isStill = sameLabels(leg.labels, at);
      if (isStill !== sameLabels(at, after) || isStill !== sameLabels(leg.labels, after)) {
        throw new Doubt('the partitions around a breakpoint do not fit together');
      }
      leg.cover(segment);
      leg.cross(vertex.error, at, after);
    } else {
      if (!outcome.isAhead) throw new Doubt('the end of an interval has no optimum');
      leg.cover(segment);
      leg.end = { kind: 'boundary', error: vertex.error, beyond: statusWithout(outcome.half.side), attained: true };
    }
  }
}

import { programAt } from '@conepath/model';
import { sameLabels } from '@conepath/partition/internal';
import type { Boundary, Heading, Leg, Segment } from '../survey/leg.js';
import type { Exclusion, FastPath, Survey } from '../survey/survey.js';
import { crash } from './crash.js';
import { Doubt, unlessInDoubt } from './doubt.js';
import { History } from './history.js';
import { Partitioner } from './partition.js';
import { statusWithout, Vertex, type Wall } from './vertex.js';

/** Traces a block whose cones all have size 1, by the parametric simplex method. In doubt, a leg stops short. */
export const traceLinear: FastPath = (survey) => {
  unlessInDoubt(() => new LinearTracer(survey).run());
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
    if (!this.reachDomain()) return;
    const above = this.endAtOnce(1);
    const below = above && this.endAtOnce(-1);
    if (above && below) this.recordPoint(below, above);
    else this.traceBothWays();
  }

  /** The vertex has crossed, so it stands at the start of an interval. */
  private traceBothWays(): void {
    const { vertex, survey } = this;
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

  /** Each wall excludes a half-line, so the vertex goes from the end of one to the next, until none or all is left. */
  private reachDomain(): boolean {
    const { vertex, survey } = this;
    const excluded: Exclusion[] = [];
    for (let wall = vertex.optimize(); wall; wall = vertex.optimize()) {
      const { half, variable } = wall;
      const rate = half.rate.entries[variable];
      const root = rate === 0 ? Infinity : vertex.eta - half.value.entries[variable] / rate;
      const status = statusWithout(half.side);
      const next = Math.min(survey.to, Math.max(survey.from, root));
      const isEmpty = rate === 0 || next === vertex.eta || excluded.some(({ lo, hi }) => lo < root && root < hi);
      excluded.push(root > vertex.eta ? { lo: -Infinity, hi: root, status } : { lo: root, hi: Infinity, status });
      if (isEmpty) {
        survey.exclusions.push(...excluded);
        return false;
      }
      if (next === root) vertex.moveToRoot(wall);
      else vertex.place(next, 1);
    }
    return true;
  }

  private roomTowards(heading: Heading): number {
    return heading === 1 ? this.survey.to - this.vertex.eta : this.vertex.eta - this.survey.from;
  }

  /** What keeps the vertex from going one way at all. If nothing does, it has crossed that way. */
  private endAtOnce(heading: Heading): Boundary | 'range' | undefined {
    const { vertex } = this;
    if (!(this.roomTowards(heading) > vertex.error)) return 'range';
    if (heading !== vertex.heading) vertex.face(heading);
    const wall = vertex.cross();
    return wall && this.boundaryAt(wall);
  }

  private boundaryAt({ half, isAhead }: Wall): Boundary {
    if (!isAhead) throw new Doubt('an optimum has been lost');
    return { kind: 'boundary', error: this.vertex.error, beyond: statusWithout(half.side), attained: true };
  }

  /** The range holds one point of the domain. */
  private recordPoint(below: Boundary | 'range', above: Boundary | 'range'): void {
    const { eta } = this.vertex;
    const upTo = this.segmentsOfBasis();
    const { down, up } = this.survey.begin(eta, this.partitioner.here());
    for (const [leg, end] of [
      [down, below],
      [up, above],
    ] as const) {
      leg.cover(upTo(eta));
      if (end !== 'range') leg.end = end;
      else if (!leg.isDone) leg.cover(upTo(leg.limit));
    }
  }

  private segmentsOfBasis(): (to: number) => Segment {
    const { vertex } = this;
    const at = this.history.record(vertex.simplex.dictionary.basis);
    const residual = vertex.residual();
    this.survey.effort.expansions++;
    return (to) => ({ to, at, turns: false, residual });
  }

  /** Covers the interval of one basis, and crosses its end. */
  private step(leg: Leg): void {
    const { vertex } = this;
    const { heading, limit } = leg;
    const upTo = this.segmentsOfBasis();
    const next = vertex.nextBreakpoint();
    const estimate = vertex.eta + heading * (next?.distance ?? Infinity);
    if (!next || heading * estimate >= heading * limit) {
      leg.cover(upTo(limit));
      return;
    }
    try {
      this.survey.effort.check();
      vertex.moveToRoot(next);
      if (!(heading * (vertex.eta - leg.eta) > 0)) throw new Doubt('two breakpoints cannot be told apart');
      if (this.roomTowards(heading) <= vertex.error) leg.cover(upTo(limit));
      else this.cross(leg, upTo(vertex.eta));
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
      leg.end = this.boundaryAt(outcome);
      leg.cover(segment);
    }
  }
}

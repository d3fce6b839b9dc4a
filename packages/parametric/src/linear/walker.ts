import { sameLabels } from '@conepath/partition/internal';
import type { Boundary, Heading, Leg, Segment } from '../survey/leg.js';
import type { Survey } from '../survey/survey.js';
import { Doubt, unlessInDoubt } from './doubt.js';
import { History } from './history.js';
import { Partitioner } from './partition.js';
import { statusWithout, type Vertex, type Wall } from './vertex.js';

/** Moves a vertex from basis to basis, and writes what it passes into a survey. */
export class Walker {
  private readonly partitioner: Partitioner;
  private readonly history: History;

  constructor(
    private readonly vertex: Vertex,
    private readonly survey: Survey,
  ) {
    this.partitioner = new Partitioner(vertex);
    this.history = new History(survey.block);
  }

  /** Makes a trail from a vertex that has crossed. Returns the leg of its heading, and then the other. */
  walkBothWays(): Leg[] {
    const { vertex } = this;
    const { eta, heading } = vertex;
    const room = Math.min(vertex.nextBreakpoint()?.distance ?? Infinity, this.roomTowards(heading));
    const start = eta + heading * Math.min(room / 2, Math.max(1, Math.abs(eta)));
    const { down, up } = this.survey.begin(start, this.partitioner.ahead());
    const [ahead, back] = heading === 1 ? [up, down] : [down, up];
    const goBack = vertex.mark();
    unlessInDoubt(() => this.walk(ahead));
    unlessInDoubt(() => {
      goBack();
      vertex.face(back.heading);
      this.walk(back);
    });
    return [ahead, back];
  }

  /** Makes a trail of the one point of the domain that the range holds. */
  recordPoint(below: Boundary | 'range', above: Boundary | 'range'): void {
    const { eta } = this.vertex;
    const upTo = this.segmentsOfBasis();
    const { down, up } = this.survey.begin(eta, this.partitioner.here());
    for (const leg of [down, up]) {
      const end = leg === down ? below : above;
      leg.cover(upTo(eta));
      if (end !== 'range') leg.end = end;
      else if (!leg.isDone) leg.cover(upTo(leg.limit));
    }
  }

  roomTowards(heading: Heading): number {
    return heading === 1 ? this.survey.to - this.vertex.eta : this.vertex.eta - this.survey.from;
  }

  boundaryAt({ half, isAhead }: Wall): Boundary {
    if (!isAhead) throw new Doubt('an optimum has been lost');
    return { kind: 'boundary', error: this.vertex.error, beyond: statusWithout(half.side), attained: true };
  }

  private walk(leg: Leg): void {
    while (!leg.isDone) this.step(leg);
  }

  /** Covers the interval of one basis and crosses its end. If that fails, the leg is left in the interval's middle. */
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
      if (heading * (limit - vertex.eta) <= vertex.error) leg.cover(upTo(limit));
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
    if (outcome !== 'changed') {
      if (outcome !== 'same') leg.end = this.boundaryAt(outcome);
      leg.cover(segment);
      return;
    }
    const after = partitioner.ahead();
    const at = partitioner.here();
    // The η with one partition are a point or an open interval, so the three are all equal or all different.
    const isStill = sameLabels(leg.labels, at);
    if (isStill !== sameLabels(at, after) || isStill !== sameLabels(leg.labels, after)) {
      throw new Doubt('the partitions around a breakpoint do not fit together');
    }
    leg.cover(segment);
    leg.cross(vertex.error, at, after);
  }

  private segmentsOfBasis(): (to: number) => Segment {
    const { vertex } = this;
    const at = this.history.record(vertex.simplex.dictionary.basis);
    const residual = vertex.residual();
    this.survey.effort.expansions++;
    return (to) => ({ to, at, turns: false, residual });
  }
}

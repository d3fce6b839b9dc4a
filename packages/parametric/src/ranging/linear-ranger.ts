import { dot } from '@conepath/linalg';
import type { Block, Effort } from '@conepath/partition/internal';
import { crash } from '../linear/crash.js';
import { unlessInDoubt } from '../linear/doubt.js';
import { statusWithout, Vertex } from '../linear/vertex.js';
import type { Heading } from '../survey/leg.js';
import { slopeOf } from './direction.js';
import type { FirstPiece, NoOptimum, Ranger } from './ranger.js';

/** Solves a linear block by the simplex method, or gives nothing if rounding leaves it in doubt. */
export function linearRanger(block: Block, effort: Effort): Ranger | NoOptimum | undefined {
  return unlessInDoubt(() => {
    const vertex = new Vertex(crash(block, effort), block);
    vertex.place(0, 1);
    const wall = vertex.optimize();
    return wall ? { status: statusWithout(wall.half.side) } : new LinearRanger(block, vertex, effort);
  });
}

/**
 * Every direction starts from one optimal basis. A piece ends where the partition changes, which may be many bases
 * later, and its slope is that of the first basis that stays optimal for a while.
 */
class LinearRanger implements Ranger {
  readonly status = 'optimal';
  readonly objective: number;
  private readonly goBack: () => void;

  constructor(
    block: Block,
    private readonly vertex: Vertex,
    private readonly effort: Effort,
  ) {
    vertex.simplex.dictionary.basis.refresh();
    this.objective = dot(block.c, vertex.primal.value.entries);
    this.goBack = vertex.mark();
  }

  along(block: Block): (heading: Heading) => FirstPiece | undefined {
    return (heading) => unlessInDoubt(() => this.walk(block, heading));
  }

  private walk(block: Block, heading: Heading): FirstPiece {
    const { vertex, effort } = this;
    this.goBack();
    vertex.load(block);
    vertex.face(heading);
    if (vertex.cross()) return { status: 'none' };
    const slope = slopeOf(block, { x: vertex.primal.value.entries, y: vertex.duals() });
    const piece = { status: 'traced', slope, linear: true } as const;
    for (;;) {
      effort.check();
      effort.expansions++;
      const next = vertex.nextBreakpoint();
      if (!next) return { ...piece, length: Infinity, error: 0 };
      vertex.moveToRoot(next);
      if (vertex.crossAndCompare() === 'same') continue;
      return { ...piece, length: Math.abs(vertex.eta), error: vertex.error };
    }
  }
}

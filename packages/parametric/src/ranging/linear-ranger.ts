import { dot } from '@conepath/linalg';
import type { Coefficient, ConeProgram } from '@conepath/model';
import { type Block, type Effort, stillForm, toBlock } from '@conepath/partition/internal';
import { crash } from '../linear/crash.js';
import { unlessInDoubt } from '../linear/doubt.js';
import { statusWithout, Vertex } from '../linear/vertex.js';
import type { Heading } from '../survey/leg.js';
import { along, type FirstPiece, type NoOptimum, type Ranger, slopeAt } from './ranger.js';

/** Solves a linear program by the simplex method, or gives nothing if rounding leaves it in doubt. */
export function linearRanger(program: ConeProgram, effort: Effort): Ranger | NoOptimum | undefined {
  return unlessInDoubt(() => {
    const block = toBlock(stillForm(program));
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
    private readonly block: Block,
    private readonly vertex: Vertex,
    private readonly effort: Effort,
  ) {
    vertex.simplex.dictionary.basis.refresh();
    this.objective = dot(block.c, vertex.primal.value.entries) * block.primalUnit * block.dualUnit;
    this.goBack = vertex.mark();
  }

  firstPiece(coefficient: Coefficient, heading: Heading): FirstPiece {
    const piece = unlessInDoubt(() => this.walk(along(this.block, coefficient), heading));
    return piece ?? { status: 'unresolved', reason: 'rounding hides where the partition changes' };
  }

  private walk(block: Block, heading: Heading): FirstPiece {
    const { vertex, effort } = this;
    this.goBack();
    vertex.load(block);
    vertex.face(heading);
    if (vertex.cross()) return { status: 'none' };
    const slope = slopeAt(block, vertex.primal.value.entries, vertex.duals());
    const piece = { status: 'traced', slope, linear: true } as const;
    for (;;) {
      effort.check();
      effort.expansions++;
      const next = vertex.nextBreakpoint();
      if (!next) return { ...piece, length: Infinity, error: 0 };
      vertex.moveToRoot(next);
      if (vertex.crossAndCompare() === 'same') continue;
      return { ...piece, length: Math.abs(vertex.eta) * block.unit, error: vertex.error * block.unit };
    }
  }
}

import { type PrimalDual, programAt, type StandardForm } from '@conepath/model';
import { DROWNED, type Effort, type Floors, Stopped, solveRoughly, trustIn } from '@conepath/partition/internal';
import type { Piece, UnresolvedPiece } from '../path.js';
import type { Ends } from './domain.js';
import type { Edge } from './outline.js';

/** A piece is checked this near its ends, as a share of its width, and an end of the domain this far beyond it. */
const NEAR = 1e-3;
/** No round data have a transition point at this ε. */
const ORDINARY = Math.SQRT1_2 / 2;

export interface Tiling {
  readonly ends: Ends | undefined;
  readonly pieces: readonly Piece[];
}

/** The tracers' tolerances may fail on wide data. So each piece and end is checked again, and is unresolved if it fails. */
export class Audit {
  constructor(
    private readonly form: StandardForm,
    private readonly floors: Floors,
    private readonly pointAt: (eps: number) => PrimalDual | undefined,
    private readonly effort: Effort,
  ) {}

  run({ ends, pieces }: Tiling, from: number, to: number): Tiling {
    if (!ends) {
      if (samples(from, to).every((eps) => this.isOutside(eps))) return { ends, pieces };
      return { ends: { lo: openEnd(from), hi: openEnd(to) }, pieces: [drowned(from, to)] };
    }
    const lo = this.endHolds(ends.lo, from) ? ends.lo : openEnd(from);
    const hi = this.endHolds(ends.hi, to) ? ends.hi : openEnd(to);
    const checked = [
      ...(lo === ends.lo ? [] : [drowned(from, ends.lo.eps)]),
      ...pieces.map((piece) => (this.holds(piece) ? piece : drowned(piece.lo, piece.hi))),
      ...(hi === ends.hi ? [] : [drowned(ends.hi.eps, to)]),
    ];
    return { ends: { lo, hi }, pieces: joinUnresolved(checked) };
  }

  private holds({ kind, lo, hi }: Piece): boolean {
    if (kind === 'transition' || kind === 'unresolved') return true;
    return samples(lo, hi).every((eps) => {
      const point = this.pointAt(eps);
      return point !== undefined && trustIn(this.form, eps, point, this.floors) === 'labels';
    });
  }

  private endHolds({ eps, beyond }: Edge, limit: number): boolean {
    if (beyond === 'range' || beyond === 'unknown') return true;
    return this.isOutside(eps + Math.sign(limit - eps) * NEAR * (1 + Math.abs(eps)));
  }

  private isOutside(eps: number): boolean {
    try {
      const { status } = solveRoughly(programAt(this.form, eps), this.effort);
      return status === 'infeasible' || status === 'unbounded';
    } catch (error) {
      if (error instanceof Stopped) return false;
      throw error;
    }
  }
}

/** Points of an interval on its own scale, and on that of ordinary data. */
function samples(lo: number, hi: number): number[] {
  if (lo === hi) return [lo];
  const width = hi - lo;
  const own = [lo + NEAR * width, lo + width / 2, hi - NEAR * width];
  const ordinary = [-ORDINARY, ORDINARY, lo + ORDINARY * (1 + Math.abs(lo)), hi - ORDINARY * (1 + Math.abs(hi))];
  return [...own, ...ordinary].filter((eps) => eps > lo && eps < hi);
}

function openEnd(eps: number): Edge {
  return { eps, error: 0, attained: null, beyond: 'range', untraced: 0 };
}

function drowned(lo: number, hi: number): UnresolvedPiece {
  return { kind: 'unresolved', lo, hi, reason: DROWNED };
}

/** Makes one piece of neighbours that are unresolved. A transition point beside one goes with it. */
function joinUnresolved(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const [k, own] of pieces.entries()) {
    const isBeside = own.kind === 'transition' && [k - 1, k + 1].some((place) => pieces[place]?.kind === 'unresolved');
    const piece = isBeside ? drowned(own.lo, own.hi) : own;
    const last = joined.at(-1);
    if (last?.kind === 'unresolved' && piece.kind === 'unresolved')
      joined[joined.length - 1] = { ...last, hi: piece.hi };
    else joined.push(piece);
  }
  return joined;
}

import type { Model, ModelCone } from '../model.js';

/**
 * A slot is a quantity that must lie in a cone of the standard form: sign · (value − side), where the value is that of
 * its source. Sources are numbered with the n variables first: source j is x_j, and source n + i is row i's aᵀx − rhs.
 *
 * Slot k is column `free + k` of the standard form, except for the first two slots p and q of a rotated cone. Those are
 * (z₀ + z₁)/√2 and (z₀ − z₁)/√2: then 2pq = z₀² − z₁², and as the map is orthogonal and its own inverse, it serves s too.
 */
export interface Slots {
  readonly source: number[];
  readonly sign: number[];
  readonly side: number[];
  /** 1 for p, −1 for q, and 0 for all other slots. The partner of slot k is slot k + turn[k]. */
  readonly turn: number[];
  /** The first slot of each cone of the standard form. */
  readonly heads: number[];
  /** For each cone of the standard form, its index in the model, or −1 for a bound or an inequality. */
  readonly modelCones: number[];
}

/** The bounds of each source. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The slots, in the order of their sources. A cone stands where its first member does. */
export function listSlots({ A, cones, rows }: Model, { lower, upper }: Bounds): Slots {
  const slots: Slots = { source: [], sign: [], side: [], turn: [], heads: [], modelCones: [] };
  const open = (modelCone: number) => {
    slots.heads.push(slots.source.length);
    slots.modelCones.push(modelCone);
  };
  const add = (source: number, sign: number, side: number, turn: number) => {
    slots.source.push(source);
    slots.sign.push(sign);
    slots.side.push(side);
    slots.turn.push(turn);
  };
  const addBound = (source: number, sign: number, side: number) => {
    if (!Number.isFinite(side)) return;
    open(-1);
    add(source, sign, side, 0);
  };
  const sourceOf = (cone: ModelCone, k: number) => cone.members[k] + (cone.of === 'rows' ? A.cols : 0);
  const waiting = cones.map((_, k) => k).sort((a, b) => sourceOf(cones[a], 0) - sourceOf(cones[b], 0));

  for (let source = 0, next = 0; source < lower.length; source++) {
    for (; next < waiting.length && sourceOf(cones[waiting[next]], 0) === source; next++) {
      const cone = cones[waiting[next]];
      open(waiting[next]);
      for (let k = 0; k < cone.members.length; k++) {
        add(sourceOf(cone, k), cone.of === 'rows' ? -1 : 1, 0, cone.rotated && k < 2 ? 1 - 2 * k : 0);
      }
    }
    if (lower[source] === upper[source]) continue;
    // A source's first slot carries its value, so the side nearer to 0 goes first: it rounds away fewer digits.
    const origin = source < A.cols ? 0 : rows.rhs[source - A.cols];
    const lowerFirst = Math.abs(origin + lower[source]) <= Math.abs(origin + upper[source]);
    if (lowerFirst) addBound(source, 1, lower[source]);
    addBound(source, -1, upper[source]);
    if (!lowerFirst) addBound(source, 1, lower[source]);
  }
  return slots;
}

/** The value of slot k, given the standard form's x. Given its s, this is the slot's multiplier. */
export function slotValue({ turn }: Slots, free: number, k: number, z: Float64Array): number {
  const column = free + k;
  return turn[k] === 0 ? z[column] : Math.SQRT1_2 * (z[column + turn[k]] + turn[k] * z[column]);
}

/** Calls `visit` with each column of the standard form, and its factor, in `factor` times slot k. */
export function slotColumns(
  { turn }: Slots,
  free: number,
  k: number,
  factor: number,
  visit: (column: number, factor: number) => void,
): void {
  if (turn[k] === 0) {
    visit(free + k, factor);
    return;
  }
  const head = free + Math.min(k, k + turn[k]);
  visit(head, Math.SQRT1_2 * factor);
  visit(head + 1, Math.SQRT1_2 * factor * turn[k]);
}

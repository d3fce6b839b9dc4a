import type { LinearModel } from './compilation.js';
import { type Bounds, listSlots, type Slots, slotColumns } from './slots.js';

/** Shifting a variable by more than this would round away the digits of an ordinary value, so it stays free. */
const LARGEST_SHIFT = 1e3;

/**
 * Where each variable and row of a model went. Variable j is offset[j] + scale[j] · its home, and its home is the slot
 * slot[j], or else the free column column[j], or else nothing: it is fixed.
 */
export interface Layout {
  readonly slots: Slots;
  readonly free: number;
  readonly slot: Int32Array;
  readonly column: Int32Array;
  readonly offset: Float64Array;
  readonly scale: Float64Array;
  /** For each row, the one variable that it holds and was solved for, or −1. Such a row needs no equation. */
  readonly solvedFor: Int32Array;
  /** For each source, its own row of the standard form, or −1: a model's row, or x_j = its fixed value. */
  readonly equation: Int32Array;
  /** For each source, its first slot, or −1. */
  readonly firstSlot: Int32Array;
  /** The slots that are tied to their source by one more row each. Those rows follow the equations. */
  readonly links: number[];
  readonly equations: number;
}

/** With `keepVariables`, each variable gets a column that equals it, and each row that constrains gets an equation. */
export function layOut(model: LinearModel, keepVariables: boolean): Layout {
  const { cols: n, rows: m } = model.A;
  const singles = findSingles(model);
  const bounds = neededBounds(model, singles);
  const slots = listSlots(model, bounds);
  const firstSlot = new Int32Array(n + m).fill(-1);
  for (let k = slots.source.length - 1; k >= 0; k--) firstSlot[slots.source[k]] = k;

  const homes = new Homes(model, slots, firstSlot);
  homes.useOwnSlots(keepVariables);
  if (!keepVariables) homes.solveRows(singles, bounds);
  const { slot, offset, scale, solvedFor } = homes;

  const column = new Int32Array(n).fill(-1);
  const isFixed = (source: number) => bounds.lower[source] === bounds.upper[source];
  let free = 0;
  for (let j = 0; j < n; j++) {
    if (slot[j] >= 0) continue;
    // A standard form needs a column, even if every variable is fixed.
    const isNeeded =
      keepVariables || (j === 0 && slots.source.length === 0 && bounds.lower.every((_, k) => k >= n || isFixed(k)));
    if (isFixed(j) && firstSlot[j] < 0 && !isNeeded) offset[j] = bounds.lower[j];
    else column[j] = free++;
  }

  const equation = new Int32Array(n + m).fill(-1);
  let equations = 0;
  for (let i = 0; i < m; i++) {
    if (isFixed(n + i) || (firstSlot[n + i] >= 0 && solvedFor[i] < 0)) equation[n + i] = equations++;
  }
  for (let j = 0; j < n; j++) {
    if (isFixed(j) && (slot[j] >= 0 || column[j] >= 0)) equation[j] = equations++;
  }
  const links: number[] = [];
  slots.source.forEach((source, k) => {
    if (k !== (source < n ? slot[source] : firstSlot[source])) links.push(k);
  });
  return { slots, free, slot, column, offset, scale, solvedFor, equation, firstSlot, links, equations };
}

/** Calls `visit` with each column of the standard form, and its factor, in x_j − offset[j]. */
export function homeColumns(layout: Layout, j: number, visit: (column: number, factor: number) => void): void {
  if (layout.slot[j] >= 0) slotColumns(layout.slots, layout.free, layout.slot[j], layout.scale[j], visit);
  else if (layout.column[j] >= 0) visit(layout.column[j], 1);
}

/** For each row that is a · x_j alone, and whose constant stays put, j and a. For other rows, j is −1. */
interface Singles {
  readonly variable: Int32Array;
  readonly factor: Float64Array;
}

function findSingles({ A, direction }: LinearModel): Singles {
  const count = new Int32Array(A.rows);
  const variable = new Int32Array(A.rows);
  const factor = new Float64Array(A.rows);
  for (let j = 0; j < A.cols; j++) {
    for (let p = A.start[j]; p < A.start[j + 1]; p++) {
      const i = A.index[p];
      count[i]++;
      variable[i] = j;
      factor[i] = A.value[p];
    }
  }
  for (let i = 0; i < A.rows; i++) if (count[i] !== 1 || direction?.rhs[i]) variable[i] = -1;
  return { variable, factor };
}

/**
 * The sources' bounds, without the lower bounds that a cone's head meets anyway: they would make the dual non-unique.
 * A row that is shown implies nothing, as its constant may be moved.
 */
function neededBounds({ variables, rows, cones, shown }: LinearModel, singles: Singles): Bounds {
  const join = (first: Float64Array, second: Float64Array) => {
    const both = new Float64Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  const [lower, upper] = [join(variables.lower, rows.lower), join(variables.upper, rows.upper)];
  const imply = (j: number, least: number) => {
    if (lower[j] <= least && lower[j] < upper[j]) lower[j] = -Infinity;
  };
  for (const { of, members, rotated } of cones) {
    for (const head of members.slice(0, rotated ? 2 : 1)) {
      if (of === 'variables') imply(head, 0);
      else if (head >= shown.rows && singles.variable[head] >= 0 && singles.factor[head] < 0) {
        imply(singles.variable[head], rows.rhs[head] / singles.factor[head]);
      }
    }
  }
  return { lower, upper };
}

/** Finds the slots that can stand in for variables. Each one saves a free column and a row. */
class Homes {
  readonly slot: Int32Array;
  readonly offset: Float64Array;
  readonly scale: Float64Array;
  readonly solvedFor: Int32Array;

  constructor(
    private readonly model: LinearModel,
    private readonly slots: Slots,
    private readonly firstSlot: Int32Array,
  ) {
    this.slot = new Int32Array(model.A.cols).fill(-1);
    this.offset = new Float64Array(model.A.cols);
    this.scale = new Float64Array(model.A.cols).fill(1);
    this.solvedFor = new Int32Array(model.A.rows).fill(-1);
  }

  /** A variable lives in the first cone or bound of its own that fits. */
  useOwnSlots(exactly: boolean): void {
    const { source, sign, side, turn } = this.slots;
    for (let k = 0; k < source.length; k++) {
      const j = source[k];
      if (j >= this.slot.length || this.slot[j] >= 0) continue;
      const fits = exactly ? sign[k] === 1 && side[k] === 0 && turn[k] === 0 : this.#isSafeShift(j, side[k]);
      if (fits) this.#settle(j, k, side[k], sign[k]);
    }
  }

  /** A variable with no bound and no cone lives in the slot of a row that holds nothing else. */
  solveRows({ variable, factor }: Singles, { lower, upper }: Bounds): void {
    const { A, rows } = this.model;
    for (let i = 0; i < A.rows; i++) {
      const [j, k] = [variable[i], this.firstSlot[A.cols + i]];
      if (j < 0 || k < 0 || this.slot[j] >= 0 || this.firstSlot[j] >= 0 || lower[j] === upper[j]) continue;
      const offset = (rows.rhs[i] + this.slots.side[k]) / factor[i];
      if (Math.abs(offset) > LARGEST_SHIFT) continue;
      this.#settle(j, k, offset, this.slots.sign[k] / factor[i]);
      this.solvedFor[i] = j;
    }
  }

  /** A large shift does no harm if the bounds keep the variable at least as large. */
  #isSafeShift(j: number, shift: number): boolean {
    const { lower, upper } = this.model.variables;
    return Math.abs(shift) <= Math.max(LARGEST_SHIFT, lower[j], -upper[j]);
  }

  #settle(j: number, slot: number, offset: number, scale: number): void {
    this.slot[j] = slot;
    this.offset[j] = offset;
    this.scale[j] = scale;
  }
}

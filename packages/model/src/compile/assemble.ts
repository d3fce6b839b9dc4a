import { EntryList } from '../entries.js';
import { senseSign } from '../problem.js';
import type { StandardForm } from '../standard-form.js';
import type { LinearModel } from './compilation.js';
import { homeColumns, type Layout } from './layout.js';
import { slotColumns } from './slots.js';

/** The standard form that a layout describes. */
export function assemble(model: LinearModel, layout: Layout): StandardForm {
  const { free, slots } = layout;
  const columns = free + slots.source.length;
  const { entries, b, bBar } = assembleRows(model, layout);
  const costs = (cost: Float64Array | undefined) => {
    const c = new Float64Array(columns);
    cost?.forEach((value, j) => {
      if (value === 0) return;
      homeColumns(layout, j, (column, factor) => {
        c[column] += senseSign(model.sense) * factor * value;
      });
    });
    return c;
  };
  return {
    free,
    cones: Int32Array.from(slots.heads, (head, k) => (slots.heads[k + 1] ?? slots.source.length) - head),
    A: entries.toMatrix(b.length, columns),
    b,
    c: costs(model.variables.cost),
    cBar: costs(model.direction?.cost),
    bBar,
  };
}

/** What is left of a sum that cancels to within this share of its terms is rounding, and would make a row infeasible. */
const CANCELLATION = 4 * Number.EPSILON;

function assembleRows({ A, rows, variables, direction }: LinearModel, layout: Layout) {
  const { slots, free, offset, equation, equations, firstSlot, links } = layout;
  const n = A.cols;
  const entries = new EntryList();
  const b = new Float64Array(equations + links.length);
  const bBar = new Float64Array(b.length);
  const magnitude = new Float64Array(b.length);

  const addConstant = (row: number, value: number) => {
    b[row] += value;
    magnitude[row] += Math.abs(value);
  };
  const addVariable = (row: number, j: number) => {
    homeColumns(layout, j, (column, factor) => entries.add(row, column, factor));
    addConstant(row, -offset[j]);
  };
  /** Adds `factor` times the value of the slot's source, side + sign · slot, to the left of a row. */
  const addSlot = (row: number, k: number, factor: number) => {
    slotColumns(slots, free, k, factor * slots.sign[k], (column, value) => entries.add(row, column, value));
    addConstant(row, -factor * slots.side[k]);
  };

  for (let i = 0; i < A.rows; i++) {
    const row = equation[n + i];
    if (row < 0) continue;
    addConstant(row, rows.rhs[i]);
    bBar[row] = direction?.rhs[i] ?? 0;
    if (firstSlot[n + i] >= 0) addSlot(row, firstSlot[n + i], -1);
    else addConstant(row, rows.lower[i]);
  }
  for (let j = 0; j < n; j++) {
    const [from, to] = [A.start[j], A.start[j + 1]];
    homeColumns(layout, j, (column, factor) => {
      for (let p = from; p < to; p++) {
        const row = equation[n + A.index[p]];
        if (row >= 0) entries.add(row, column, factor * A.value[p]);
      }
    });
    for (let p = from; p < to && offset[j] !== 0; p++) {
      const row = equation[n + A.index[p]];
      if (row >= 0) addConstant(row, -offset[j] * A.value[p]);
    }
    if (equation[j] < 0) continue;
    addVariable(equation[j], j);
    addConstant(equation[j], variables.lower[j]);
  }
  links.forEach((k, position) => {
    const [row, source] = [equations + position, slots.source[k]];
    if (source < n) addVariable(row, source);
    else addSlot(row, firstSlot[source], 1);
    addSlot(row, k, -1);
  });
  for (let row = 0; row < b.length; row++) if (Math.abs(b[row]) < CANCELLATION * magnitude[row]) b[row] = 0;
  return { entries, b, bBar };
}

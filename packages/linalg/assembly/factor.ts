// Left-looking supernodal LDLᵀ. A supernode's panel is stored by columns: its own rows first, then the rows below.

import { factorPanelExtended, panelGap, updateExtended } from './extended';
import { array, at, count, Field, int, real, setInt, setReal } from './layout';
import { regularization, replacedPivots, resetPivots } from './pivot';
import { update } from './update';

/** Factors the `entries` values in the block. Returns how many pivots were replaced, or −1 if one is not finite. */
export function factor(block: usize, entries: i32, shift: f64, extended: bool): i32 {
  const supernodes = count(block, Field.Supernodes);
  const first = array(block, Field.First);
  const rowStart = array(block, Field.RowStart);
  const panelStart = array(block, Field.PanelStart);
  const rows = array(block, Field.Rows);
  const owner = array(block, Field.Owner);
  const position = array(block, Field.Position);
  const relative = array(block, Field.Relative);
  const waiting = array(block, Field.Waiting);
  const next = array(block, Field.Next);
  const cursor = array(block, Field.Cursor);
  const pivots = array(block, Field.Pivots);
  const packed = array(block, Field.Packed);
  const panels = array(block, Field.Panels);
  resetPivots(shift);
  loadValues(block, entries);
  if (extended) memory.fill(panels + panelGap(block), 0, panelGap(block));
  memory.fill(waiting, 0xff, (<usize>supernodes) << 2);

  for (let s = 0; s < supernodes; s++) {
    const column = int(first, s);
    const end = int(first, s + 1);
    const width = end - column;
    const top = int(rowStart, s);
    const below = int(rowStart, s + 1) - top;
    const height = width + below;
    const panel = at(panels, int(panelStart, s));
    let source = int(waiting, s);
    if (source >= 0) {
      for (let j = 0; j < width; j++) setInt(position, column + j, j << 3);
      for (let i = 0; i < below; i++) setInt(position, int(rows, top + i), (width + i) << 3);
    }
    // Each finished supernode waits in the list of the next one that it updates, with a cursor at that one's rows.
    while (source >= 0) {
      const following = int(next, source);
      const from = int(cursor, source);
      const to = int(rowStart, source + 1);
      const sourceColumn = int(first, source);
      const sourceWidth = int(first, source + 1) - sourceColumn;
      const skipped = sourceWidth + from - int(rowStart, source);
      const entry = at(panels, int(panelStart, source) + skipped);
      let past = from + 1;
      while (past < to && int(rows, past) < end) past++;
      if (!extended && sourceWidth === 1 && (to - from < 8 || past - from < 3)) {
        const pivot = real(pivots, sourceColumn);
        for (let j = from; j < past; j++) {
          const multiplier = real(entry, j - from) * pivot;
          const target = at(panel, (int(rows, j) - column) * height);
          for (let i = j; i < to; i++) {
            const address = target + <usize>int(position, int(rows, i));
            store<f64>(address, load<f64>(address) - real(entry, i - from) * multiplier);
          }
        }
      } else {
        for (let i = from; i < to; i++) setInt(relative, i - from, int(position, int(rows, i)));
        v128.store(relative + ((<usize>(to - from)) << 2), i32x4.splat(0));
        const stride = (<usize>(skipped + to - from)) << 3;
        const sourcePivots = at(pivots, sourceColumn);
        const columns = past - from;
        if (extended) {
          updateExtended(block, entry, stride, to - from, columns, sourceWidth, sourcePivots, panel, height, relative);
        } else update(entry, stride, to - from, columns, sourceWidth, sourcePivots, packed, relative, panel, height);
      }
      if (past < to) inline.always(enqueue(waiting, next, cursor, source, past, int(owner, int(rows, past))));
      source = following;
    }
    const belowRows = rows + ((<usize>top) << 2);
    if (extended) factorPanelExtended(block, panel, column, width, height, belowRows);
    else if (width === 1) inline.always(factorColumn(block, panel, column, below, belowRows));
    else factorPanel(block, panel, column, width, height, belowRows);
    if (below > 0) inline.always(enqueue(waiting, next, cursor, s, top, int(owner, int(rows, top))));
  }
  for (let j = 0, n = count(block, Field.Size); j < n; j++) if (!(abs(real(pivots, j)) < Infinity)) return -1;
  return replacedPivots();
}

function enqueue(waiting: usize, next: usize, cursor: usize, source: i32, row: i32, target: i32): void {
  setInt(cursor, source, row);
  setInt(next, source, int(waiting, target));
  setInt(waiting, target, source);
}

function loadValues(block: usize, entries: i32): void {
  const panels = array(block, Field.Panels);
  const values = array(block, Field.Values);
  const destination = array(block, Field.Destination);
  memory.fill(panels, 0, (<usize>int(array(block, Field.PanelStart), count(block, Field.Supernodes))) << 3);
  memory.fill(array(block, Field.Magnitudes), 0, (<usize>count(block, Field.Size)) << 3);
  for (let p = 0; p < entries; p++) setReal(panels, int(destination, p), real(values, p));
}

function choosePivot(block: usize, j: i32, computed: f64, magnitude: f64): f64 {
  const pivot = computed + inline.always(regularization(block, j, computed, magnitude));
  setReal(array(block, Field.Pivots), j, pivot);
  return pivot;
}

function factorColumn(block: usize, panel: usize, column: i32, below: i32, rows: usize): void {
  const magnitudes = array(block, Field.Magnitudes);
  const inverse = 1 / inline.always(choosePivot(block, column, load<f64>(panel), real(magnitudes, column)));
  store<f64>(panel, inverse);
  for (let i = 0; i < below; i++) {
    const entry = real(panel, i + 1);
    const row = int(rows, i);
    setReal(panel, i + 1, entry * inverse);
    setReal(magnitudes, row, real(magnitudes, row) + abs(entry * entry * inverse));
  }
}

/** Dense LDLᵀ of a panel, four columns at a time. The diagonal is left holding the inverse pivots. */
function factorPanel(block: usize, panel: usize, column: i32, width: i32, height: i32, rows: usize): void {
  const magnitudes = array(block, Field.Magnitudes);
  const pivots = at(array(block, Field.Pivots), column);
  const relative = array(block, Field.Relative);
  const added = array(block, Field.Dense);
  const stride = (<usize>height) << 3;
  for (let i = 0; i < height; i++) setReal(added, i, 0);
  if (width > 4) {
    for (let i = 0; i < height; i++) setInt(relative, i, i << 3);
    v128.store(relative + ((<usize>height) << 2), i32x4.splat(0));
  }
  for (let j = 0; j < width; j++) {
    const group = j & ~3;
    if (j === group && j > 0) {
      const offsets = relative + ((<usize>j) << 2);
      const packed = array(block, Field.Packed);
      update(at(panel, j), stride, height - j, min(4, width - j), j, pivots, packed, offsets, panel, height);
    }
    const target = at(panel, j * height);
    for (let k = group; k < j; k++) {
      const source = at(panel, k * height);
      inline.always(subtractMultiple(target, source, real(source, j) * real(pivots, k), j, height));
    }
    const magnitude = real(magnitudes, column + j) + real(added, j);
    const inverse = 1 / inline.always(choosePivot(block, column + j, real(target, j), magnitude));
    setReal(target, j, inverse);
    inline.always(scaleColumn(target, inverse, added, j + 1, height));
  }
  for (let i = width; i < height; i++) {
    const row = int(rows, i - width);
    setReal(magnitudes, row, real(magnitudes, row) + real(added, i));
  }
}

function subtractMultiple(target: usize, source: usize, multiplier: f64, from: i32, to: i32): void {
  const factor = f64x2.splat(multiplier);
  let i = from;
  for (; i + 1 < to; i += 2) {
    v128.store(at(target, i), f64x2.sub(v128.load(at(target, i)), f64x2.mul(v128.load(at(source, i)), factor)));
  }
  if (i < to) setReal(target, i, real(target, i) - real(source, i) * multiplier);
}

function scaleColumn(target: usize, inverse: f64, added: usize, from: i32, to: i32): void {
  const factor = f64x2.splat(inverse);
  let i = from;
  for (; i + 1 < to; i += 2) {
    const entry = v128.load(at(target, i));
    const scaled = f64x2.mul(entry, factor);
    v128.store(at(target, i), scaled);
    v128.store(at(added, i), f64x2.add(v128.load(at(added, i)), f64x2.abs(f64x2.mul(entry, scaled))));
  }
  if (i < to) {
    const entry = real(target, i);
    setReal(target, i, entry * inverse);
    setReal(added, i, real(added, i) + abs(entry * entry * inverse));
  }
}

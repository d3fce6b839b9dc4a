import { workInts, workReals } from '../slab.js';

const SLACK = 4;

/** Lists that can grow, side by side in one array. One that outgrows its room moves to the end. */
export class ListPool {
  readonly start: Int32Array;
  readonly length: Int32Array;
  index: Int32Array;
  /** A number beside each index, or empty if the lists are patterns. */
  value: Float64Array;
  private readonly room: Int32Array;
  private readonly hasValues: boolean;
  private used = 0;

  /** Empty lists, with room for the given lengths. */
  constructor(lengths: Int32Array, hasValues: boolean) {
    this.hasValues = hasValues;
    this.start = workInts(lengths.length);
    this.length = workInts(lengths.length);
    this.room = workInts(lengths.length);
    for (let list = 0; list < lengths.length; list++) this.place(list, lengths[list] + SLACK);
    this.index = workInts(this.used + (this.used >> 1));
    this.value = workReals(hasValues ? this.index.length : 0);
  }

  /** Makes room for more entries in a list, which may move every list and replace `index` and `value`. */
  reserve(list: number, more: number): void {
    const needed = this.length[list] + more;
    if (needed > this.room[list]) this.move(list, needed + (needed >> 1) + SLACK);
  }

  private move(list: number, room: number): void {
    if (this.used + room > this.index.length) this.repack(room);
    const from = this.start[list];
    this.place(list, room);
    this.copy(list, this.index, this.value, from);
  }

  private repack(spare: number): void {
    const { index, value, start, length, room } = this;
    let needed = spare;
    for (let list = 0; list < length.length; list++) {
      room[list] = length[list] === 0 ? 0 : Math.min(room[list], 2 * length[list] + SLACK);
      needed += room[list];
    }
    this.index = workInts(Math.max(2 * needed, index.length));
    this.value = workReals(this.hasValues ? this.index.length : 0);
    this.used = 0;
    for (let list = 0; list < length.length; list++) {
      const from = start[list];
      this.place(list, room[list]);
      this.copy(list, index, value, from);
    }
  }

  private place(list: number, room: number): void {
    this.start[list] = this.used;
    this.room[list] = room;
    this.used += room;
  }

  private copy(list: number, oldIndex: Int32Array, oldValue: Float64Array, from: number): void {
    const { index, value } = this;
    const to = this.start[list];
    const length = this.length[list];
    for (let p = 0; p < length; p++) index[to + p] = oldIndex[from + p];
    if (this.hasValues) for (let p = 0; p < length; p++) value[to + p] = oldValue[from + p];
  }
}

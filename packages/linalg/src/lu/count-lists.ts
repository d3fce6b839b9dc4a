import { workInts } from '../slab.js';

/** Items filed in doubly linked lists by a count, so that those with the least counts are found at once. */
export class CountLists {
  readonly head: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The count under which each item is filed, or 0 if it is not. */
  private readonly filed: Int32Array;
  size = 0;

  constructor(items: number, maxCount: number) {
    this.head = workInts(maxCount + 1).fill(-1);
    this.next = workInts(items);
    this.previous = workInts(items);
    this.filed = workInts(items);
  }

  /** Files an item under a count. The count 0 takes it out. */
  file(item: number, count: number): void {
    const { head, next, previous, filed } = this;
    if (filed[item] === count) return;
    if (filed[item] > 0) {
      if (previous[item] < 0) head[filed[item]] = next[item];
      else next[previous[item]] = next[item];
      if (next[item] >= 0) previous[next[item]] = previous[item];
      this.size--;
    }
    filed[item] = count;
    if (count === 0) return;
    next[item] = head[count];
    previous[item] = -1;
    if (head[count] >= 0) previous[head[count]] = item;
    head[count] = item;
    this.size++;
  }
}

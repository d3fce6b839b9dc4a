import { workInts } from './slab.js';
import type { SparseMatrix } from './sparse-matrix.js';

const NONE = -1;
/** A starting degree is counted exactly while that reads no more than this many entries. */
const EXACT_DEGREE_BUDGET = 256;

/**
 * The graph of a partly eliminated symmetric matrix. A node is a variable until it is eliminated, and then an element:
 * the clique of its neighbours. Variables with the same neighbours merge into one of larger weight.
 */
export class QuotientGraph {
  private readonly n: number;
  /** Node i lists `length[i]` nodes from `pool[from[i]]`. A variable lists its `elements[i]` elements first. */
  private pool: Int32Array;
  private poolEnd = 0;
  private readonly from: Int32Array;
  private readonly length: Int32Array;
  private readonly elements: Int32Array;
  /** How many nodes a variable stands for; 0 for any other node. */
  private readonly weight: Int32Array;
  /** The weight of a live element's variables; 0 for any other node. */
  private readonly size: Int32Array;
  /** An upper bound on the weight of a variable's neighbours. */
  private readonly degree: Int32Array;
  /** Doubly linked lists of the variables of each degree. */
  private readonly bucket: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** Rings of the nodes that were merged. */
  private readonly ring: Int32Array;
  /** For an element, its weight outside the pivot's clique. For a variable of the clique, the hash of its list. */
  private readonly outside: Int32Array;
  private readonly hashBucket: Int32Array;
  private readonly mark: Int32Array;
  private stamp = 0;
  private leastDegree = 0;
  private remaining = 0;

  /** `room` bounds each node's number of neighbours, and is negative for the nodes to leave out. */
  constructor(pattern: SparseMatrix, room: Int32Array, isElement: Int32Array) {
    const n = pattern.cols;
    this.n = n;
    this.from = workInts(n);
    this.length = workInts(n);
    this.elements = workInts(n);
    this.weight = workInts(n);
    this.size = workInts(n);
    this.degree = workInts(n);
    this.bucket = workInts(n + 1).fill(NONE);
    this.next = workInts(n);
    this.previous = workInts(n);
    this.ring = workInts(n);
    this.outside = workInts(n);
    this.hashBucket = workInts(n).fill(NONE);
    this.mark = workInts(n);
    for (let i = 0; i < n; i++) {
      this.ring[i] = i;
      this.from[i] = this.poolEnd;
      if (room[i] < 0) continue;
      this.poolEnd += room[i];
      this.weight[i] = 1 - isElement[i];
      this.remaining += this.weight[i];
    }
    this.pool = workInts(Math.ceil(1.3 * this.poolEnd) + 2 * n);
    this.link(pattern, room);
    for (let i = 0; i < n; i++) this.tidy(i, isElement);
    for (let i = 0; i < n; i++) if (this.weight[i] > 0) this.insert(i, this.startingDegree(i));
  }

  /** Writes the variables into `order` from `placed` on, always taking one of least degree. */
  eliminateAll(order: Int32Array, placed: number): void {
    const { bucket, ring } = this;
    let k = placed;
    while (this.remaining > 0) {
      while (bucket[this.leastDegree] === NONE) this.leastDegree++;
      const pivot = bucket[this.leastDegree];
      this.formClique(pivot);
      this.measureElements(pivot);
      this.pruneLists(pivot);
      this.mergeTwins(pivot);
      this.updateDegrees(pivot);
      order[k++] = pivot;
      for (let i = ring[pivot]; i !== pivot; i = ring[i]) order[k++] = i;
    }
  }

  private link({ start, index }: SparseMatrix, room: Int32Array): void {
    const { pool, from, length } = this;
    for (let j = 0; j < this.n; j++) {
      if (room[j] < 0) continue;
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        const i = index[p];
        if (i === j || room[i] < 0) continue;
        pool[from[i] + length[i]++] = j;
        pool[from[j] + length[j]++] = i;
      }
    }
  }

  /** Drops repeats from a list and moves its elements to the front. An element of one variable links nothing. */
  private tidy(i: number, isElement: Int32Array): void {
    const { pool, from, length, mark } = this;
    const stamp = ++this.stamp;
    let front = from[i];
    let kept = front;
    for (let p = front, end = front + length[i]; p < end; p++) {
      const j = pool[p];
      if (mark[j] === stamp) continue;
      mark[j] = stamp;
      if (!isElement[j]) pool[kept++] = j;
      else if (isElement[i]) throw new RangeError(`nodes ${i} and ${j} are adjacent, so both cannot go first`);
      else if (length[j] > 1) {
        pool[kept++] = pool[front];
        pool[front++] = j;
      }
    }
    this.elements[i] = front - from[i];
    length[i] = kept - from[i];
    if (isElement[i]) this.size[i] = length[i];
  }

  private startingDegree(i: number): number {
    const { pool, from, length, size, mark } = this;
    const variables = from[i] + this.elements[i];
    const end = from[i] + length[i];
    let bound = end - variables;
    for (let p = from[i]; p < variables; p++) bound += size[pool[p]] - 1;
    if (bound > EXACT_DEGREE_BUDGET || variables === from[i]) return Math.min(bound, this.remaining - 1);
    const stamp = ++this.stamp;
    let degree = end - variables;
    mark[i] = stamp;
    for (let p = variables; p < end; p++) mark[pool[p]] = stamp;
    for (let p = from[i]; p < variables; p++) {
      for (let q = from[pool[p]], last = q + length[pool[p]]; q < last; q++) {
        if (mark[pool[q]] !== stamp) degree++;
        mark[pool[q]] = stamp;
      }
    }
    return degree;
  }

  private insert(i: number, degree: number): void {
    const head = this.bucket[degree];
    this.degree[i] = degree;
    this.next[i] = head;
    this.previous[i] = NONE;
    if (head !== NONE) this.previous[head] = i;
    this.bucket[degree] = i;
    if (degree < this.leastDegree) this.leastDegree = degree;
  }

  private remove(i: number): void {
    const after = this.next[i];
    const before = this.previous[i];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.bucket[this.degree[i]] = after;
  }

  /** Turns the pivot into an element that absorbs its elements, and marks its variables with a new stamp. */
  private formClique(pivot: number): void {
    if (this.poolEnd + this.remaining > this.pool.length) this.compact();
    const { pool, from, length, weight, size, mark } = this;
    const stamp = ++this.stamp;
    this.remove(pivot);
    this.remaining -= weight[pivot];
    weight[pivot] = 0;
    const clique = this.poolEnd;
    const elements = this.elements[pivot];
    let cliqueEnd = clique;
    let total = 0;
    for (let k = 0; k <= elements; k++) {
      const node = k < elements ? pool[from[pivot] + k] : pivot;
      if (node !== pivot && size[node] === 0) continue;
      size[node] = 0;
      for (let p = from[node] + (node === pivot ? elements : 0), end = from[node] + length[node]; p < end; p++) {
        const i = pool[p];
        if (weight[i] === 0 || mark[i] === stamp) continue;
        mark[i] = stamp;
        total += weight[i];
        pool[cliqueEnd++] = i;
        this.remove(i);
      }
    }
    from[pivot] = clique;
    length[pivot] = cliqueEnd - clique;
    size[pivot] = total;
  }

  private compact(): void {
    const { pool, from, length, weight, size } = this;
    let live = 0;
    for (let i = 0; i < this.n; i++) if (weight[i] > 0 || size[i] > 0) live += length[i];
    const fresh = workInts(2 * (live + this.n));
    let end = 0;
    for (let i = 0; i < this.n; i++) {
      if (weight[i] === 0 && size[i] === 0) continue;
      const old = from[i];
      from[i] = end;
      for (let k = 0; k < length[i]; k++) fresh[end++] = pool[old + k];
    }
    this.pool = fresh;
    this.poolEnd = end;
  }

  /** Finds the weight outside the clique of each element that meets it. */
  private measureElements(pivot: number): void {
    const { pool, from, elements, weight, size, outside, mark, stamp } = this;
    for (let p = from[pivot], end = p + this.length[pivot]; p < end; p++) {
      const i = pool[p];
      const w = weight[i];
      for (let q = from[i], last = q + elements[i]; q < last; q++) {
        const e = pool[q];
        outside[e] = (mark[e] === stamp ? outside[e] : size[e]) - w;
        mark[e] = stamp;
      }
    }
  }

  /** Replaces what the clique covers by the pivot in each of its variables' lists, and bounds their degrees outside it. */
  private pruneLists(pivot: number): void {
    const { pool, from, length, elements, weight, size, degree, outside, mark, stamp, next, hashBucket } = this;
    for (let p = from[pivot], end = p + length[pivot]; p < end; p++) {
      const i = pool[p];
      const head = from[i];
      let kept = head;
      let external = 0;
      let hash = 0;
      for (let q = head, last = head + elements[i]; q < last; q++) {
        const e = pool[q];
        if (outside[e] <= 0) size[e] = 0;
        else {
          external += outside[e];
          hash = (hash + e) | 0;
          pool[kept++] = e;
        }
      }
      const variables = kept;
      for (let q = head + elements[i], last = head + length[i]; q < last; q++) {
        const j = pool[q];
        if (weight[j] === 0 || mark[j] === stamp) continue;
        external += weight[j];
        hash = (hash + j) | 0;
        pool[kept++] = j;
      }
      if (external === 0) {
        // With no neighbour outside the clique, i can follow the pivot at no fill.
        size[pivot] -= weight[i];
        this.remaining -= weight[i];
        this.absorb(pivot, i);
        continue;
      }
      // There is room for the pivot: i lost either the pivot itself or an element that the pivot absorbed.
      pool[kept] = pool[variables];
      pool[variables] = pivot;
      elements[i] = variables - head + 1;
      length[i] = kept - head + 1;
      if (external < degree[i]) degree[i] = external;
      const slot = (hash & 0x3fffffff) % this.n;
      outside[i] = slot;
      next[i] = hashBucket[slot];
      hashBucket[slot] = i;
    }
  }

  private absorb(keeper: number, i: number): void {
    const after = this.ring[keeper];
    this.ring[keeper] = this.ring[i];
    this.ring[i] = after;
    this.weight[i] = 0;
  }

  /** Merges the variables of the clique whose lists are equal. */
  private mergeTwins(pivot: number): void {
    const { pool, from, length, weight, outside, mark, next, hashBucket } = this;
    for (let p = from[pivot], end = p + length[pivot]; p < end; p++) {
      if (weight[pool[p]] === 0) continue;
      const slot = outside[pool[p]];
      for (let i = hashBucket[slot]; i !== NONE && next[i] !== NONE; i = next[i]) {
        if (weight[i] === 0) continue;
        const stamp = ++this.stamp;
        for (let q = from[i], last = q + length[i]; q < last; q++) mark[pool[q]] = stamp;
        for (let j = next[i]; j !== NONE; j = next[j]) {
          if (weight[j] === 0 || length[j] !== length[i]) continue;
          let q = from[j];
          const last = q + length[j];
          while (q < last && mark[pool[q]] === stamp) q++;
          if (q < last) continue;
          weight[i] += weight[j];
          this.absorb(i, j);
        }
      }
      hashBucket[slot] = NONE;
    }
  }

  private updateDegrees(pivot: number): void {
    const { pool, from, length, weight, degree } = this;
    let kept = from[pivot];
    for (let p = kept, end = p + length[pivot]; p < end; p++) {
      const i = pool[p];
      if (weight[i] === 0) continue;
      this.insert(i, Math.min(degree[i] + this.size[pivot], this.remaining) - weight[i]);
      pool[kept++] = i;
    }
    length[pivot] = kept - from[pivot];
    this.poolEnd = kept;
  }
}

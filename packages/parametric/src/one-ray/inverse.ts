const FIRST_CAPACITY = 16;

/** The inverse of a symmetric matrix M that gains and loses rows and columns. Each change costs its order squared. */
export class Inverse {
  order = 0;
  private stride = FIRST_CAPACITY;
  private entries = new Float64Array(FIRST_CAPACITY * FIRST_CAPACITY);
  private work = new Float64Array(FIRST_CAPACITY);

  entry(p: number, q: number): number {
    return this.entries[p * this.stride + q];
  }

  /** One column, which is good until the next call of any method. */
  column(p: number): Float64Array {
    const { order, stride, entries, work } = this;
    for (let q = 0; q < order; q++) work[q] = entries[p * stride + q];
    return work.subarray(0, order);
  }

  /** M⁻¹v, which is good until the next call of any method but `append`. */
  times(v: Float64Array): Float64Array {
    const { order, stride, entries, work } = this;
    for (let p = 0; p < order; p++) {
      let sum = 0;
      for (let q = 0, at = p * stride; q < order; q++, at++) sum += entries[at] * v[q];
      work[p] = sum;
    }
    return work.subarray(0, order);
  }

  /** Adds M⁻¹v to `product`, in four lanes. */
  addTimesLanes(v: Float64Array, product: Float64Array): void {
    const { order, stride, entries } = this;
    for (let p = 0; p < order; p++) {
      let sum0 = 0;
      let sum1 = 0;
      let sum2 = 0;
      let sum3 = 0;
      for (let q = 0, at = p * stride; q < 4 * order; q += 4, at++) {
        const entry = entries[at];
        sum0 += entry * v[q];
        sum1 += entry * v[q + 1];
        sum2 += entry * v[q + 2];
        sum3 += entry * v[q + 3];
      }
      product[4 * p] += sum0;
      product[4 * p + 1] += sum1;
      product[4 * p + 2] += sum2;
      product[4 * p + 3] += sum3;
    }
  }

  /** Borders M with a column m, given `image` = M⁻¹m and the Schur complement `pivot` of the new corner. */
  append(image: Float64Array, pivot: number): void {
    if (this.order === this.stride) this.widen();
    this.addSquare(image, 1 / pivot);
    const { stride, entries } = this;
    const last = this.order++;
    for (let p = 0; p < last; p++) entries[p * stride + last] = entries[last * stride + p] = -image[p] / pivot;
    entries[last * stride + last] = 1 / pivot;
  }

  /** Deletes row and column p of M. The last ones take their place. */
  remove(p: number): void {
    const column = this.column(p);
    this.addSquare(column, -1 / column[p]);
    const { stride, entries } = this;
    const last = --this.order;
    entries.copyWithin(p * stride, last * stride, last * stride + last + 1);
    for (let q = 0; q < last; q++) entries[q * stride + p] = entries[q * stride + last];
  }

  /** Adds `shift` to the diagonal entry p of M. */
  shiftDiagonal(p: number, shift: number): void {
    const column = this.column(p);
    this.addSquare(column, -shift / (1 + shift * column[p]));
  }

  private addSquare(v: Float64Array, factor: number): void {
    const { order, stride, entries } = this;
    for (let p = 0; p < order; p++) {
      const scaled = factor * v[p];
      if (scaled === 0) continue;
      for (let q = 0, at = p * stride; q < order; q++, at++) entries[at] += scaled * v[q];
    }
  }

  private widen(): void {
    const { order, stride, entries } = this;
    this.stride = stride + (stride >> 1);
    this.entries = new Float64Array(this.stride * this.stride);
    this.work = new Float64Array(this.stride);
    for (let p = 0; p < order; p++) this.entries.set(entries.subarray(p * stride, p * stride + order), p * this.stride);
  }
}

import type { Box } from './types.js';

export type Pixel = readonly [x: number, y: number];

const HALF_HEIGHT = 6;
/** Right, left, and then the diagonals: a frontier rises to the right, which leaves these two free first. */
const OFFSETS = [
  { dx: 8, dy: 0 },
  { dx: -8, dy: 0 },
  { dx: -5, dy: -11 },
  { dx: 6, dy: 11 },
  { dx: -2, dy: 15 },
  { dx: 2, dy: -15 },
];

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Finds places for names beside their points, so that they cover neither one another nor the given marks. */
export class NameRoom {
  readonly #bounds: Box;
  readonly #taken: Box[];

  constructor(bounds: Box, marks: readonly Pixel[]) {
    this.#bounds = bounds;
    this.#taken = marks.map(([x, y]) => ({ left: x - 2, right: x + 2, top: y - 1, bottom: y + 1 }));
  }

  /** The offset of the name's near end from its point, or `null` if there is no room. */
  claim([x, y]: Pixel, width: number): { dx: number; dy: number } | null {
    const bounds = this.#bounds;
    for (const offset of OFFSETS) {
      const left = x + offset.dx - (offset.dx > 0 ? 0 : width);
      const box = { left, right: left + width, top: y + offset.dy - HALF_HEIGHT, bottom: y + offset.dy + HALF_HEIGHT };
      const isInside =
        box.left >= bounds.left && box.right <= bounds.right && box.top >= bounds.top && box.bottom <= bounds.bottom;
      if (!isInside || this.#taken.some((other) => overlap(box, other))) continue;
      this.#taken.push(box);
      return offset;
    }
    return null;
  }
}

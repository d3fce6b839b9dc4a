// Apart from the drawing code, so that the public declarations do not need those of Observable Plot.
import type { Axis } from '../reports/axis.js';

/** One picture, with its heading and its key. */
export interface Panel {
  readonly title: string;
  /** A whole `<svg>` element. */
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  /** What runs along the plot and where, in pixels, so that a page can lay a cursor over it. */
  readonly plot: Box & { readonly quantity: 'eps' | 'risk'; readonly axis: Axis };
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The panels of one report share it, so that their axes line up. */
export interface Frame {
  readonly width: number;
  readonly left: number;
  readonly right: number;
}

export interface KeyEntry {
  readonly name: string;
  readonly colour: string;
  readonly shape: 'box' | 'line' | 'dashed' | 'dot' | 'ring' | 'diamond' | 'tick';
}

import type { Label } from '@conepath/model';

export const FONT = 'system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif';
export const FONT_SIZE = 12;

export const INK = '#1c2430';
export const MUTED = '#566070';
export const FAINT = '#b4bac3';
export const ALERT = '#a33a00';

/** Okabe and Ito's colours, which stay apart under every common kind of colour blindness. Yellow is too pale for a line. */
export const LINE_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

/** Dark and light by turns, so that neighbouring bands differ without their hues. */
export const BANDS: readonly Swatch[] = [
  { fill: '#0072b2', text: 'white' },
  { fill: '#e69f00', text: INK },
  { fill: '#00795a', text: 'white' },
  { fill: '#8ccdf0', text: INK },
  { fill: '#b84e00', text: 'white' },
  { fill: '#f0e442', text: INK },
  { fill: '#332288', text: 'white' },
  { fill: '#dfa3c4', text: INK },
  { fill: '#882255', text: 'white' },
  { fill: '#9fd8c4', text: INK },
  { fill: '#4d4d4d', text: 'white' },
];

/** A fill, and the colour of text on it. */
export interface Swatch {
  readonly fill: string;
  readonly text: string;
}

export const OTHERS: Swatch = { fill: '#d9dce1', text: INK };

export const PIECE_FILLS = { invariancy: '#dcebf7', nonlinearity: '#fdebcb', unresolved: '#a9aeb6' } as const;

export const LABELS: Readonly<Record<Label | '?', Swatch & { readonly meaning: string }>> = {
  B: { fill: '#0072b2', text: 'white', meaning: 'x interior' },
  N: { fill: '#e6e8ec', text: INK, meaning: 'x = 0, s interior' },
  R: { fill: '#e69f00', text: INK, meaning: 'both on the boundary' },
  T1: { fill: '#000000', text: 'white', meaning: 'x = s = 0' },
  T2: { fill: '#882255', text: 'white', meaning: 'x on the boundary, s = 0' },
  T3: { fill: '#8ccdf0', text: INK, meaning: 'x = 0, s on the boundary' },
  '?': { fill: PIECE_FILLS.unresolved, text: INK, meaning: 'unresolved' },
};

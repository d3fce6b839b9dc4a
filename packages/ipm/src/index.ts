export { interiorPoint } from './interior-point.js';
export type { InteriorPointOptions, InteriorPointProgress, InteriorPointResult } from './types.js';

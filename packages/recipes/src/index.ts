export type { ColumnChoice, Data } from './data.js';
export { boundsFromTable } from './frontier/bounds.js';
export { frontier } from './frontier/frontier.js';
export type {
  Asset,
  Corner,
  Frontier,
  FrontierOptions,
  Portfolio,
  SharpePortfolio,
  WeightBounds,
} from './frontier/types.js';
export { groupsFromTable } from './lasso/groups.js';
export { lasso } from './lasso/lasso.js';
export type { Fit, Knot, LassoOptions, LassoPath, Predictor } from './lasso/types.js';

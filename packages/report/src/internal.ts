// What the web page builds on. It is no part of the public API, and may change in any release.
export { bestPair, type Pair, projectRegion, type Region } from './region.js';

export { jsonText } from './json-text.js';
export {
  type Named,
  type SolutionJSON,
  type SweepExtras,
  type SweepJSON,
  solutionJSON,
  sweepJSON,
} from './result-json.js';
export { printable } from './text/printable.js';
export { solutionText } from './text/solution-text.js';
export { sweepText } from './text/sweep-text.js';

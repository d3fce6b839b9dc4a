export { jsonText } from './json-text.js';
export { classificationText } from './paper/classification-text.js';
export { type ExactJSON, exactJSON, exactText } from './paper/exact-report.js';
export { intervalText } from './paper/interval-text.js';
export { paperText } from './paper/paper-text.js';
export {
  type FrontierExtras,
  type FrontierJSON,
  frontierJSON,
  type LassoJSON,
  lassoJSON,
  type RecipeValue,
  type Target,
} from './recipe-json.js';
export { type Axis, axisShare, axisValue } from './reports/axis.js';
export { frontierReport, lassoReport, rangingReport, sweepReport } from './reports/build.js';
export { reportCSV, reportJSON } from './reports/csv.js';
export type {
  Curves,
  FrontierCurve,
  FrontierReport,
  LassoReport,
  RangingReport,
  Report,
  ReportOptions,
  Series,
  SweepReport,
  SweepRow,
} from './reports/report.js';
export { type ReadableTable, reportTables } from './reports/tables.js';
export { reportSummary } from './reports/words.js';
export {
  type Named,
  type SolutionJSON,
  type SweepExtras,
  type SweepJSON,
  solutionJSON,
  sweepJSON,
} from './result-json.js';
export { printable } from './text/printable.js';
export { rangingText } from './text/ranging-text.js';
export { frontierText, lassoText, reportText } from './text/recipe-text.js';
export { solutionText } from './text/solution-text.js';
export { sweepText } from './text/sweep-text.js';

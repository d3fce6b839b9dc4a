// An entry point of its own, so that a program that reads no saved report never loads its schema.
export { type ReadReportOptions, readReport } from './read-report.js';

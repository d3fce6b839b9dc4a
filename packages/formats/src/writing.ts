/** A file's text, and what it leaves out or changes. */
export interface WrittenProblem {
  readonly text: string;
  readonly warnings: string[];
}

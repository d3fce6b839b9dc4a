/** A format of problem files. `mat` is only read, and `sdpa` only written. */
export type ProblemFormat = 'json' | 'cbf' | 'mps' | 'mat' | 'sdpa';

const EXTENSIONS = new Map<string, ProblemFormat>([
  ['json', 'json'],
  ['cbf', 'cbf'],
  ['mps', 'mps'],
  ['qps', 'mps'],
  ['mat', 'mat'],
  ['dat-s', 'sdpa'],
]);

/** The format that a file's extension names, in any case and before any ".gz". */
export function problemFormat(name: string): ProblemFormat | undefined {
  const extension = /\.([a-z-]+)$/.exec(name.toLowerCase().replace(/\.gz$/, ''));
  return extension ? EXTENSIONS.get(extension[1]) : undefined;
}

import type { Command } from 'commander';

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** Only the command that is run is loaded. `define` gives it its arguments, options, examples and action. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

/** In the order of `conepath --help`. */
export const commands: readonly CommandEntry[] = [
  { name: 'sweep', summary: 'trace the optimum over all ε', load: () => import('./sweep.js') },
  { name: 'solve', summary: 'solve at one ε, and label each cone', load: () => import('./solve.js') },
  {
    name: 'ranging',
    summary: 'give the slopes and ranges of each cost and right-hand side',
    load: () => import('./ranging.js'),
  },
  {
    name: 'frontier',
    summary: 'give the exact efficient frontier of a table of prices',
    load: () => import('./frontier.js'),
  },
  { name: 'lasso', summary: 'give the exact lasso or group lasso path of a table', load: () => import('./lasso.js') },
  { name: 'report', summary: 'draw a saved result again', load: () => import('./report.js') },
  { name: 'convert', summary: 'write a problem in another format', load: () => import('./convert.js') },
  { name: 'exact', summary: "prove a small problem's path in exact arithmetic", load: () => import('./exact.js') },
  {
    name: 'interval',
    summary: "grow an interval around one ε, by the paper's Algorithm 1",
    load: () => import('./interval.js'),
  },
  { name: 'classify', summary: 'tell whether one ε is a transition point', load: () => import('./classify.js') },
  { name: 'paper', summary: "recompute the paper's tables and partitions", load: () => import('./paper.js') },
];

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
  { name: 'convert', summary: 'write a problem in another format', load: () => import('./convert.js') },
];

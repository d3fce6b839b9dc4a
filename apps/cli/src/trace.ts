import { InputError, type Problem } from '@conepath/model';
import { type Path, type PathPoint, sweep, verify } from '@conepath/parametric';
import type { SweepExtras } from '@conepath/report';
import type { SweepFlags } from './options.js';
import { withProgress } from './progress.js';

export interface Trace extends SweepExtras {
  readonly path: Path;
  readonly values: readonly PathPoint[];
  /** Whether the path is whole, every `--eval` point is known and `--verify` found no disagreement. */
  readonly resolved: boolean;
}

/** Sweeps a problem as the options of `addSweepOptions` ask. */
export async function trace(problem: Problem, flags: SweepFlags): Promise<Trace> {
  const { from, to } = checkRange(flags);
  return inspect(problem, await withProgress(flags, (limits) => sweep(problem, { from, to, ...limits })), flags);
}

/** Refuses a bad `--from`, `--to` or `--eval` before any work is done. */
export function checkRange({ from = -Infinity, to = Infinity, eval: points = [] }: SweepFlags): {
  from: number;
  to: number;
} {
  if (from > to) throw new InputError(`--from (${from}) must not be greater than --to (${to})`);
  const outside = points.find((eps) => eps < from || eps > to);
  if (outside !== undefined) throw new InputError(`--eval: ${outside} is outside the range from ${from} to ${to}`);
  return { from, to };
}

/** Does what `--eval` and `--verify` ask of a traced path. */
export async function inspect(problem: Problem, path: Path, flags: SweepFlags): Promise<Trace> {
  const values = (flags.eval ?? []).map((eps) => path.at(eps));
  const verification = flags.verify ? await withProgress(flags, (limits) => verify(problem, path, limits)) : undefined;
  const isKnown = path.status !== 'partial' && values.every(({ status }) => status !== 'unresolved');
  return { path, values, verification, resolved: isKnown && !verification?.disagreements.length };
}

import { fstatSync } from 'node:fs';
import type { SingleBar } from 'cli-progress';
import { type InterruptWatch, watchInterrupt } from './interrupt.js';
import { releaseOptimizer } from './optimizer.js';
import type { RunFlags } from './options.js';
import { warn } from './output.js';

/** Work that ends sooner shows no bar, and is spared the thread that watches for Ctrl-C. */
const QUIET_MS = 300;
const UNOPTIMIZED_MS = 100;
const REDRAW_MS = { terminal: 100, log: 2000 };

interface Progress {
  readonly fraction?: number;
  readonly transitions?: number;
  readonly iterations?: number;
}

/** The options that make a library call stop in time. Spread them into its own. */
export interface Limits {
  readonly timeLimit?: number;
  readonly onProgress: (progress: Progress) => boolean;
}

let watch: InterruptWatch | undefined;
let firstStart: number | undefined;

/**
 * Runs long work under a progress bar. Ctrl-C makes `onProgress` return false.
 * All the work of one command shares `--time-limit`.
 */
export async function withProgress<Result>(
  flags: RunFlags,
  work: (limits: Limits) => Result | Promise<Result>,
): Promise<Result> {
  const bar = await createBar(flags);
  const start = Date.now();
  firstStart ??= start;
  const wasInterrupted = watch?.isInterrupted();
  let nextDraw = 0;
  const onProgress = (progress: Progress): boolean => {
    if (Date.now() - start > UNOPTIMIZED_MS) releaseOptimizer();
    if (!watch && Date.now() - start > QUIET_MS) watch = watchInterrupt();
    if (bar && watch?.isListening() && Date.now() >= nextDraw) {
      draw(bar, progress, (Date.now() - start) / 1000);
      nextDraw = Date.now() + (process.stderr.isTTY ? REDRAW_MS.terminal : REDRAW_MS.log);
    }
    return !watch?.isInterrupted();
  };
  const timeLimit = flags.timeLimit && Math.max(flags.timeLimit - (start - firstStart) / 1000, Number.MIN_VALUE);
  try {
    return await work({ timeLimit, onProgress });
  } finally {
    bar?.stop();
    if (watch?.isInterrupted() && !wasInterrupted) warn('interrupted: this is what is known so far');
  }
}

async function createBar({ progress }: RunFlags): Promise<SingleBar | undefined> {
  // The cheap test comes first: `process.stderr` takes milliseconds to set up.
  if (!(progress ?? (fstatSync(2).isCharacterDevice() && process.stderr.isTTY))) return undefined;
  const { default: cliProgress } = await import('cli-progress');
  return new cliProgress.SingleBar({
    format: '{bar} {note} (Ctrl-C prints what is known)',
    barsize: 20,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // Otherwise the bar turns the terminal's wrapping off, and a killed process would leave it so.
    linewrap: true,
    noTTYOutput: true,
    gracefulExit: false,
  });
}

function draw(bar: SingleBar, { fraction, transitions, iterations }: Progress, seconds: number): void {
  const note = [
    fraction !== undefined && `${Math.floor(100 * fraction)}%`,
    transitions !== undefined && `${transitions} transition points`,
    iterations !== undefined && `iteration ${iterations}`,
    `${Math.floor(seconds)} s`,
  ]
    .filter(Boolean)
    .join(', ');
  if (bar.isActive) {
    bar.update(fraction ?? 0, { note });
    // The bar's own timer cannot fire during synchronous work.
    bar.render();
  } else bar.start(1, fraction ?? 0, { note });
}

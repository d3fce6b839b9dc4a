import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Problem } from '@conepath/model';
import type { Ranging, RangingProgress } from '@conepath/parametric';
import type { Limits } from '../progress.js';
import { CLAIMING, joinShares, NEXT, rangeShare, type Share, STOP, type Task } from './share.js';

/** Each thread holds a copy of the problem and of its factors, so more than this must be asked for. */
const DEFAULT_THREADS = 4;
export const MOST_THREADS = 64;
/** About what a new thread needs to start and to compile its code. It also has to repeat the first solve. */
const WARM_UP_MS = 500;
const POLL_MS = 50;

interface Teammate {
  readonly worker: Worker;
  readonly share: Promise<Share>;
}

/** `ranging` on this thread, which others join if the work proves long enough to pay for them. */
export async function rangeOnThreads(
  problem: Problem,
  names: Task['names'],
  { timeLimit, onProgress }: Limits,
  wanted = Math.min(availableParallelism(), DEFAULT_THREADS),
): Promise<Ranging> {
  const named = (names.variables?.length ?? 0) + (names.rows?.length ?? 0);
  const threads = Math.min(wanted, named || MOST_THREADS);
  const state = new Int32Array(new SharedArrayBuffer(4 * (CLAIMING + threads)));
  const start = Date.now();
  const task = { problem, names, state, thread: 0, deadline: timeLimit && start + 1000 * timeLimit };
  const teammates: Teammate[] = [];
  let solvedAt: number | undefined;
  const report = (progress: RangingProgress): boolean => {
    if (!onProgress(progress)) Atomics.store(state, STOP, 1);
    return Atomics.load(state, STOP) === 0;
  };
  const own = rangeShare(task, (progress) => {
    if (teammates.length + 1 < threads && Atomics.load(state, NEXT) > 0) {
      solvedAt ??= Date.now();
      if (wouldPay(solvedAt - start, Date.now() - solvedAt, progress.fraction))
        while (teammates.length + 1 < threads) teammates.push(startTeammate({ ...task, thread: teammates.length + 1 }));
    }
    return report(progress);
  });
  // Every coefficient is claimed by now, so a thread that is still at its first solve has nothing to give.
  const busy = teammates.filter((_, k) => Atomics.load(state, CLAIMING + k + 1) === 1);
  const poll = setInterval(() => report({ fraction: 1 }), POLL_MS);
  try {
    return joinShares([own, ...(await Promise.all(busy.map(({ share }) => share)))]);
  } finally {
    clearInterval(poll);
    for (const { worker } of teammates) void worker.terminate();
  }
}

/** Whether the work that is left, at the pace so far, outlasts a new thread's set-up. */
function wouldPay(solveMs: number, rangingMs: number, fraction: number): boolean {
  return rangingMs > WARM_UP_MS && rangingMs * (1 - fraction) > fraction * 2 * (solveMs + WARM_UP_MS);
}

function startTeammate(task: Task): Teammate {
  // Loaded here because short runs never need it. The command is bundled as CommonJS, and runs from bin/.
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  const worker = new threads.Worker(require.resolve('../dist/command/worker.cjs'), { workerData: task });
  const share = new Promise<Share>((resolve, reject) => worker.once('message', resolve).once('error', reject));
  // A thread that fails before it has claimed anything is not missed.
  share.catch(() => undefined);
  return { worker, share };
}

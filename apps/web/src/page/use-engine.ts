import type { SweepProgress } from '@conepath/parametric';
import { proxy, type Remote, wrap } from 'comlink';
import { useRef, useState } from 'preact/hooks';
import type { Job, Overview } from '../protocol.js';
import type { Engine } from '../worker/main.js';

/** A finished run, and the worker that holds its path. */
export interface Finished {
  readonly id: number;
  readonly name: string;
  readonly overview: Overview;
  readonly engine: Remote<Engine>;
}

export type RunState =
  | { readonly status: 'idle' | 'cancelled' }
  | { readonly status: 'running'; readonly progress?: SweepProgress }
  | { readonly status: 'failed'; readonly error: string }
  | { readonly status: 'done'; readonly finished: Finished };

export interface Runner {
  readonly state: RunState;
  run(job: Job): void;
  cancel(): void;
  fail(error: string): void;
}

/**
 * Each run has a worker of its own. The packages' calls are synchronous, so ending the worker is the one way to
 * cancel at once; it also frees the last path, and no answer about an old run can reach a new one.
 */
export function useEngine(): Runner {
  const [state, setState] = useState<RunState>({ status: 'idle' });
  const current = useRef<{ worker?: Worker; id: number }>({ id: 0 });

  const replaceWith = (next: RunState, worker?: Worker): number => {
    current.current.worker?.terminate();
    current.current = { worker, id: current.current.id + 1 };
    setState(next);
    return current.current.id;
  };

  const run = (job: Job): void => {
    const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' });
    const id = replaceWith({ status: 'running' }, worker);
    const update = (next: RunState): void => {
      if (current.current.id === id) setState(next);
    };
    const crash = (cause: string): void =>
      update({ status: 'failed', error: `This is a fault in conepath, not in your input: ${cause}` });
    worker.onerror = ({ message }) => crash(message ?? 'the worker did not start');
    const engine = wrap<Engine>(worker);
    // Progress has a channel of its own, so its last message may come after the result.
    const showProgress = (progress: SweepProgress): void =>
      setState((now) => (now.status === 'running' && current.current.id === id ? { ...now, progress } : now));
    engine.run(job, proxy(showProgress)).then(
      (outcome) =>
        update(
          'error' in outcome
            ? { status: 'failed', ...outcome }
            : { status: 'done', finished: { id, name: job.name, engine, ...outcome } },
        ),
      (error: Error) => crash(error.message),
    );
  };

  return {
    state,
    run,
    cancel: () => void replaceWith({ status: 'cancelled' }),
    fail: (error) => void replaceWith({ status: 'failed', error }),
  };
}

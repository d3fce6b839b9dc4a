// The library's calls are synchronous, so while they run the event loop cannot deliver SIGINT, and worker threads get
// no signals. But a script that `vm` runs with `breakOnSigint` is broken off by one, on any thread. So a worker sleeps
// in such a script, and sets a shared flag when it is woken. The scripts are nested so that one of them is always
// listening: npm passes the terminal's signal on, which makes one Ctrl-C arrive twice.
const WATCHER = `
const { runInThisContext } = require('node:vm');
const { state, LISTENING, INTERRUPTED, ECHO_MS } = require('node:worker_threads').workerData;
const never = new Int32Array(new SharedArrayBuffer(4));
function untilSignal(work) {
  globalThis.work = work;
  try {
    runInThisContext('work()', { breakOnSigint: true });
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}
function sleep() {
  Atomics.store(state, LISTENING, 1);
  Atomics.wait(never, 0, 0);
}
let first;
function isInsistent() {
  Atomics.store(state, INTERRUPTED, 1);
  first ??= Date.now();
  return Date.now() - first > ECHO_MS;
}
do untilSignal(() => { do untilSignal(sleep); while (!isInsistent()); }); while (!isInsistent());
process.kill(process.pid, 'SIGINT');
`;

const LISTENING = 0;
const INTERRUPTED = 1;
/** A second signal within this time is an echo of the first. A later one ends the process. */
const ECHO_MS = 500;

export interface InterruptWatch {
  /** Until this holds, an interrupt ends the process as usual. */
  isListening(): boolean;
  isInterrupted(): boolean;
}

/** Catches SIGINT from now until the process ends, even while this thread is busy. */
export function watchInterrupt(): InterruptWatch {
  // Loaded here because short runs never need it. The command is bundled as CommonJS.
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const state = new Int32Array(new SharedArrayBuffer(8));
  new Worker(WATCHER, { eval: true, workerData: { state, LISTENING, INTERRUPTED, ECHO_MS } }).unref();
  return {
    isListening: () => Atomics.load(state, LISTENING) === 1,
    isInterrupted: () => Atomics.load(state, INTERRUPTED) === 1,
  };
}

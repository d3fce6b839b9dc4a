// The entry point of a thread that helps with `ranging`.
import { parentPort, workerData } from 'node:worker_threads';
import { rangeShare, STOP, type Task } from './share.js';

const task = workerData as Task;
parentPort?.postMessage(rangeShare(task, () => Atomics.load(task.state, STOP) === 0));

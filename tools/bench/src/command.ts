import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeProblem } from '@conepath/formats';
import type { Problem } from '@conepath/model';
import { commandFile } from './repository.js';

/** Where Linux offers it, the peak is read from /proc: `maxRSS` would count that of the parent process too. */
const REPORT_PEAK = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    writeSync(3, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`;

/** Some settings slow every start of Node, which would flatter the ratios. */
function plainEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
}

export const BARE_NODE = ['-e', ''];

/** The arguments that make `node` run the command. */
export const command = (...args: string[]): string[] => [commandFile(), ...args];

/**
 * The shortest wall time of a fresh `node` with each list of arguments, in milliseconds; NaN if it fails. They take
 * turns, so that a change in the machine's speed meets them all.
 */
export function nodeTimes(rounds: number, ...lines: (readonly string[])[]): number[] {
  const best = lines.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [k, args] of lines.entries()) {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, args, { stdio: 'ignore', env: plainEnvironment() });
      best[k] = Math.min(best[k], status === 0 ? performance.now() - start : Number.NaN);
    }
  }
  return best;
}

/** Calls `use` with the path of a temporary file that holds the problem. */
export function withProblemFile<Result>(problem: Problem, use: (file: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'conepath-bench-'));
  try {
    const file = join(folder, 'problem.json');
    writeFileSync(file, writeProblem(problem, { format: 'json' }).text);
    return use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The command's peak resident memory in MB. NaN if it fails. */
export function commandMemory(args: readonly string[]): number {
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const { status, output } = spawnSync(process.execPath, ['--import', hook, commandFile(), ...args], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    env: plainEnvironment(),
  });
  return status === 0 ? (Number(String(output[3])) * 1024) / 1e6 : Number.NaN;
}

import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
export const bin = join(root, 'apps/cli/bin/conepath.js');

/** The built command, run in a fresh folder that holds a copy of examples/ and is removed after the tests. */
export function sandbox() {
  const cwd = mkdtempSync(join(tmpdir(), 'conepath-cli-'));
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const run = (line, options = {}) =>
    spawnSync(process.execPath, [bin, ...line.split(' ')], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  return {
    cwd,
    run,
    json(line, status = 0) {
      const done = run(`${line} --json`);
      expect(done.status, done.stderr).toBe(status);
      return JSON.parse(done.stdout);
    },
    write(name, content) {
      writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
      return name;
    },
  };
}

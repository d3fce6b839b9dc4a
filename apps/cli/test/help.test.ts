import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commands } from '../src/commands/index.js';
import { root, sandbox } from './command.js';

const { run } = sandbox();
const page = (name) => readFileSync(join(root, 'docs', name), 'utf8');
const manual = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map(page)
  .join('\n');

test.each(commands)('$name is in the manual with all its options, and the examples in its help run', ({ name }) => {
  const help = run(`help ${name}`).stdout;
  expect(page('commands.md')).toContain(`\`${name}`);
  const options = help.match(/(?<=^ {2})--[\w-]+/gm) ?? [];
  expect(options.filter((option) => !manual.includes(option))).toEqual([]);
  const examples = help.match(/(?<=^ {2}conepath ).*/gm) ?? [];
  expect(examples).not.toEqual([]);
  for (const example of examples) expect(run(example).status, example).toBe(0);
});

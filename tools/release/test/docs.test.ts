import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, test } from 'vitest';
import { examplesOf, pages, tokensOf } from '../examples.mjs';
import { entryPoints, packages, root } from '../workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'conepath-docs-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

mkdirSync(join(scratch, 'bin'));
const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(root, 'apps/cli/bin/conepath.js')}" "$@"\n`;
writeFileSync(join(scratch, 'bin/conepath'), launcher, { mode: 0o755 });
const env = { ...process.env, PATH: join(scratch, 'bin') + delimiter + process.env.PATH };

const hasPython = spawnSync('python3', ['--version']).status === 0;
const alias = Object.fromEntries(entryPoints.map(({ name, source }) => [name, source]));

/** Each page's examples run in order in a folder of their own, which holds a copy of examples/. */
function runnerFor(page) {
  const cwd = join(scratch, page.replaceAll('/', '-'));
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true });
  return (command, args, input = '') => {
    const run = spawnSync(command, args, { cwd, env, input, encoding: 'utf8', timeout: 100_000 });
    expect(run.status, run.stderr).toBe(0);
    return run.stdout;
  };
}

function bundle(contents) {
  return buildSync({
    stdin: { contents, loader: 'ts', resolveDir: root },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    alias,
    external: ['canvas'],
    banner: { js: "import{createRequire as __r}from'node:module';const require=__r(import.meta.url);" },
  }).outputFiles[0].text;
}

const asCommand = (line) => line.replace(/^npm start -s -- /, 'conepath ');

/** The lines of shell blocks that run the command. The rest, such as `npm test`, are the subject of other tests. */
function commandsOf(page) {
  return examplesOf(page, 'sh', 'bash', '')
    .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
    .map(asCommand)
    .filter((line) => line.startsWith('conepath '));
}

/** A `console` block is `$ command` lines, each followed by its output, in which a line `…` stands for any lines. */
function transcriptsOf(page) {
  return examplesOf(page, 'console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((session) => {
      const [command, ...output] = session.trimEnd().split('\n');
      return { command: asCommand(command), output };
    });
}

function outputPattern(lines) {
  const literal = (line) => `${line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')}\n`;
  return new RegExp(`^${lines.map((line) => (line === '…' ? '(.*\n)*' : literal(line))).join('')}$`);
}

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function brokenLinks(page) {
  return tokensOf(page, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => {
      if (/^\w+:/.test(href)) return false;
      const [file, anchor] = decodeURI(href).split('#');
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(root, target))) return true;
      return anchor && !tokensOf(target, 'heading').some(({ text }) => anchorOf(text) === anchor);
    });
}

describe.each(pages)('%s', (page) => {
  const run = runnerFor(page);

  test('links to what exists', () => expect(brokenLinks(page)).toEqual([]));

  for (const [k, code] of examplesOf(page, 'ts', 'js').entries()) {
    test(`example ${k + 1} runs`, () => {
      run(process.execPath, ['--input-type=module'], bundle(code));
    });
  }
  for (const command of commandsOf(page)) {
    test(command, () => {
      run('sh', ['-c', command]);
    });
  }
  for (const { command, output } of transcriptsOf(page)) {
    test(`${command} prints what is shown`, () => {
      const printed = run('sh', ['-c', command]);
      if (output.includes('…')) expect(printed).toMatch(outputPattern(output));
      else expect(printed.trimEnd()).toBe(output.join('\n'));
    });
  }
  for (const [k, code] of examplesOf(page, 'python').entries()) {
    test.skipIf(!hasPython)(`Python example ${k + 1} runs`, () => {
      run('python3', ['-c', code]);
    });
  }
  for (const [k, code] of examplesOf(page, 'json').entries()) {
    test(`JSON example ${k + 1} parses`, () => expect(() => JSON.parse(code)).not.toThrow());
  }
});

test('every published package has a README with an example', () => {
  const without = packages.filter(
    ({ folder }) => !pages.includes(`${folder}/README.md`) || examplesOf(`${folder}/README.md`, 'ts').length === 0,
  );
  expect(without.map(({ name }) => name)).toEqual([]);
});

test('the README lists every page of docs/', () => {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  expect(pages.filter((page) => page.startsWith('docs/') && !readme.includes(`(${page})`))).toEqual([]);
});

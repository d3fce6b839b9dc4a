import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { problemFormat, readDirection, readProblem } from '@conepath/formats';
import { InputError, withDirection } from '@conepath/model';
import type { Workload } from './workload.js';

export type Optima = ReadonlyMap<string, Workload['optimum']>;

/** A tab-separated table with the columns `file`, `optimum` and `tolerance`, among any others. */
export function readOptima(path: string): Optima {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const [file, optimum, tolerance] = ['file', 'optimum', 'tolerance'].map((name) => {
    if (!header.includes(name)) throw new InputError(`${path} has no column "${name}"`);
    return header.indexOf(name);
  });
  return new Map(rows.map((row) => [row[file], { value: Number(row[optimum]), tolerance: Number(row[tolerance]) }]));
}

/** An argument is a folder of problem files, or `FILE[,from=E][,to=E][,direction=FILE]`. */
export function readArgument(argument: string, optima: Optima): Workload[] {
  const [path, ...settings] = argument.split(/,(?=\w+=)/);
  if (!statSync(path).isDirectory()) return [readFile(path, settings, optima)];
  const names = readdirSync(path).filter((name) => problemFormat(name) !== undefined);
  return names.sort().map((name) => readFile(join(path, name), settings, optima));
}

function readFile(path: string, settings: readonly string[], optima: Optima): Workload {
  const bytes = readFileSync(path);
  let { problem } = readProblem(bytes, { name: path, relax: true });
  let name = stem(path);
  const range: { from?: number; to?: number } = {};
  for (const setting of settings) {
    const [key, value] = setting.split(/=(.*)/);
    if (key === 'direction') {
      problem = withDirection(problem, readDirection(readFileSync(value), { name: value }));
      name = stem(value);
    } else if ((key === 'from' || key === 'to') && !Number.isNaN(Number(value))) range[key] = Number(value);
    else throw new InputError(`${path}: "${setting}" is not from=NUMBER, to=NUMBER or direction=FILE`);
  }
  return { name, problem, range, bytes, optimum: optima.get(basename(path)) };
}

function stem(path: string): string {
  return basename(path).replace(/(\.[a-z]+)+$/, '');
}

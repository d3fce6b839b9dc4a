import { type Problem, rowNames, toJSON, variableNames } from '@conepath/model';
import { someOf } from '../bytes/text.js';
import type { WrittenProblem } from '../writing.js';

/** Writes the problem file, with one line for each key. */
export function writeJson(problem: Problem): WrittenProblem {
  const file = toJSON(problem);
  const lines = Object.entries(file).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  const warnings: string[] = [];
  const added = file.c.length - variableNames(problem).length;
  if (added > 0) warnings.push(`JSON holds the standard form, which has ${added} more variables, such as slacks`);
  const kept = file.names?.rows && new Set(file.names.rows);
  const lost = kept ? rowNames(problem).filter((name) => !kept.has(name)) : [];
  if (lost.length > 0) warnings.push(`rows with no limits of their own are left out: ${someOf(lost)}`);
  return { text: `{\n${lines.join(',\n')}\n}\n`, warnings };
}

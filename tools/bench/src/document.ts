import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { InputError } from '@conepath/model';

export function describeMachine(): string {
  const cores = cpus();
  const hardware = `${cores[0].model.trim()}, ${cores.length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `Measured on ${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
}

/** The page with each part in place of what stands between `<!-- NAME -->` and `<!-- /NAME -->`. */
export function withParts(page: string, parts: Readonly<Record<string, string>>): string {
  return Object.entries(parts).reduce((text, [name, part]) => {
    const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
    const [from, to] = [text.indexOf(open), text.indexOf(close)];
    if (from < 0 || to < from) throw new InputError(`the page lacks ${open} followed by ${close}`);
    return `${text.slice(0, from)}${open}\n${part}\n${text.slice(to)}`;
  }, page);
}

export function writeParts(path: string, parts: Readonly<Record<string, string>>): void {
  writeFileSync(`${path}.tmp`, withParts(readFileSync(path, 'utf8'), parts));
  renameSync(`${path}.tmp`, path);
}

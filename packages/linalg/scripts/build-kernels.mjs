// Compiles assembly/ to WebAssembly and inlines it as base64, so that loading needs no file access and no await.
import { renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = fileURLToPath(new URL('..', import.meta.url));
const flags = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --use abort=';
let binary;
const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', root, '--outFile', 'kernels.wasm', ...flags.split(' ')],
  {
    writeFile(_name, contents) {
      binary = contents;
    },
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
const target = `${root}src/kernels.generated.ts`;
const base64 = Buffer.from(binary).toString('base64');
writeFileSync(`${target}.tmp`, `// Built from assembly/.\nexport const KERNELS_BASE64: string = '${base64}';\n`);
renameSync(`${target}.tmp`, target);

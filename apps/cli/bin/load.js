// On a small problem, loading and compiling the code takes longer than running it. So the command is CommonJS, which
// spares Node its module loader, and is compiled from a V8 code cache that the build leaves beside each bundle.
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../dist/command');

/** Compiles the command's own bundle if it has one, and otherwise that of all commands. */
exports.load = (command) => {
  const name = readdirSync(folder).includes(`only-${command}.cjs`) ? `only-${command}.cjs` : 'all.cjs';
  const filename = join(folder, name);
  const cacheFile = `${filename}.cache`;
  const source = `(function (module, require) {${readFileSync(filename, 'latin1')}\n})`;
  // V8 ignores a cache that another of its versions wrote.
  const script = new Script(source, {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
  const bundle = {};
  script.runInThisContext()(bundle, require);
  return { main: bundle.exports.main, script, cacheFile };
};

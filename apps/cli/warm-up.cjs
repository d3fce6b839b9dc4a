// Runs a bundle on some examples, and saves what V8 has compiled by then as the bundle's code cache.
const { renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { load } = require('./bin/load.js');

async function warmUp(bundle) {
  const { main, script, cacheFile } = load(bundle);
  for (const example of ['problem-13.json', 'problem-31.json', 'problem-32.json']) {
    await main([bundle === 'all' ? 'sweep' : bundle, join(__dirname, '../../examples', example)]);
  }
  // A cache holds only under the flags that it was made with, and tiny problems hold the optimizer back.
  setFlagsFromString('--opt');
  writeFileSync(`${cacheFile}.${process.pid}.tmp`, script.createCachedData());
  renameSync(`${cacheFile}.${process.pid}.tmp`, cacheFile);
}

warmUp(process.argv[2]);

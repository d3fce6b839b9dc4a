#!/usr/bin/env node
const { load } = require('./load.js');

const args = process.argv.slice(2);
load(args[0]).main(args);

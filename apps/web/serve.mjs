// Serves the built page on loopback: node serve.mjs [--port=4173]. If the port is taken, the next free one is used.
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

const given = process.argv.slice(2).join('=');
const port = given === '' ? 4173 : Number(/^--port=(\d+)$/.exec(given)?.[1]);
if (!(port <= 65535)) {
  console.error('usage: npm run web -- [--port=4173]');
  process.exit(2);
}

const server = await preview({ root: fileURLToPath(new URL('.', import.meta.url)), preview: { port } });
console.log(`conepath is at ${server.resolvedUrls.local[0]} (Ctrl-C stops it)`);

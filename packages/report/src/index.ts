export { jsonText } from './json-text.js';
export { printable } from './text/printable.js';

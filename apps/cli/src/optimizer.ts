// A tiny problem is done before V8's optimizing compiler has paid for itself, and that compiler's threads then only
// slow it down, by about a quarter. So the compiler is held back until the work proves to be long.
let isHeld = false;

function setFlag(flag: string): void {
  // Loaded here because larger problems never need it. The command is bundled as CommonJS.
  (require('node:v8') as typeof import('node:v8')).setFlagsFromString(flag);
}

export function holdOptimizer(): void {
  isHeld = true;
  setFlag('--no-opt');
}

export function releaseOptimizer(): void {
  if (isHeld) setFlag('--opt');
  isHeld = false;
}

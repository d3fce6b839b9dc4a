/** One line of JSON. Typed arrays become lists, infinities the strings "Infinity" and "-Infinity", and NaN null. */
export function jsonText(value: unknown): string {
  return JSON.stringify(plain(value));
}

/** Several times faster on long lists than a replacer given to `JSON.stringify`. */
function plain(value: unknown): unknown {
  if (typeof value === 'number') return Math.abs(value) === Infinity ? String(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(plain);
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array, plain);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]));
}

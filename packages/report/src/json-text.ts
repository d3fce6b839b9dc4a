/** One line of JSON. Typed arrays become lists, infinities the strings "Infinity" and "-Infinity", and NaN null. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value, (_key, entry: unknown) => {
    if (typeof entry === 'number') return Math.abs(entry) === Infinity ? String(entry) : entry;
    return ArrayBuffer.isView(entry) ? Array.from(entry as Float64Array) : entry;
  });
}

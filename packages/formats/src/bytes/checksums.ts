// fflate checks neither sum, and damaged deflate data often still inflates: to other digits.

export function crc32(bytes: Uint8Array): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  const table = crcTable;
  let crc = -1;
  for (let k = 0; k < bytes.length; k++) crc = (crc >>> 8) ^ table[(crc ^ bytes[k]) & 0xff];
  return ~crc >>> 0;
}

let crcTable: Int32Array | undefined;

const ADLER_MODULUS = 65521;

export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let k = 0; k < bytes.length; k++) {
    low += bytes[k];
    if (low >= ADLER_MODULUS) low -= ADLER_MODULUS;
    high += low;
    if (high >= ADLER_MODULUS) high -= ADLER_MODULUS;
  }
  return ((high << 16) | low) >>> 0;
}

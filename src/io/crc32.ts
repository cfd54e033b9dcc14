/** Table k holds the remainder of a byte that k zero bytes follow. */
function buildTables(): Int32Array {
  const tables = new Int32Array(16 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    tables[byte] = crc;
  }
  for (let k = 256; k < tables.length; k++)
    tables[k] = (tables[k - 256] >>> 8) ^ tables[tables[k - 256] & 255];
  return tables;
}

let built: Int32Array | undefined;

/** The remainder of four bytes, of which the last takes the table at `first`. */
const ofWord = (tables: Int32Array, first: number, word: number): number =>
  tables[first + 768 + (word & 255)] ^
  tables[first + 512 + ((word >>> 8) & 255)] ^
  tables[first + 256 + ((word >>> 16) & 255)] ^
  tables[first + (word >>> 24)];

/** The CRC-32 of zlib and PNG, taken 16 bytes at a time. */
export function crc32(bytes: Uint8Array): number {
  built ??= buildTables();
  const tables = built;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (const last = bytes.length - 16; at <= last; at += 16) {
    crc =
      ofWord(tables, 0, view.getInt32(at + 12, true)) ^
      ofWord(tables, 1024, view.getInt32(at + 8, true)) ^
      ofWord(tables, 2048, view.getInt32(at + 4, true)) ^
      ofWord(tables, 3072, view.getInt32(at, true) ^ crc);
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ tables[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

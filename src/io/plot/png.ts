// The picture inside an SVG. The platforms' compressors are asynchronous or Node's alone, so this has the small
// part of deflate (RFC 1951) that a smooth picture needs: runs, and one Huffman code.
import { crc32 } from '../crc32.js';
import { SHADES } from './colors.js';

const END_OF_BLOCK = 256;
const LONGEST_CODE = 15;
const LONGEST_RUN = 257;

function codeLengths(counts: readonly number[]): number[] {
  const lengths = counts.map(() => 0);
  const trees = counts.flatMap((count, symbol) => (count > 0 ? [{ count, symbols: [symbol] }] : []));
  while (trees.length > 1) {
    const [a, b] = trees.sort((p, q) => p.count - q.count).splice(0, 2);
    const symbols = [...a.symbols, ...b.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    trees.push({ count: a.count + b.count, symbols });
  }
  return Math.max(...lengths) <= LONGEST_CODE
    ? lengths
    : codeLengths(counts.map((count) => Math.ceil(count / 2)));
}

/** Visits the literals and runs of some bytes, each as a symbol and its extra bits. */
function forEachSymbol(
  bytes: Uint8Array,
  visit: (symbol: number, extra: number, bits: number) => void,
): void {
  for (let i = 0; i < bytes.length; ) {
    let run = 0;
    while (i > 0 && run < LONGEST_RUN && bytes[i + run] === bytes[i - 1]) run++;
    if (run < 8) visit(bytes[i++], 0, 0);
    else {
      const bits = Math.max(29 - Math.clz32(run - 3), 0);
      visit(257 + 4 * bits + ((run - 3) >> bits), (run - 3) & ((1 << bits) - 1), bits);
      i += run;
    }
  }
  visit(END_OF_BLOCK, 0, 0);
}

const bigEndian = (word: number): number[] => [24, 16, 8, 0].map((shift) => (word >>> shift) & 255);

function zlibStream(bytes: Uint8Array): number[] {
  const counts = new Array<number>(286).fill(0);
  forEachSymbol(bytes, (symbol) => counts[symbol]++);
  const lengths = codeLengths(counts);
  const codes = lengths.map(() => 0);
  for (let length = 1, next = 0; length <= LONGEST_CODE; length++, next *= 2) {
    for (const [symbol, own] of lengths.entries()) if (own === length) codes[symbol] = next++;
  }
  const out = [0x78, 0x01];
  let used = 8;
  const put = (value: number, bits: number, highFirst: boolean = false): void => {
    for (let k = 0; k < bits; k++) {
      if (used === 8) out.push(0);
      used %= 8;
      out[out.length - 1] |= ((value >> (highFirst ? bits - 1 - k : k)) & 1) << used++;
    }
  };
  // The last block, with its own code: 286 symbols, 1 distance, and code lengths of 4 bits each.
  put(0b101, 3);
  put(29, 10);
  put(15, 4);
  for (let k = 0; k < 19; k++) put(k < 3 ? 0 : 4, 3);
  for (const length of [...lengths, 1]) put(length, 4, true);
  forEachSymbol(bytes, (symbol, extra, bits) => {
    put(codes[symbol], lengths[symbol], true);
    // The one distance has the code 0.
    if (symbol > END_OF_BLOCK) put(extra, bits + 1);
  });
  let [sum, sums] = [1, 0];
  for (const byte of bytes) {
    sum = (sum + byte) % 65521;
    sums = (sums + sum) % 65521;
  }
  return out.concat(bigEndian((sums << 16) | sum));
}

function chunk(type: string, data: readonly number[]): number[] {
  const body = [...new TextEncoder().encode(type)].concat(data);
  return bigEndian(data.length).concat(body, bigEndian(crc32(Uint8Array.from(body))));
}

/** Each row as filter 4 of the PNG standard, Paeth's, which leaves a smooth picture mostly zeros. */
function filtered(shades: Uint8Array, width: number, height: number): Uint8Array {
  const rows = new Uint8Array((width + 1) * height).fill(4);
  for (let row = 0, n = 0; row < height; row++) {
    for (let column = 0; column < width; column++, n++) {
      const a = column > 0 ? shades[n - 1] : 0;
      const b = row > 0 ? shades[n - width] : 0;
      const c = column > 0 && row > 0 ? shades[n - width - 1] : 0;
      const least = Math.min(Math.abs(b - c), Math.abs(a - c), Math.abs(a + b - 2 * c));
      rows[n + row + 1] = shades[n] - (Math.abs(b - c) === least ? a : Math.abs(a - c) === least ? b : c);
    }
  }
  return rows;
}

/** A data URL of a PNG with a palette. */
export function pngUrl(shades: Uint8Array, width: number, height: number, palette: Uint8Array): string {
  const bytes = [137, 80, 78, 71, 13, 10, 26, 10].concat(
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0]),
    chunk('PLTE', [...palette]),
    chunk('tRNS', [...new Array<number>(SHADES).fill(255), 0]),
    chunk('IDAT', zlibStream(filtered(shades, width, height))),
    chunk('IEND', []),
  );
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}

import { PadeflowError } from 'padeflow';
import { random } from '../support/numbers.js';

/** Seeded corruptions of a file: changed, dropped and repeated bytes, half of them in its first `head` bytes. */
export function* mutants(file, count, head, seed) {
  const next = random(seed);
  const below = (limit) => Math.min(Math.floor(((next() + 1) / 2) * limit), limit - 1);
  const telling = Buffer.from("0199 ,-*.()'\n\x00\x7f\xff", 'latin1');
  for (let k = 0; k < count; k++) {
    const bytes = [...file];
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(k % 2 ? head : bytes.length);
      const kind = below(5);
      if (kind === 0) bytes.splice(at, 1 + below(8));
      else if (kind === 1) bytes.splice(at, 0, ...bytes.slice(at, at + 1 + below(8)));
      else bytes[at] = kind === 2 ? below(256) : telling[below(telling.length)];
    }
    yield Uint8Array.from(bytes);
  }
}

/** What a reader returns, or undefined if it refuses the file with the library's own error. */
export function readOrRefuse(read, bytes) {
  try {
    return read(bytes);
  } catch (error) {
    if (error instanceof PadeflowError) return undefined;
    throw error;
  }
}

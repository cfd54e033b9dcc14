import { describe } from '../../core/checks.js';
import { type ErrorCode, PadeflowError } from '../../core/errors.js';

const [LINE_FEED, RETURN, SPACE, PLUS, MINUS, ZERO] = [10, 13, 32, 43, 45, 48];
/** Longer than any number or keyword. */
const MAX_WORD = 64;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

/** Reads the words and numbers of a file in order, as text or in binary, and knows where it is. */
export class Scanner {
  at = 0;
  /** Whether numbers are binary at present. A binary file has parts in text. */
  binary = false;
  /** Set for a binary file. */
  layout: { readonly littleEndian: boolean; readonly sizeBytes: number } | undefined;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  place(offset: number): string {
    if (this.layout) return `byte ${offset}`;
    const { bytes } = this;
    let line = 1;
    for (let k = 0; k < offset; k++)
      if (bytes[k] === LINE_FEED || (bytes[k] === RETURN && bytes[k + 1] !== LINE_FEED)) line++;
    return `line ${line}`;
  }

  error(message: string, code: ErrorCode = 'INVALID_ARGUMENT'): PadeflowError {
    return new PadeflowError(code, `Gmsh file, ${this.place(this.at)}: ${message}`);
  }

  private truncated(expected: string): PadeflowError {
    return this.error(`expected ${expected}, but the file ends; it is truncated`);
  }

  /** The error for the word at `start`. */
  private unexpected(expected: string, start: number): PadeflowError {
    this.at = start;
    const word = this.word();
    return word === '' ? this.truncated(expected) : this.error(`expected ${expected}; got ${describe(word)}`);
  }

  /** Moves to the next word, and returns where it is. */
  skipSpace(): number {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.at = at;
    return at;
  }

  /** Empty at the end of the file. */
  word(): string {
    const { bytes } = this;
    const start = this.skipSpace();
    let end = start;
    while (end < bytes.length && bytes[end] > SPACE) end++;
    this.at = end;
    if (end === start + 1) return String.fromCharCode(bytes[start]);
    const codes = bytes.subarray(start, Math.min(end, start + MAX_WORD));
    return Reflect.apply(String.fromCharCode, undefined, codes) + (end > start + MAX_WORD ? '...' : '');
  }

  expect(keyword: string, hint: string = ''): void {
    const start = this.skipSpace();
    if (this.word() !== keyword) throw this.unexpected(keyword + hint, start);
  }

  /** The rest of the line, which the scanner stays on. */
  restOfLine(): Uint8Array {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== RETURN) this.at++;
    return bytes.subarray(start, this.at);
  }

  /** In a binary file, the numbers from the next line on are binary. */
  startData(): void {
    if (!this.layout) return;
    this.restOfLine();
    this.at = Math.min(this.at + (this.bytes[this.at] === RETURN ? 2 : 1), this.bytes.length);
    this.binary = true;
  }

  /** A record of text fills its line, so that a missing or extra number cannot shift those after it. */
  endRecord(): void {
    if (this.binary) return;
    const { bytes } = this;
    for (let at = this.at; at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at++)
      if (bytes[at] > SPACE)
        throw this.unexpected(
          'the end of the line, as this or the line before has too many or too few numbers',
          at,
        );
  }

  /** Moves past the next occurrence of a keyword that starts with `$`. */
  skipPast(keyword: string): void {
    const { bytes } = this;
    for (let at = bytes.indexOf(36, this.at); at >= 0; at = bytes.indexOf(36, at + 1)) {
      let k = 1;
      while (k < keyword.length && bytes[at + k] === keyword.charCodeAt(k)) k++;
      if (k < keyword.length || bytes[at + k] > SPACE) continue;
      this.at = at + k;
      return;
    }
    throw this.truncated(keyword);
  }

  private take(count: number, what: string): number {
    if (this.at + count > this.bytes.length) throw this.truncated(what);
    this.at += count;
    return this.at - count;
  }

  /** An `int` of the format. */
  integer(what: string): number {
    if (this.binary) return this.view.getInt32(this.take(4, what), this.layout?.littleEndian);
    const { bytes } = this;
    const start = this.skipSpace();
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let value = 0;
    for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      value = 10 * value + (bytes[at] - ZERO);
    if (at === first || bytes[at] > SPACE || value > Number.MAX_SAFE_INTEGER)
      throw this.unexpected(what, start);
    this.at = at;
    return bytes[start] === MINUS ? -value : value;
  }

  /** A `size_t` of the format. */
  size(what: string): number {
    if (!this.binary || this.layout?.sizeBytes !== 8) return this.integer(what);
    const { littleEndian } = this.layout;
    const at = this.take(8, what);
    const high = this.view.getUint32(littleEndian ? at + 4 : at, littleEndian);
    return high * 2 ** 32 + this.view.getUint32(littleEndian ? at : at + 4, littleEndian);
  }

  real(what: string): number {
    if (this.binary) return this.view.getFloat64(this.take(8, what), this.layout?.littleEndian);
    const start = this.skipSpace();
    const word = this.word();
    if (!DECIMAL.test(word)) throw this.unexpected(what, start);
    return Number(word);
  }

  /** The number of some items, each of at least `numbers` numbers, which the rest of the file must have room for. */
  count(items: string, numbers: number, read: 'size' | 'integer' = 'size'): number {
    const count = this[read](`the number of ${items}`);
    const left = this.bytes.length - this.at;
    if (count < 0) throw this.error(`the number of ${items} must be 0 or more; got ${count}`);
    if (2 * numbers * count > left)
      throw this.error(
        `${count} ${items} cannot fit in the ${left} bytes left; the count is wrong or the file is truncated`,
      );
    return count;
  }
}

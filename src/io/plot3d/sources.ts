// The ways in which a Plot3D file may hold its numbers. None is marked in the file.
import { describe } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';

/** A run of numbers. Positions count bytes in a binary file, and numbers in a text. */
export interface Source {
  readonly name: string;
  readonly length: number;
  readonly integerSize: number;
  readonly realSize: number;
  /** The positions at which the lines or Fortran records end. Undefined in a plain binary file. */
  readonly ends?: ReadonlySet<number>;
  /** Whether each block must be one record. */
  readonly records: boolean;
  /** Whether the real at a position is too small to be anything but more of a header. */
  isSubnormal(at: number): boolean;
  /** NaN past the end. */
  integer(at: number): number;
  read(at: number, count: number, kind: 'real' | 'integer'): Float64Array;
}

export function plot3dError(message: string): PadeflowError {
  return new PadeflowError('INVALID_ARGUMENT', `Plot3D file: ${message}`);
}

/** A Fortran number: a repeat count, digits, and an exponent whose letter may be D or, with three digits, missing. */
const NUMBER = /^(?:([1-9]\d*)\*)?([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d{3}))?$/i;

/** Repeats stay folded until a header has accounted for them. */
export function textSource(text: string): Source {
  const [values, stops]: number[][] = [[], []];
  const ends = new Set<number>();
  let [length, line, inHeader] = [0, 1, true];
  for (const [word] of text.matchAll(/\r\n?|\n|[^\s,]+/g)) {
    if (word[0] === '\r' || word[0] === '\n') {
      if (inHeader) ends.add(length);
      line++;
      continue;
    }
    const [, repeat = 1, digits, marked, exponent = marked ?? 0] = NUMBER.exec(word) ?? [];
    const value = Number(`${digits}e${exponent}`);
    if (!Number.isFinite(value))
      throw plot3dError(`line ${line} must hold finite numbers only; got ${describe(word)}`);
    inHeader &&= Number.isInteger(value) && value > 0;
    length += Number(repeat);
    values.push(value);
    stops.push(length);
  }
  function read(at: number, count: number): Float64Array {
    let [k, high] = [0, stops.length];
    while (k < high) {
      const middle = (k + high) >> 1;
      if (stops[middle] <= at) k = middle + 1;
      else high = middle;
    }
    return new Float64Array(count).map((_, i) => values[at + i < stops[k] ? k : ++k]);
  }
  return {
    name: 'text',
    length,
    integerSize: 1,
    realSize: 1,
    ends,
    records: false,
    isSubnormal: () => false,
    integer: (at) => read(at, 1)[0],
    read,
  };
}

/** The contents of a file's records, if it is a series of them, each between two copies of its length. */
function withoutMarkers(
  bytes: Uint8Array,
  little: boolean,
): { bytes: Uint8Array; ends: Set<number> } | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const ends = new Set<number>();
  let total = 0;
  for (let at = 0; at < bytes.length; at = total + 8 * ends.size) {
    const length = at + 8 <= bytes.length ? view.getUint32(at, little) : 0;
    if (length === 0 || at + length + 8 > bytes.length || view.getUint32(at + 4 + length, little) !== length)
      return undefined;
    total += length;
    ends.add(total);
  }
  const contents = new Uint8Array(total);
  let [start, skipped] = [0, 4];
  for (const end of ends) {
    contents.set(bytes.subarray(start + skipped, end + skipped), start);
    [start, skipped] = [end, skipped + 8];
  }
  return { bytes: contents, ends };
}

/** Whether a file starts with the records of a header. Their markers could otherwise pass for sizes. */
function startsWithRecords(bytes: Uint8Array, little: boolean): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (k: number): number =>
    k >= 0 && 4 * k + 4 <= bytes.length ? view.getInt32(4 * k, little) : NaN;
  const [first, second, third, fourth] = [0, 1, 2, 3].map(word);
  if (first === 4)
    return third === 4 && [8 * second, 12 * second].includes(fourth) && word(4 + fourth / 4) === fourth;
  if (first !== 8 && first !== 12) return false;
  const [nodes, next] = [second * third * (first === 12 ? fourth : 1), word(2 + first / 4)];
  return word(1 + first / 4) === first && next % nodes === 0 && next >= first * nodes;
}

/** Every reading of a binary file. One that is a series of Fortran records has no other. */
export function binarySources(file: Uint8Array): Source[] {
  const framed = [true, false].map((little) => withoutMarkers(file, little));
  if (!framed[0] && !framed[1] && [true, false].some((little) => startsWithRecords(file, little)))
    throw plot3dError('one of its Fortran records does not end with its length; it is truncated or corrupt');
  return [true, false].flatMap((little, k) => {
    if (!framed[k] && framed[1 - k]) return [];
    const { bytes = file, ends } = framed[k] ?? {};
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const integer = (at: number): number => (at + 4 <= bytes.length ? view.getInt32(at, little) : NaN);
    return [8, 4].map((realSize): Source => {
      const real = (at: number): number =>
        realSize === 8 ? view.getFloat64(at, little) : view.getFloat32(at, little);
      return {
        name: `${little ? 'little' : 'big'}-endian ${realSize === 8 ? 'double' : 'single'} precision`,
        length: bytes.length,
        integerSize: 4,
        realSize,
        ends,
        records: ends !== undefined,
        isSubnormal: (at) =>
          at + realSize <= bytes.length && real(at) > 0 && real(at) < 2 ** (realSize === 8 ? -1022 : -126),
        integer,
        read: (at, count, kind) =>
          new Float64Array(count).map((_, i) =>
            kind === 'real' ? real(at + i * realSize) : integer(at + 4 * i),
          ),
      };
    });
  });
}

// What the binary formats share.
import { copyInto, type Strided, sizeOf, withEntry } from '../core/arrays.js';
import { invalid } from '../core/checks.js';

/** The contents of a binary file. A Node `Buffer` is a `Uint8Array`. */
export type BinaryInput = Uint8Array | ArrayBuffer;

export function toBytes(data: unknown, expected: string = 'a Uint8Array or an ArrayBuffer'): Uint8Array {
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  if (!ArrayBuffer.isView(data)) throw invalid('data', expected, data);
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** The byte order of typed arrays on this machine. */
export const isLittleEndian = (): boolean => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Reverses each group of `size` bytes, in an array that starts on such a group. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  if (size === 2) for (let at = 0; at < length; at += 2) view.setUint16(at, view.getUint16(at, true));
  if (size === 4) for (let at = 0; at < length; at += 4) view.setInt32(at, view.getInt32(at, true));
  for (let at = 0; size === 8 && at < length; at += 8) {
    const first = view.getInt32(at, true);
    view.setInt32(at, view.getInt32(at + 4, true));
    view.setInt32(at + 4, first);
  }
}

/** A view in which the first index runs fastest, over every `step`th value from `offset`. */
export function columnMajor(
  data: Float64Array,
  shape: readonly number[],
  step: number = 1,
  offset: number = 0,
): Strided {
  return { data, shape, offset, stride: shape.map((_, dim) => step * sizeOf(shape.slice(0, dim))) };
}

/** The `count` layers of a view from `first` along `dim`. */
export function layersOf(
  { data, shape, stride, offset }: Strided,
  dim: number,
  first: number,
  count: number,
): Strided {
  return { data, shape: withEntry(shape, dim, count), stride, offset: offset + first * stride[dim] };
}

/** Values along each side of a tile: two cache lines. */
const TILE = 16;

/** Copies between views whose first and last dimensions trade speeds, in tiles that stay in cache. */
export function copyTransposed(target: Strided, source: Strided): void {
  const { shape } = source;
  const last = shape.length - 1;
  if (last < 1) {
    copyInto(target, source);
    return;
  }
  // Scattered reads cost less than scattered writes, so the inner loop follows the target.
  const [inner, outer] = target.stride[last] === 1 ? [last, 0] : [0, last];
  const [input, output, rows, columns] = [source.data, target.data, shape[inner], shape[outer]];
  const [readRow, readColumn] = [source.stride[inner], source.stride[outer]];
  const [writeRow, writeColumn] = [target.stride[inner], target.stride[outer]];
  const plane = (from: number, to: number): void => {
    for (let row = 0; row < rows; row += TILE) {
      const end = Math.min(row + TILE, rows);
      for (let j = 0; j < columns; j++) {
        const read = from + j * readColumn;
        const write = to + j * writeColumn;
        for (let i = row; i < end; i++) output[write + i * writeRow] = input[read + i * readRow];
      }
    }
  };
  const planes = (dim: number, from: number, to: number): void => {
    if (dim === last) plane(from, to);
    else
      for (let i = 0; i < shape[dim]; i++)
        planes(dim + 1, from + i * source.stride[dim], to + i * target.stride[dim]);
  };
  planes(1, source.offset, target.offset);
}

/** Rounds into single precision, but not to infinity. */
export function narrowInto(name: string, target: Float32Array, values: Float64Array): void {
  target.set(values);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(target[i]) && Number.isFinite(values[i]))
      throw invalid(`every finite value of ${name}`, "within the range of 'float32'", values[i]);
  }
}

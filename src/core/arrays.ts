import ndarray, { type NdArray } from 'ndarray';
import { invalid } from './checks.js';
import { PadeflowError } from './errors.js';
import { checkLimit, MAX_FIELD_SIZE } from './limits.js';

/** An ndarray of doubles: what the library returns. */
export type DoubleArray = NdArray<Float64Array>;
/** One line of numbers. Anything but a `Float64Array` is converted. */
export type LineInput = Float64Array | Float32Array | readonly number[];
/** One line, or any ndarray view. */
export type ArrayInput = LineInput | NdArray;

/** The part of an ndarray that loops read. */
export interface Strided {
  readonly data: Float64Array;
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

export function isLine(value: unknown): value is LineInput {
  return value instanceof Float64Array || value instanceof Float32Array || Array.isArray(value);
}

export function isNdArray(value: unknown): value is NdArray {
  const candidate = value as NdArray | null | undefined;
  return Array.isArray(candidate?.shape) && Array.isArray(candidate.stride) && candidate.data != null;
}

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const length of shape) size *= length;
  return size;
}

/** The strides of a row-major array. */
export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, dim) => sizeOf(shape.slice(dim + 1)));
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let d = 0; d < a.length; d++) if (a[d] !== b[d]) return false;
  return true;
}

/** A copy of `values` with entry `index` replaced. */
export function withEntry<T>(values: readonly T[], index: number, value: T): T[] {
  return values.map((old, i) => (i === index ? value : old));
}

/** A row-major ndarray over `data`. */
export function wrap(data: Float64Array, shape: readonly number[]): DoubleArray {
  return ndarray(data, [...shape]);
}

/** A new row-major ndarray. */
export function zeros(shape: readonly number[]): DoubleArray {
  checkLimit('the number of values in an array', sizeOf(shape), MAX_FIELD_SIZE);
  return wrap(new Float64Array(sizeOf(shape)), shape);
}

export function checkShape(name: string, actual: readonly number[], expected: readonly number[]): void {
  if (!sameShape(actual, expected)) {
    const message = `${name} must have shape [${expected.join(', ')}]; got [${actual.join(', ')}]`;
    throw new PadeflowError('SHAPE_MISMATCH', message);
  }
}

/** Returns a `Float64Array` itself and a converted copy of any other line. */
export function toLine(name: string, input: unknown, length?: number): Float64Array {
  if (isNdArray(input) && input.shape.length === 1)
    return toLine(name, copyOf(toView(name, input)).data, length);
  if (!isLine(input)) throw invalid(name, 'a Float64Array or an array of numbers', input);
  if (length !== undefined && input.length !== length) checkShape(name, [input.length], [length]);
  if (input instanceof Float64Array) return input;
  const line = new Float64Array(input.length);
  for (let i = 0; i < line.length; i++) {
    if (typeof input[i] !== 'number') throw invalid(`${name}[${i}]`, 'a number', input[i]);
    line[i] = input[i];
  }
  return line;
}

/** Returns an ndarray of doubles itself, and views or converts any other input. */
export function toView(name: string, input: unknown, shape?: readonly number[]): DoubleArray {
  if (isLine(input)) return toView(name, wrap(toLine(name, input), [input.length]), shape);
  if (!isNdArray(input)) throw invalid(name, 'an ndarray, a Float64Array or an array of numbers', input);
  if (shape) checkShape(name, input.shape, shape);
  if (input.data instanceof Float64Array) {
    checkInsideData(name, input as DoubleArray);
    return input as DoubleArray;
  }
  const converted = zeros(input.shape);
  forEachIndex(input.shape, (index, flat) => {
    const value = input.get(...index);
    if (typeof value !== 'number') throw invalid(`${name}[${index.join(', ')}]`, 'a number', value);
    converted.data[flat] = value;
  });
  return converted;
}

/** Views an `out` argument, which cannot be converted because the caller keeps it. */
export function toOutput(name: string, out: unknown, shape?: readonly number[]): DoubleArray {
  const data = isNdArray(out) ? out.data : out;
  if (!(data instanceof Float64Array)) throw invalid(name, 'a Float64Array or an ndarray over one', data);
  const view = toView(name, out, shape);
  for (let d = 0; d < view.shape.length; d++) {
    if (view.stride[d] === 0 && view.shape[d] > 1) throw invalid(`${name}.stride[${d}]`, 'other than 0', 0);
  }
  return view;
}

/** The least (`side` -1) or greatest (+1) index of `data` that a view touches. */
function extent(view: Strided, side: -1 | 1): number {
  let index = view.offset;
  for (let d = 0; d < view.shape.length; d++) {
    if (view.stride[d] * side > 0) index += view.stride[d] * (view.shape[d] - 1);
  }
  return index;
}

function checkInsideData(name: string, view: Strided): void {
  if (sizeOf(view.shape) === 0 || (extent(view, -1) >= 0 && extent(view, 1) < view.data.length)) return;
  const message = `${name} has shape [${view.shape.join(', ')}], which reaches outside its ${view.data.length} values`;
  throw new PadeflowError('SHAPE_MISMATCH', message);
}

/** A view of another shape with the same strides, so that sweeps over it and the original share their planes. */
export function reshaped({ data, stride, offset }: Strided, shape: readonly number[]): Strided {
  return { data, shape, stride, offset };
}

const byteAt = (view: Strided, index: number): number => view.data.byteOffset + 8 * index;

/** Whether the address ranges of two views meet. Interleaved views count as meeting. */
export function overlap(a: Strided, b: Strided): boolean {
  return (
    a.data.buffer === b.data.buffer &&
    byteAt(a, extent(a, -1)) <= byteAt(b, extent(b, 1)) &&
    byteAt(b, extent(b, -1)) <= byteAt(a, extent(a, 1))
  );
}

/** Whether equal indices of two views are the same address. */
export function sameLayout(a: Strided, b: Strided): boolean {
  return (
    a.data.buffer === b.data.buffer &&
    byteAt(a, a.offset) === byteAt(b, b.offset) &&
    sameShape(a.stride, b.stride)
  );
}

/** Visits every index in row-major order. The index array is reused. Not for hot loops. */
export function forEachIndex(
  shape: readonly number[],
  visit: (index: readonly number[], flat: number) => void,
): void {
  const index = shape.map(() => 0);
  for (let flat = 0, size = sizeOf(shape); flat < size; flat++) {
    visit(index, flat);
    for (let d = shape.length - 1; d >= 0 && ++index[d] === shape[d]; d--) index[d] = 0;
  }
}

function copyFrom(dim: number, source: Strided, from: number, target: Strided, to: number): void {
  const count = source.shape[dim] ?? 1;
  const read = source.stride[dim] ?? 0;
  const write = target.stride[dim] ?? 0;
  if (dim < source.shape.length - 1) {
    for (let i = 0; i < count; i++) copyFrom(dim + 1, source, from + i * read, target, to + i * write);
    return;
  }
  const input = source.data;
  const output = target.data;
  for (let i = 0; i < count; i++) output[to + i * write] = input[from + i * read];
}

/** Copies between views of one shape that do not overlap. */
export function copyInto(target: Strided, source: Strided): void {
  copyFrom(0, source, source.offset, target, target.offset);
}

/** A row-major copy. */
export function copyOf(source: Strided): DoubleArray {
  const copy = zeros(source.shape);
  copyInto(copy, source);
  return copy;
}

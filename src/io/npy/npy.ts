import {
  type ArrayInput,
  copyInto,
  type DoubleArray,
  sameShape,
  sizeOf,
  toView,
  wrap,
  zeros,
} from '../../core/arrays.js';
import { checkChoice, checkOptions, describe } from '../../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../../core/limits.js';
import {
  type BinaryInput,
  columnMajor,
  copyTransposed,
  isLittleEndian,
  swapBytes,
  toBytes,
} from '../bytes.js';
import { headerBytes, MAX_DIMENSIONS, npyError, readHeader } from './header.js';
import { codeOf, DTYPES, decode, encode, type NpyDtype } from './types.js';

export interface WriteNpyOptions {
  /** Default `'float64'`. An integer type takes only the integers that it can hold. */
  readonly dtype?: NpyDtype;
  /** Whether the last index runs fastest in the file (`'C'`, the default) or the first. Indices keep their meaning. */
  readonly order?: 'C' | 'F';
  /** Default `'little'`. */
  readonly byteOrder?: 'little' | 'big';
}

/** An empty array may have any lengths, and loops over the others would still run. */
const checkSize = (what: string, shape: readonly number[]): void =>
  checkLimit(what, sizeOf(shape.filter((length) => length > 0)), MAX_FIELD_SIZE);

/**
 * Reads what `numpy.save` wrote: floats, integers or booleans, in either order and byte order. The result is a new
 * row-major array of at most 2²⁷ doubles, whose `get(i, j)` is NumPy's `a[i, j]`.
 *
 * @example
 * const u = readNpy(await readFile('u.npy'));
 */
export function readNpy(data: BinaryInput): DoubleArray {
  const { descr, fortranOrder, shape, body } = readHeader(toBytes(data));
  const [, mark, code] = /^([<>]|\|(?=.1))(f[248]|[iu][1248]|b1)$/.exec(descr) ?? [];
  if (!code) {
    const hint = descr[1] === 'c' ? '; save its real and imaginary parts apart' : '';
    throw npyError(
      `the type must be a float or integer of up to 8 bytes, or boolean; got ${describe(descr)}${hint}`,
      'UNSUPPORTED',
    );
  }
  const size = Number(code[1]);
  const needed = size * sizeOf(shape);
  if (needed !== body.length) {
    const cause = needed > body.length ? 'it is truncated' : 'it holds several arrays, or was copied as text';
    throw npyError(
      `shape [${shape.join(', ')}] of '${descr}' takes ${needed} bytes, but ${body.length} follow the header; ${cause}`,
    );
  }
  checkSize('the number of values in a .npy file', shape);
  const swapped = (mark === '<') !== isLittleEndian();
  // Transposing makes a copy of its own.
  const inPlace = fortranOrder && code === 'f8' && !swapped && body.byteOffset % 8 === 0;
  const own = inPlace ? body : body.slice();
  if (swapped) swapBytes(own, size);
  const values = inPlace
    ? new Float64Array(own.buffer, own.byteOffset, own.length / 8)
    : decode(code, own.buffer as ArrayBuffer);
  if (!fortranOrder) return wrap(values, shape);
  const result = zeros(shape);
  copyTransposed(result, columnMajor(values, shape));
  return result;
}

/**
 * The bytes of a file for `numpy.load`, from a line or any ndarray view.
 *
 * @example
 * await writeFile('u.npy', writeNpy(flow.velocity[0], { dtype: 'float32' }));
 */
export function writeNpy(values: ArrayInput, options: WriteNpyOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptions('writeNpy options', options, ['dtype', 'order', 'byteOrder']);
  const dtype = checkChoice('dtype', options.dtype ?? 'float64', DTYPES);
  const fortranOrder = checkChoice('order', options.order ?? 'C', ['C', 'F']) === 'F';
  const little = checkChoice('byteOrder', options.byteOrder ?? 'little', ['little', 'big']) === 'little';
  const view = toView('values', values);
  const { shape } = view;
  checkLimit('the dimensions of values', shape.length, MAX_DIMENSIONS);
  checkSize('the number of values', shape);
  const [code, count] = [codeOf(dtype), sizeOf(shape)];
  const size = Number(code[1]);
  const header = headerBytes({
    descr: `${size === 1 ? '|' : little ? '<' : '>'}${code}`,
    fortranOrder,
    shape,
  });
  const bytes = new Uint8Array(header.length + size * count);
  bytes.set(header);
  const doubles =
    dtype === 'float64' ? new Float64Array(bytes.buffer, header.length) : new Float64Array(count);
  const target = fortranOrder ? columnMajor(doubles, shape) : wrap(doubles, shape);
  if (sameShape(target.stride, view.stride))
    doubles.set(view.data.subarray(view.offset, view.offset + count));
  else (fortranOrder ? copyTransposed : copyInto)(target, view);
  if (dtype !== 'float64') encode(dtype, doubles, bytes.buffer, header.length);
  if (little !== isLittleEndian()) swapBytes(bytes.subarray(header.length), size);
  return bytes;
}

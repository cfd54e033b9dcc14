// NumPy's number types, from and to doubles.
import { invalid } from '../../core/checks.js';
import { narrowInto } from '../bytes.js';
import { npyError } from './header.js';

/** The types that `writeNpy` can store, by NumPy's names. */
export type NpyDtype = 'float64' | 'float32' | `${'int' | 'uint'}${8 | 16 | 32 | 64}`;

type ArrayOver<Values> = new (buffer: ArrayBuffer, offset?: number) => Values;
type Numbers = ArrayLike<number> & { set(values: ArrayLike<number>): void };

const NARROW: Readonly<Record<string, ArrayOver<Numbers>>> = {
  f4: Float32Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
};
const WIDE: Readonly<Record<string, ArrayOver<BigInt64Array | BigUint64Array>>> = {
  i8: BigInt64Array,
  u8: BigUint64Array,
};

export const DTYPES: readonly NpyDtype[] = [
  'float64',
  'float32',
  'int8',
  'int16',
  'int32',
  'int64',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
];

/** Such as `'f8'`. */
export const codeOf = (dtype: NpyDtype): string => `${dtype[0]}${Number(dtype.replace(/\D+/, '')) / 8}`;

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const special = fraction === 0 ? Infinity : NaN;
  const size =
    exponent === 31 ? special : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

/** @param buffer In the machine's byte order. */
export function decode(code: string, buffer: ArrayBuffer): Float64Array {
  if (code === 'f8') return new Float64Array(buffer);
  if (code === 'f2') return new Float64Array(new Uint16Array(buffer)).map(fromHalf);
  if (code === 'b1') return new Float64Array(new Uint8Array(buffer)).map(Math.sign);
  if (code in NARROW) return new Float64Array(new NARROW[code](buffer));
  const integers = new WIDE[code](buffer);
  return new Float64Array(integers.length).map((_, i) => {
    const value = Number(integers[i]);
    if (Number.isSafeInteger(value) || BigInt(value) === integers[i]) return value;
    throw npyError(
      `no double equals the integer ${integers[i]}; save it with astype(float) to round it`,
      'UNSUPPORTED',
    );
  });
}

/** Stores doubles in another type, in the machine's byte order. */
export function encode(dtype: NpyDtype, values: Float64Array, buffer: ArrayBuffer, offset: number): void {
  const code = codeOf(dtype);
  if (code === 'f4') {
    narrowInto('values', new Float32Array(buffer, offset), values);
    return;
  }
  const count = 2 ** (8 * Number(code[1]));
  const least = code[0] === 'i' ? -count / 2 : 0;
  const misfit = values.find(
    (value) => !(Number.isInteger(value) && value >= least && value < least + count),
  );
  if (misfit !== undefined) throw invalid('every value', `an integer that '${dtype}' can hold`, misfit);
  if (code in NARROW) new NARROW[code](buffer, offset).set(values);
  else {
    const integers = new WIDE[code](buffer, offset);
    for (let i = 0; i < values.length; i++) integers[i] = BigInt(values[i]);
  }
}

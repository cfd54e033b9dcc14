// The part of a .npy file before its values, as numpy.lib.format describes it.
import { describe } from '../../core/checks.js';
import { type ErrorCode, PadeflowError } from '../../core/errors.js';

export interface NpyHeader {
  /** Such as `'<f8'`: byte order, kind and bytes. */
  readonly descr: string;
  readonly fortranOrder: boolean;
  readonly shape: readonly number[];
}

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
/** NumPy's own default limit. */
const MAX_HEADER = 10_000;
export const MAX_DIMENSIONS: number = 32;
const ENTRY = /\s*(['"])(\w+)\1\s*:\s*('[^']*'|"[^"]*"|True|False|\([^()]*\))\s*(?:,|$)/gy;

export function npyError(message: string, code: ErrorCode = 'INVALID_ARGUMENT'): PadeflowError {
  return new PadeflowError(code, `.npy file: ${message}`);
}

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Reads the Python dictionary by its grammar; nothing is evaluated. */
function parseHeader(text: string): NpyHeader {
  if (/['"]descr['"]\s*:\s*\[/.test(text))
    throw npyError('the array has named fields; save each field as an array of its own', 'UNSUPPORTED');
  const body = text.startsWith('{') && text.endsWith('}') ? text.slice(1, -1).trim() : '';
  const matches = [...body.matchAll(ENTRY)];
  const entries = new Map(matches.map(([, , key, value]) => [key, value]));
  const [descr = '', order = '', tuple = ''] = ['descr', 'fortran_order', 'shape'].map((key) =>
    entries.get(key),
  );
  const whole = matches.length === 3 && matches.map(([all]) => all).join('') === body;
  if (!whole || !/^['"]/.test(descr) || !/^[TF]/.test(order) || !tuple.startsWith('('))
    throw npyError(`the header must give descr, fortran_order and shape; got ${describe(text)}`);
  const lengths = tuple
    .slice(1, -1)
    .split(',')
    .map((length) => length.trim());
  if (lengths[lengths.length - 1] === '') lengths.pop();
  // Python 2 wrote an L after long integers.
  if (lengths.length > MAX_DIMENSIONS || !lengths.every((length) => /^\d+L?$/.test(length)))
    throw npyError(`the shape must be up to ${MAX_DIMENSIONS} whole numbers; got ${describe(tuple)}`);
  const shape = lengths.map((length) => Number.parseInt(length, 10));
  return { descr: descr.slice(1, -1), fortranOrder: order === 'True', shape };
}

export function readHeader(bytes: Uint8Array): NpyHeader & { readonly body: Uint8Array } {
  const start = latin1(bytes.subarray(0, MAGIC.length));
  if (start.startsWith('PK'))
    throw npyError('this is a zip archive, such as .npz; unzip it first', 'UNSUPPORTED');
  if (!MAGIC.startsWith(start))
    throw npyError('it must start with \\x93NUMPY; it is another format, or was saved as text');
  const truncated = `it ends inside its header, after ${bytes.length} bytes; it is truncated`;
  if (bytes.length < 12) throw npyError(truncated);
  const [major, minor] = bytes.subarray(6);
  if (major < 1 || major > 3 || minor !== 0)
    throw npyError(`the version must be 1.0, 2.0 or 3.0; got ${major}.${minor}`, 'UNSUPPORTED');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [first, length] = major === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (first + length > bytes.length) throw npyError(truncated);
  if (length > MAX_HEADER)
    throw npyError(`the header must be at most ${MAX_HEADER} bytes; got ${length}`, 'LIMIT_EXCEEDED');
  const header = parseHeader(latin1(bytes.subarray(first, first + length)).trim());
  return { ...header, body: bytes.subarray(first + length) };
}

/** Version 1.0, padded so that the values are aligned. */
export function headerBytes({ descr, fortranOrder, shape }: NpyHeader): Uint8Array {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${descr}', 'fortran_order': ${fortranOrder ? 'True' : 'False'}, 'shape': (${tuple}), }`;
  const length = ALIGNMENT * Math.ceil((text.length + 11) / ALIGNMENT) - 10;
  const header = `${MAGIC}${String.fromCharCode(1, 0, length & 255, length >> 8)}${text.padEnd(length - 1)}\n`;
  return Uint8Array.from(header, (sign) => sign.charCodeAt(0));
}

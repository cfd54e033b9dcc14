// The bytes of a checkpoint: a preamble, a JSON header, named arrays and a checksum. See docs/checkpoints.md.
import { describe } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../../core/limits.js';
import { isLittleEndian, swapBytes } from '../bytes.js';
import { crc32 } from '../crc32.js';

const MAGIC = [0x89, 0x50, 0x46, 0x43, 0x0d, 0x0a, 0x1a, 0x0a] as const;
const VERSION = 1;
/** Where the fields of the preamble start, and the header after it. */
const AT = { version: 8, headerLength: 12, fileLength: 16, header: 24 } as const;
const CHECKSUM_BYTES = 4;
const MAX_HEADER_BYTES = 2 ** 24;

/** An array to store, as the pieces that are laid end to end. */
export type Pieces = readonly Float64Array[];

export interface Container {
  readonly header: Readonly<Record<string, unknown>>;
  /** Little-endian doubles, as views of the file. */
  readonly arrays: ReadonlyMap<string, Uint8Array>;
}

export const corrupt = (cause: string): PadeflowError =>
  new PadeflowError('INVALID_ARGUMENT', `the checkpoint is corrupt: ${cause}`);

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

export const lengthOf = (pieces: Pieces): number => pieces.reduce((sum, { length }) => sum + length, 0);

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Copies a stored array into pieces of the same total length. */
export function loadPieces(stored: Uint8Array, pieces: Pieces): void {
  let at = 0;
  for (const piece of pieces) {
    const target = bytesOf(piece);
    target.set(stored.subarray(at, at + target.length));
    if (!isLittleEndian()) swapBytes(target, 8);
    at += target.length;
  }
}

export function valuesOf(stored: Uint8Array): Float64Array {
  const values = new Float64Array(stored.length / 8);
  loadPieces(stored, [values]);
  return values;
}

export function writeContainer(header: object, arrays: ReadonlyMap<string, Pieces>): Uint8Array {
  const entries = [...arrays].map(([name, pieces]) => ({ name, type: 'float64', length: lengthOf(pieces) }));
  const text = new TextEncoder().encode(JSON.stringify({ ...header, arrays: entries }));
  const headerLength = 8 * Math.ceil(text.length / 8);
  const start = AT.header + headerLength;
  const end = entries.reduce((sum, { length }) => sum + 8 * length, start);
  checkLimit('the header of a checkpoint, in bytes,', headerLength, MAX_HEADER_BYTES);
  checkLimit('a checkpoint, in bytes,', end + CHECKSUM_BYTES, MAX_MEMORY_BYTES);

  const bytes = new Uint8Array(end + CHECKSUM_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(AT.version, VERSION, true);
  view.setUint32(AT.headerLength, headerLength, true);
  view.setBigUint64(AT.fileLength, BigInt(bytes.length), true);
  bytes.fill(0x20, AT.header, start).set(text, AT.header);
  let at = start;
  for (const piece of [...arrays.values()].flat()) {
    bytes.set(bytesOf(piece), at);
    at += piece.byteLength;
  }
  if (!isLittleEndian()) swapBytes(bytes.subarray(start, end), 8);
  view.setUint32(end, crc32(bytes.subarray(0, end)), true);
  return bytes;
}

/** Checks all that can be checked without the header, and returns the header's length. */
function checkFrame(bytes: Uint8Array): number {
  if (MAGIC.some((byte, k) => k < bytes.length && bytes[k] !== byte)) {
    const message =
      'data must be a checkpoint, as from writeCheckpoint(); its first bytes are not those of one';
    throw new PadeflowError('INVALID_ARGUMENT', message);
  }
  const truncated = (needed: string): PadeflowError =>
    new PadeflowError(
      'INVALID_ARGUMENT',
      `the checkpoint is truncated: it has ${bytes.length} of ${needed} bytes`,
    );
  const least = AT.header + CHECKSUM_BYTES;
  if (bytes.length < least) throw truncated(`at least ${least}`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(AT.version, true);
  if (version > VERSION) {
    const message = `the checkpoint has format version ${version}, which is newer than the ${VERSION} that this release reads; upgrade padeflow`;
    throw new PadeflowError('UNSUPPORTED', message);
  }
  if (version === 0) throw corrupt('its format version is 0');
  const stated = view.getBigUint64(AT.fileLength, true);
  if (stated > bytes.length) throw truncated(String(stated));
  if (stated < bytes.length) throw corrupt(`it should have ${stated} bytes, and has ${bytes.length}`);
  const end = bytes.length - CHECKSUM_BYTES;
  if (crc32(bytes.subarray(0, end)) !== view.getUint32(end, true))
    throw corrupt('its checksum does not match its contents');
  const headerLength = view.getUint32(AT.headerLength, true);
  if (headerLength > Math.min(end - AT.header, MAX_HEADER_BYTES))
    throw corrupt(`it cannot hold a header of ${headerLength} bytes`);
  return headerLength;
}

function parseHeader(text: Uint8Array): unknown {
  try {
    // Browsers do not decode shared memory, so this takes a copy.
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(new Uint8Array(text)));
  } catch {
    throw corrupt('its header is not JSON');
  }
}

/** Copies no array, so a stated size never leads to an allocation. */
export function readContainer(bytes: Uint8Array): Container {
  let at = AT.header + checkFrame(bytes);
  const end = bytes.length - CHECKSUM_BYTES;
  const header = parseHeader(bytes.subarray(AT.header, at));
  if (!isRecord(header) || !Array.isArray(header.arrays)) throw corrupt('its header lists no arrays');
  const arrays = new Map<string, Uint8Array>();
  for (const entry of header.arrays) {
    const { name, type, length } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    if (typeof name !== 'string' || arrays.has(name) || type !== 'float64' || !isCount(length))
      throw corrupt(`array ${arrays.size} needs a name of its own, the type 'float64' and a length`);
    if (8 * length > end - at) throw corrupt(`it cannot hold the ${length} values of ${describe(name)}`);
    arrays.set(name, bytes.subarray(at, at + 8 * length));
    at += 8 * length;
  }
  if (at < end) throw corrupt(`${end - at} bytes belong to no array`);
  return { header, arrays };
}

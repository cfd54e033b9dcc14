import { PadeflowError } from './errors.js';

/** Cells of one axis, and points of one line of a solve or a transform. */
export const MAX_LINE_LENGTH: number = 2 ** 22;
/** Values of one array: 1 GiB of doubles. */
export const MAX_FIELD_SIZE: number = 2 ** 27;
/** Rows of a dense matrix: 128 MiB when square. */
export const MAX_DENSE_SIZE: number = 2 ** 12;
/** Bytes of one solver's storage: what a WebAssembly memory can address, less one page. */
export const MAX_MEMORY_BYTES: number = 2 ** 32 - 2 ** 16;

/** Call before allocating. */
export function checkLimit(what: string, size: number, limit: number): void {
  if (size > limit)
    throw new PadeflowError('LIMIT_EXCEEDED', `${what} must be at most ${limit}; got ${size}`);
}

export type { ArrayInput, DoubleArray, LineInput } from './arrays.js';
export { type ErrorCode, type ErrorDetails, PadeflowError } from './errors.js';

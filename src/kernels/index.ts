export type { AlongLines, AlongOptions } from './along.js';
export type { Backend, ExecutionOptions } from './execution.js';
export { type ThreadPool, threadPool } from './pool.js';
export { simdAvailable } from './wasm.js';

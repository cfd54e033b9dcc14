import { checkChoice, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import type { ThreadPool, WorkerPool } from './pool.js';
import { streamSweep } from './stream.js';
import type { Sweep } from './sweep.js';
import { simdAvailable } from './wasm.js';

/** The WebAssembly SIMD kernels, or plain TypeScript that gives the same results to round-off. */
export type Backend = 'simd' | 'typescript';

/** Where the arithmetic runs. Every factory that computes on fields takes these options. */
export interface ExecutionOptions {
  /** Default: `'simd'` where it is available. */
  readonly backend?: Backend;
  /** Spreads large problems over threads. Results do not change by a bit. */
  readonly pool?: ThreadPool;
}

/** Checked options. They are valid `ExecutionOptions`, so a factory can spread them into those of its parts. */
export interface Execution {
  readonly backend: Backend;
  readonly pool: WorkerPool | undefined;
}

export const EXECUTION_KEYS = ['backend', 'pool'] as const;

export function resolveExecution({ backend, pool }: ExecutionOptions): Execution {
  if (backend !== undefined) checkChoice('backend', backend, ['simd', 'typescript']);
  if (backend === 'simd' && !simdAvailable()) {
    throw new PadeflowError(
      'UNSUPPORTED',
      "backend 'simd' needs WebAssembly SIMD, which this host does not allow",
    );
  }
  const workers = pool as WorkerPool | undefined;
  if (workers !== undefined) {
    if (typeof workers?.checkOpen !== 'function')
      throw invalid('pool', 'the result of `await threadPool()`', pool);
    if (backend === 'typescript') throw invalid('backend', "'simd' with a pool", backend);
    workers.checkOpen();
  }
  return { backend: backend ?? (simdAvailable() ? 'simd' : 'typescript'), pool: workers };
}

/** Runs sweeps on ordinary arrays, in order. */
export function runSweeps(sweeps: readonly Sweep[], { backend, pool }: Execution): void {
  if (pool?.runCopied(sweeps)) return;
  for (const sweep of sweeps) streamSweep(sweep, backend === 'simd');
}

import { PadeflowError } from '../core/errors.js';
import { KERNELS_BASE64, MEMORY_FLAG_OFFSET } from './binary.js';

/** The exports of assembly/index.ts. */
export interface Kernels {
  runBundles(program: number, bundles: number, scratch: number): void;
  runChunk(sweeps: number, count: number, chunk: number, scratch: number): void;
  slicedProduct(first: number, end: number, x: number, entries: number, indices: number): void;
  addScaled(out: number, size: number, a: number, factor: number, b: number): void;
  dot(size: number, a: number, b: number): number;
}

const PAGE_BYTES = 2 ** 16;
const SHARED_WITH_MAXIMUM = 3;

let plainModule: WebAssembly.Module | null | undefined;
let sharedModule: WebAssembly.Module | undefined;

function compile(shared: boolean): WebAssembly.Module {
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));
  if (shared) bytes[MEMORY_FLAG_OFFSET] = SHARED_WITH_MAXIMUM;
  return new WebAssembly.Module(bytes);
}

/**
 * Whether the SIMD kernels can run here. They cannot without WebAssembly SIMD, or under a content security
 * policy that forbids compiling it. The first call compiles them.
 */
export function simdAvailable(): boolean {
  if (plainModule === undefined) {
    try {
      plainModule = compile(false);
    } catch {
      plainModule = null;
    }
  }
  return plainModule !== null;
}

/** Call only if `simdAvailable()`. */
export function kernelModule(shared: boolean): WebAssembly.Module {
  if (!shared) return plainModule as WebAssembly.Module;
  sharedModule ??= compile(true);
  return sharedModule;
}

/** The kernels, bound to a memory. */
export interface Machine {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
}

export function instantiate(bytes: number, shared: boolean): Machine {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    const { exports } = new WebAssembly.Instance(kernelModule(shared), { env: { memory } });
    return { memory, kernels: exports as unknown as Kernels };
  } catch (cause) {
    throw new PadeflowError(
      'LIMIT_EXCEEDED',
      `the host refused a WebAssembly memory of ${bytes} bytes`,
      {},
      { cause },
    );
  }
}

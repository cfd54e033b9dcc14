// A large sparse matrix and its vectors in one WebAssembly memory, in slices of four rows (sliced ELLPACK).
// A slice is a count of steps, and per step four weights and the addresses of their unknowns. Where the four are
// always neighbours, as in a stencil, the count is positive and a step has one address. Short rows point to a zero.
import type { SparseRows } from '../kernels/sparse-rows.js';
import { instantiate, type Machine, simdAvailable } from '../kernels/wasm.js';
import type { VectorFunction } from './krylov.js';

/** A matrix, and arithmetic on vectors that must come from `allocate`. */
export interface VectorArithmetic {
  allocate(count: number): Float64Array[];
  readonly multiply: VectorFunction;
  dot(a: Float64Array, b: Float64Array): number;
  /** out = a + factor · b. */
  addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void;
}

const SLICE = 4;
/** Smaller matrices do not repay a WebAssembly memory, of which a process can hold only some thousands. */
const MIN_ENTRIES = 2 ** 14;
const MAX_BYTES = 2 ** 31 - 2 ** 16;

/** The signed count of the slice that starts at row `first`. */
function countOf({ rowCount, starts, columns }: SparseRows, first: number): number {
  const length = starts[first + 1] - starts[first];
  let adjacent = length > 0 && first + SLICE <= rowCount;
  let longest = 1;
  for (let i = first; i < Math.min(first + SLICE, rowCount); i++) {
    longest = Math.max(longest, starts[i + 1] - starts[i]);
    adjacent &&= starts[i + 1] - starts[i] === length;
    for (let k = 0; k < length && adjacent; k++)
      adjacent = columns[starts[i] + k] === columns[starts[first] + k] + i - first;
  }
  return adjacent ? longest : -longest;
}

function tryMachine(bytes: number): Machine | undefined {
  try {
    return bytes <= MAX_BYTES ? instantiate(bytes, false) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Copies a matrix, with room for `capacity` vectors as long as its longer side. Products keep the bits of the plain
 * loop. Undefined if the matrix is small, or the host has no SIMD or no memory to give.
 */
export function packedSpace(matrix: SparseRows, capacity: number): VectorArithmetic | undefined {
  const { rowCount, columnCount, starts, columns, weights } = matrix;
  if (weights.length < MIN_ENTRIES || !simdAvailable()) return undefined;
  const counts = new Int32Array(Math.ceil(rowCount / SLICE)).map((_, s) => countOf(matrix, s * SLICE));
  // In doubles: the vectors with zeros after each, the weights and the index stream.
  const size = Math.max(rowCount, columnCount);
  const stride = SLICE * Math.ceil((size + 1) / SLICE);
  const weightsAt = capacity * stride;
  const indexAt = counts.reduce((sum, count) => sum + SLICE * Math.abs(count), weightsAt);
  const machine = tryMachine(
    counts.reduce((sum, count) => sum + 4 * (1 + Math.max(count, -SLICE * count)), 8 * indexAt),
  );
  if (!machine) return undefined;
  const { memory, kernels } = machine;
  const [doubles, words] = [new Float64Array(memory.buffer), new Int32Array(memory.buffer)];
  for (let s = 0, weight = weightsAt, word = 2 * indexAt; s < counts.length; s++) {
    words[word++] = counts[s];
    for (let step = 0; step < Math.abs(counts[s]); step++) {
      for (let i = s * SLICE; i < (s + 1) * SLICE; i++) {
        const present = i < rowCount && starts[i] + step < starts[i + 1];
        doubles[weight++] = present ? weights[starts[i] + step] : 0;
        if (counts[s] < 0 || i === s * SLICE)
          words[word++] = 8 * (present ? columns[starts[i] + step] : size);
      }
    }
  }
  const unused = Array.from({ length: capacity }, (_, k) => doubles.subarray(k * stride, k * stride + size));
  return {
    allocate: (count) => unused.splice(0, count),
    multiply: (x, { byteOffset: out }) =>
      kernels.slicedProduct(out, out + 8 * SLICE * counts.length, x.byteOffset, 8 * weightsAt, 8 * indexAt),
    dot: (a, b) => kernels.dot(8 * stride, a.byteOffset, b.byteOffset),
    addScaled({ byteOffset: out }: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
      kernels.addScaled(out, 8 * stride, a.byteOffset, factor, b.byteOffset);
      if (!Number.isFinite(factor)) doubles.fill(0, out / 8 + size, out / 8 + stride);
    },
  };
}

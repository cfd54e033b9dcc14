import { sizeOf, stridesOf } from '../../../core/arrays.js';
import type { CurvilinearGrid } from '../../../grid/curvilinear/domain.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import { type LineSolver, tridiagonal } from '../../../linalg/banded.js';

/** The grid lines along one direction, by flat indices of nodes. */
export interface GridLines {
  /** The nodes on each line. */
  readonly count: number;
  readonly stride: number;
  readonly periodic: boolean;
  /** The first node of each line. */
  readonly starts: Int32Array;
  /** Per node, its neighbour. It wraps around a seam, and is -1 beyond a side. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
}

export function gridLines(domain: CurvilinearGrid, dim: number): GridLines {
  const shape = domain.shape();
  const [size, count, stride] = [sizeOf(shape), shape[dim], stridesOf(shape)[dim]];
  const periodic = domain.periodic[dim];
  const [next, previous] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  const starts = Int32Array.from(
    { length: size / count },
    (_, line) => Math.floor(line / stride) * stride * count + (line % stride),
  );
  for (const start of starts) {
    for (let i = 0; i < domain.cells[dim]; i++) {
      const [from, to] = [start + i * stride, start + ((i + 1) % count) * stride];
      next[from] = to;
      previous[to] = from;
    }
  }
  return { count, stride, periodic, starts, next, previous };
}

/** The central difference at a node that has both neighbours. */
export function centralAt({ next, previous }: GridLines, values: Float64Array, node: number): number {
  return 0.5 * (values[next[node]] - values[previous[node]]);
}

/** The difference of order 2 at every node: central, and one-sided on the sides. */
export function difference(lines: GridLines, values: Float64Array, out: Float64Array): void {
  const { next, previous, stride } = lines;
  for (let n = 0; n < out.length; n++) {
    const after = next[n];
    const before = previous[n];
    if (before < 0) out[n] = 2 * values[after] - 1.5 * values[n] - 0.5 * values[after + stride];
    else if (after < 0) out[n] = 1.5 * values[n] - 2 * values[before] + 0.5 * values[before - stride];
    else out[n] = 0.5 * (values[after] - values[before]);
  }
}

/** A symmetric matrix with constant diagonals along the lines. Its rows on the sides are those of the identity. */
export function evenTridiagonal(
  { count, periodic }: GridLines,
  beside: number,
  middle: number,
  execution: ExecutionOptions = {},
): LineSolver {
  const [from, to] = periodic ? [0, count] : [1, count - 1];
  const off = new Float64Array(count).fill(beside, from, to);
  const diagonal = new Float64Array(count).fill(1).fill(middle, from, to);
  return tridiagonal({ lower: off, diagonal, upper: off, cyclic: periodic, ...execution });
}

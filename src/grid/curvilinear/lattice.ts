// The index arithmetic of a structured grid. The lattice holds every cell corner, so it repeats a periodic seam.
import { forEachIndex, sizeOf, stridesOf } from '../../core/arrays.js';

export interface Lattice {
  readonly cellCount: number;
  readonly nodeCount: number;
  /** The steps of the flat lattice index along each direction. */
  readonly strides: readonly number[];
  /** Per cell, the lattice index of its first corner. */
  readonly origins: Int32Array;
  /** From an origin to each corner. Bit m of a corner's number is its end along direction m. */
  readonly offsets: readonly number[];
  /** Per lattice point, the flat index of its node. */
  readonly nodeOf: Int32Array;
  /** The cell across one face of a cell, or -1 beyond a side. */
  neighbour(cell: number, dim: number, end: number): number;
  /** The corners of one face, as offsets from the origin. */
  faceOffsets(dim: number, end: number): readonly number[];
}

export function indexOfFlat(shape: readonly number[], flat: number): number[] {
  return stridesOf(shape).map((stride, dim) => Math.floor(flat / stride) % shape[dim]);
}

export function nodeShape(cells: readonly number[], periodic: readonly boolean[]): number[] {
  return cells.map((count, dim) => (periodic[dim] ? count : count + 1));
}

/** For every index of `shape`, the flat index that it has, wrapped, in an array of shape `target`. */
function embed(shape: readonly number[], target: readonly number[]): Int32Array {
  const result = new Int32Array(sizeOf(shape));
  forEachIndex(shape, (index, flat) => {
    for (let d = 0; d < index.length; d++) result[flat] = result[flat] * target[d] + (index[d] % target[d]);
  });
  return result;
}

export function lattice(cells: readonly number[], periodic: readonly boolean[]): Lattice {
  const shape = cells.map((count) => count + 1);
  const nodes = nodeShape(cells, periodic);
  const [strides, cellStrides] = [stridesOf(shape), stridesOf(cells)];
  const offsets = Array.from({ length: 2 ** cells.length }, (_, corner) =>
    strides.reduce((sum, stride, dim) => sum + ((corner >> dim) & 1) * stride, 0),
  );
  const faces = cells.map((_, dim) =>
    [0, 1].map((end) => offsets.filter((_, corner) => ((corner >> dim) & 1) === end)),
  );
  return {
    cellCount: sizeOf(cells),
    nodeCount: sizeOf(nodes),
    strides,
    origins: embed(cells, shape),
    offsets,
    nodeOf: embed(shape, nodes),
    neighbour(cell: number, dim: number, end: number): number {
      const step = end === 0 ? -cellStrides[dim] : cellStrides[dim];
      const last = cells[dim] - 1;
      if (Math.floor(cell / cellStrides[dim]) % cells[dim] !== end * last) return cell + step;
      return periodic[dim] ? cell - last * step : -1;
    },
    faceOffsets: (dim: number, end: number): readonly number[] => faces[dim][end],
  };
}

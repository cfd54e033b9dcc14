// The geometry of cells with straight edges.
import { type DoubleArray, zeros } from '../../core/arrays.js';
import { PadeflowError } from '../../core/errors.js';
import { describePoint, dualFrame, rowProduct } from './frame.js';
import { indexOfFlat, type Lattice } from './lattice.js';

/** One coordinate array per dimension, on the lattice. */
export type Corners = readonly DoubleArray[];

/** Writes the edges that meet at one corner of a cell into the rows of `frame`, each toward the higher index. */
export function cornerFrame(
  corners: Corners,
  { origins, offsets }: Lattice,
  cell: number,
  corner: number,
  frame: Float64Array,
): void {
  const d = corners.length;
  for (let m = 0; m < d; m++) {
    const from = origins[cell] + offsets[corner & ~(1 << m)];
    const to = origins[cell] + offsets[corner | (1 << m)];
    for (let c = 0; c < d; c++) frame[m * d + c] = corners[c].data[to] - corners[c].data[from];
  }
}

/** The mean of `values` at some offsets from a lattice point. */
export function meanAt(values: Float64Array, origin: number, offsets: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < offsets.length; k++) sum += values[origin + offsets[k]];
  return sum / offsets.length;
}

export function cellCenters(corners: Corners, { origins, offsets }: Lattice): DoubleArray[] {
  return corners.map(({ data, shape }) => {
    const centers = zeros(shape.map((count) => count - 1));
    for (let cell = 0; cell < origins.length; cell++)
      centers.data[cell] = meanAt(data, origins[cell], offsets);
    return centers;
  });
}

export function faceCenter(corners: Corners, at: Lattice, cell: number, dim: number, end: number): number[] {
  return corners.map(({ data }) => meanAt(data, at.origins[cell], at.faceOffsets(dim, end)));
}

/** The area vector of a face, out of the cell. Those of a cell sum to 0, whatever its shape. */
export function faceArea(
  corners: Corners,
  at: Lattice,
  orientation: number,
  cell: number,
  dim: number,
  end: number,
): number[] {
  const origin = at.origins[cell];
  const face = at.faceOffsets(dim, end);
  const sign = orientation * (2 * end - 1) * (dim === 1 ? -1 : 1);
  const span = (c: number, from: number, to: number): number =>
    corners[c].data[origin + face[to]] - corners[c].data[origin + face[from]];
  if (corners.length === 2) return [sign * span(1, 0, 1), -sign * span(0, 0, 1)];
  return corners.map((_, c) => {
    const [p, q] = [(c + 1) % 3, (c + 2) % 3];
    return (sign * (span(p, 0, 3) * span(q, 1, 2) - span(q, 0, 3) * span(p, 1, 2))) / 2;
  });
}

/** The exact volumes of the multilinear cells, by the divergence theorem. */
export function cellVolumes(corners: Corners, at: Lattice, orientation: number): Float64Array {
  const d = corners.length;
  return new Float64Array(at.cellCount).map((_, cell) => {
    const origin = at.origins[cell];
    let sum = 0;
    for (let face = 0; face < 2 * d; face++) {
      const area = faceArea(corners, at, orientation, cell, face >> 1, face & 1);
      for (let c = 0; c < d; c++) {
        const { data } = corners[c];
        sum += area[c] * (meanAt(data, origin, at.faceOffsets(face >> 1, face & 1)) - data[origin]);
      }
    }
    return sum / d;
  });
}

/** Calls `visit` with the Jacobian at each corner of each cell, divided by the lengths of the edges there. */
export function forEachCorner(
  corners: Corners,
  at: Lattice,
  visit: (cell: number, scaledJacobian: number, frame: Float64Array) => void,
): void {
  const d = corners.length;
  const [frame, duals] = [new Float64Array(d * d), new Float64Array(d * d)];
  for (let cell = 0; cell < at.cellCount; cell++) {
    for (let corner = 0; corner < at.offsets.length; corner++) {
      cornerFrame(corners, at, cell, corner, frame);
      let scaled = dualFrame(d, frame, duals);
      for (let m = 0; m < d; m++) scaled /= Math.sqrt(rowProduct(d, frame, m, m));
      visit(cell, scaled, frame);
    }
  }
}

/** Edges that meet at a smaller angle than this are parallel to round-off. */
const FLAT = 1e-10;
/** An edge that is this much shorter than another of its cell has collapsed. */
const COLLAPSED = 1e-12;

/** The handedness of most cells. Refuses a grid with any cell that differs, or has no volume at a corner. */
export function checkCells(corners: Corners, at: Lattice, centers: readonly DoubleArray[]): 1 | -1 {
  const d = corners.length;
  const first = { left: -1, right: -1, degenerate: -1 };
  let balance = 0;
  forEachCorner(corners, at, (cell, scaled, frame) => {
    let [least, most] = [Infinity, 0];
    for (let m = 0; m < d; m++) {
      least = Math.min(least, rowProduct(d, frame, m, m));
      most = Math.max(most, rowProduct(d, frame, m, m));
    }
    const nondegenerate = Math.abs(scaled) > FLAT && least > COLLAPSED ** 2 * most;
    const kind = !nondegenerate ? 'degenerate' : scaled > 0 ? 'right' : 'left';
    if (first[kind] < 0) first[kind] = cell;
    if (nondegenerate) balance += Math.sign(scaled);
  });
  const folded = balance >= 0 ? first.left : first.right;
  const cell = folded >= 0 ? folded : first.degenerate;
  if (cell < 0) return balance >= 0 ? 1 : -1;
  const place = `[${indexOfFlat(centers[0].shape, cell).join(', ')}] at ${describePoint(centers.map(({ data }) => data[cell]))}`;
  const fault =
    folded >= 0
      ? 'is folded: at one corner it is turned inside out'
      : 'is degenerate: at one corner its edges are parallel or have no length';
  throw new PadeflowError('INVALID_ARGUMENT', `every cell must have a volume, but cell ${place} ${fault}`);
}

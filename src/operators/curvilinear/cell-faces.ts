// Cell-centered finite volumes. A vector holds one value per cell, and then one per boundary face.
import { faceArea, faceCenter } from '../../grid/curvilinear/cells.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from '../../grid/curvilinear/domain.js';
import { dualFrame } from '../../grid/curvilinear/frame.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import { newVectors } from '../../linalg/vector.js';

export interface CellFaces {
  readonly cellCount: number;
  /** The length of a vector. */
  readonly size: number;
  /** Faces between cells come first. Boundary face f has the value at f - innerCount + cellCount. */
  readonly innerCount: number;
  readonly owners: Int32Array;
  readonly neighbours: Int32Array;
  /** The face at one end of one direction of a cell is at 2 · (dimensions · cell + dim) + end; -1 if it is blocked. */
  readonly facesOfCells: Int32Array;
  /** Per boundary, its first face and the one after its last. */
  readonly ranges: ReadonlyMap<string, readonly [number, number]>;
  /** Per component: the center, the area vector out of the owner, and the step from the owner to the neighbour. */
  readonly centers: readonly Float64Array[];
  readonly areas: readonly Float64Array[];
  readonly spans: readonly Float64Array[];
  /** The length or area. */
  readonly sizes: Float64Array;
  /** The neighbour's weight in linear interpolation. */
  readonly shares: Float64Array;
  /** Per value; 0 for blocked cells and boundary faces. */
  readonly volumes: Float64Array;
  /** Per face, area · ∇φ with the cross derivatives, exact for linear functions. */
  readonly flux: SparseRows;
  /** The weight in `flux` of the difference across the face. */
  readonly conductances: Float64Array;
  /** For a cell, minus the sum of the fluxes out of it; for a boundary face, its flux. */
  readonly stiffness: SparseRows;
}

/** Cross terms below this part of the direct one are the round-off of an orthogonal grid. */
const ORTHOGONAL = 1e-11;

function listFaces(domain: CurvilinearGrid): {
  slots: number[];
  innerCount: number;
  ranges: CellFaces['ranges'];
} {
  const { lattice, boundaries, solid } = gridPartsOf(domain);
  const d = domain.dimensions;
  const slots: number[] = [];
  for (let cell = 0; cell < lattice.cellCount; cell++) {
    for (let dim = 0; dim < d && !solid?.[cell]; dim++) {
      const next = lattice.neighbour(cell, dim, 1);
      if (next >= 0 && !solid?.[next]) slots.push(2 * (d * cell + dim) + 1);
    }
  }
  const innerCount = slots.length;
  const ranges = new Map<string, [number, number]>();
  for (const [name, faces] of boundaries) {
    ranges.set(name, [slots.length, slots.length + faces.length]);
    for (const { cell, dim, end } of faces) slots.push(2 * (d * cell + dim) + end);
  }
  return { slots, innerCount, ranges };
}

export function cellFaces(domain: CurvilinearGrid): CellFaces {
  const { lattice } = gridPartsOf(domain);
  const { dimensions: d, corners, orientation } = domain;
  const { cellCount, origins, nodeOf } = lattice;
  const { slots, innerCount, ranges } = listFaces(domain);
  const count = slots.length;
  const size = cellCount + count - innerCount;
  const dimOf = (face: number): number => (slots[face] >> 1) % d;
  const owners = Int32Array.from(slots, (slot) => Math.floor(slot / (2 * d)));
  const neighbours = owners.map((cell, f) =>
    f < innerCount ? lattice.neighbour(cell, dimOf(f), 1) : f - innerCount + cellCount,
  );
  const facesOfCells = new Int32Array(2 * d * cellCount).fill(-1);
  const [centers, areas, spans] = [0, 1, 2].map(() => newVectors(d, count));
  const [sizes, shares, conductances] = newVectors(3, count);
  for (let f = 0; f < count; f++) {
    const [cell, next, dim, end] = [owners[f], neighbours[f], dimOf(f), slots[f] & 1];
    facesOfCells[slots[f]] = f;
    if (f < innerCount) facesOfCells[2 * (d * next + dim)] = f;
    const center = faceCenter(corners, lattice, cell, dim, end);
    const area = faceArea(corners, lattice, orientation, cell, dim, end);
    let [near, whole] = [0, 0];
    for (let c = 0; c < d; c++) {
      const { data } = domain.centers[c];
      const across = f >= innerCount ? center[c] : data[next] + (next < cell ? domain.periods[dim][c] : 0);
      centers[c][f] = center[c];
      areas[c][f] = area[c];
      spans[c][f] = across - data[cell];
      near += area[c] * (center[c] - data[cell]);
      whole += area[c] * spans[c][f];
    }
    sizes[f] = Math.hypot(...area);
    shares[f] = near / whole;
  }

  // A node takes the mean of the boundary faces that meet at it, or else of its cells. `drift` leads from the node
  // to where that mean belongs, so differences of means are exact for linear functions on any grid.
  const donors = Array.from({ length: lattice.nodeCount }, (): number[] => []);
  const drift = newVectors(d, lattice.nodeCount);
  const donate = (value: number, point: number, from: readonly Float64Array[], at: number): void => {
    donors[nodeOf[point]].push(value);
    for (let c = 0; c < d; c++) drift[c][nodeOf[point]] += from[c][at] - corners[c].data[point];
  };
  const cornersOf = (f: number): readonly number[] => lattice.faceOffsets(dimOf(f), slots[f] & 1);
  for (let f = innerCount; f < count; f++) {
    for (const offset of cornersOf(f)) donate(neighbours[f], origins[owners[f]] + offset, centers, f);
  }
  const middles = domain.centers.map(({ data }) => data);
  for (let cell = 0; cell < cellCount; cell++) {
    for (const offset of lattice.offsets) {
      const point = origins[cell] + offset;
      if (!(donors[nodeOf[point]][0] >= cellCount)) donate(cell, point, middles, cell);
    }
  }

  const [frame, duals] = newVectors(2, d * d);
  const flux = sparseRows(count, size, (f, add) => {
    const offsets = cornersOf(f);
    const signOf = (corner: number, m: number): number => 2 * ((corner >> (m - 1)) & 1) - 1;
    frame.fill(0);
    for (let c = 0; c < d; c++) frame[c] = spans[c][f];
    for (let k = 0; k < offsets.length; k++) {
      const point = origins[owners[f]] + offsets[k];
      for (let c = 0; c < d; c++) {
        const place = corners[c].data[point] + drift[c][nodeOf[point]] / donors[nodeOf[point]].length;
        for (let m = 1; m < d; m++) frame[m * d + c] += signOf(k, m) * place;
      }
    }
    const determinant = dualFrame(d, frame, duals);
    const weights = areas.map(
      (_, m) => areas.reduce((sum, area, c) => sum + area[f] * duals[m * d + c], 0) / determinant,
    );
    conductances[f] = weights[0];
    add(neighbours[f], weights[0]);
    add(owners[f], -weights[0]);
    for (let m = 1; m < d; m++) {
      for (let k = 0; k < offsets.length && Math.abs(weights[m]) > ORTHOGONAL * weights[0]; k++) {
        const around = donors[nodeOf[origins[owners[f]] + offsets[k]]];
        for (const value of around) add(value, (signOf(k, m) * weights[m]) / around.length);
      }
    }
  });
  const stiffness = sparseRows(size, size, (row, add) => {
    if (row >= cellCount) return forEachEntry(flux, row - cellCount + innerCount, add);
    for (let slot = 2 * d * row; slot < 2 * d * (row + 1); slot++) {
      const f = facesOfCells[slot];
      if (f >= 0)
        forEachEntry(flux, f, (column, weight) => add(column, owners[f] === row ? -weight : weight));
    }
  });
  const volumes = new Float64Array(size);
  volumes.set(fluidVolumes(domain, 'centers'));
  return {
    cellCount,
    size,
    innerCount,
    owners,
    neighbours,
    facesOfCells,
    ranges,
    centers,
    areas,
    spans,
    sizes,
    shares,
    volumes,
    flux,
    conductances,
    stiffness,
  };
}

/** Per component, the gradient in each cell from the differences of its interpolated face values. */
export function cellGradient({
  cellCount,
  size,
  facesOfCells,
  owners,
  neighbours,
  spans,
  shares,
}: CellFaces): SparseRows[] {
  const d = spans.length;
  const [frame, duals] = newVectors(2, d * d);
  /** The factor of (neighbour - owner) in the difference across a cell. */
  const partOf = (cell: number, slot: number): number => {
    const f = facesOfCells[2 * d * cell + slot];
    return (slot & 1 ? 1 : -1) * (owners[f] === cell ? shares[f] : shares[f] - 1);
  };
  return spans.map((_, component) =>
    sparseRows(cellCount, size, (cell, add) => {
      if (facesOfCells[2 * d * cell] < 0) return;
      frame.fill(0);
      for (let slot = 0; slot < 2 * d; slot++) {
        for (let c = 0; c < d; c++)
          frame[(slot >> 1) * d + c] += partOf(cell, slot) * spans[c][facesOfCells[2 * d * cell + slot]];
      }
      const determinant = dualFrame(d, frame, duals);
      for (let slot = 0; slot < 2 * d; slot++) {
        const weight = (partOf(cell, slot) * duals[(slot >> 1) * d + component]) / determinant;
        add(neighbours[facesOfCells[2 * d * cell + slot]], weight);
        add(owners[facesOfCells[2 * d * cell + slot]], -weight);
      }
    }),
  );
}

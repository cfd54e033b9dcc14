// The consistent pressure operator and its stabilization: Christon (2002), (12) and (21) to (24).
import {
  cellAcross,
  cellsAroundNodes,
  facesOfCell,
  type Mesh,
  nodesOfCell,
} from '../../../grid/mesh/mesh.js';
import {
  diagonalRows,
  multiplyRows,
  type SparseRows,
  sparseRows,
  transposeRows,
} from '../../../kernels/sparse-rows.js';
import { SparseMatrix } from '../../../linalg/sparse-matrix.js';
import type { Elements } from './elements.js';

export interface Stabilization {
  readonly stabilization: 'global' | 'local' | 'none';
  readonly jumpWeight: number;
  readonly jumpFloor: number;
}

export interface PressureOperator {
  /** M_L⁻¹ C, with the essential conditions built in. */
  readonly gradient: SparseRows;
  /** A = Cᵀ M_L⁻¹ C. */
  readonly consistent: SparseMatrix;
  /** A + S. */
  readonly stabilized: SparseMatrix;
}

/**
 * Numbers the macro-element of each cell. The cells round an interior node form one, taken in the order of the
 * cells, which finds the 2 × 2 (× 2) blocks of a grid and the parents of a refined mesh. A cell left over joins a neighbour.
 */
export function macroElements(mesh: Mesh): Int32Array {
  const around = cellsAroundNodes(mesh);
  const macro = new Int32Array(mesh.cellCount).fill(-1);
  const neighbours = (cell: number): number[] =>
    Array.from(facesOfCell(mesh, cell), (face) => cellAcross(mesh, face, cell));
  const isFreeRing = (cells: Int32Array): boolean =>
    cells.every(
      (cell) =>
        macro[cell] < 0 &&
        neighbours(cell).filter((other) => cells.includes(other)).length >= mesh.dimensions,
    );
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (macro[cell] >= 0) continue;
    const rings = Array.from(nodesOfCell(mesh, cell), around).filter(isFreeRing);
    for (const member of rings.sort((a, b) => a[a.length - 1] - b[b.length - 1])[0] ?? [])
      macro[member] = cell;
  }
  const queue = [...macro.keys()].filter((cell) => macro[cell] >= 0);
  for (const cell of queue) {
    for (const other of neighbours(cell)) {
      if (other < 0 || macro[other] >= 0) continue;
      macro[other] = macro[cell];
      queue.push(other);
    }
  }
  return macro;
}

function jumpMatrix(
  mesh: Mesh,
  consistent: SparseMatrix,
  { stabilization, jumpWeight, jumpFloor }: Stabilization,
): SparseRows {
  const macro = stabilization === 'local' ? macroElements(mesh) : undefined;
  const diagonal = consistent.diagonal();
  return sparseRows(mesh.cellCount, mesh.cellCount, (cell, add) => {
    for (const face of facesOfCell(mesh, cell)) {
      const other = cellAcross(mesh, face, cell);
      if (other < 0 || macro?.[other] !== macro?.[cell]) continue;
      // On squares the entries across faces are 0, so that (23) alone would leave the checkerboard.
      const floor = jumpFloor * Math.min(diagonal[cell], diagonal[other]);
      const weight = jumpWeight * Math.max(Math.abs(consistent.get(cell, other)), floor);
      add(cell, weight);
      add(other, -weight);
    }
  });
}

/** @param allowed The projection onto the changes of velocity that the boundary conditions allow. */
export function pressureOperator(
  elements: Elements,
  allowed: SparseRows,
  options: Stabilization,
): PressureOperator {
  const { mesh, inflow, lumpedMass } = elements;
  const inverseMass = diagonalRows(
    new Float64Array(allowed.rowCount).map((_, k) => 1 / lumpedMass[k % mesh.nodeCount]),
  );
  const gradient = multiplyRows(multiplyRows(inverseMass, allowed), transposeRows(inflow));
  const consistent = new SparseMatrix(multiplyRows(inflow, gradient));
  const stabilized =
    options.stabilization === 'none' ? consistent : consistent.plus(jumpMatrix(mesh, consistent, options));
  return { gradient, consistent, stabilized };
}

import type { MeshFaceGeometry } from '../../../grid/mesh/geometry.js';
import { cellAcross, facesOfCell, type Mesh } from '../../../grid/mesh/mesh.js';
import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { nodalRecovery, type Samples } from '../../parts/mesh/recovery.js';

/** A plane mesh as control volumes. A field on them has a value for each cell, and then one for each boundary face. */
export interface ControlVolumes {
  readonly mesh: Mesh;
  readonly geometry: MeshFaceGeometry;
  /** The boundary faces, in the order of their values. */
  readonly outerFaces: Int32Array;
  /** The length of a field. */
  readonly size: number;
  /** For each face, the index of the value beyond its first cell: a cell's, or its own. */
  readonly beyond: Int32Array;
  /** The centroids, and then the midpoints of the boundary faces. */
  readonly samples: Samples;
  /** From a field to its values at the nodes. */
  readonly toNodes: SparseRows;
  /** The index of the value across each face of a cell. */
  neighbours(cell: number): number[];
}

export function controlVolumes(
  mesh: Mesh,
  geometry: MeshFaceGeometry,
  outerFaces: Int32Array,
): ControlVolumes {
  const { cellCount, faceCells } = mesh;
  const beyond = new Int32Array(mesh.faceCount).map((_, face) => faceCells[2 * face + 1]);
  for (const [k, face] of outerFaces.entries()) beyond[face] = cellCount + k;
  const neighbours = (cell: number): number[] =>
    Array.from(facesOfCell(mesh, cell), (face) =>
      beyond[face] === cell ? cellAcross(mesh, face, cell) : beyond[face],
    );
  const samples: Samples = {
    points: mesh.cellCenters.map((line, d) =>
      Float64Array.from([...line, ...Array.from(outerFaces, (face) => geometry.centers[d][face])]),
    ),
    ofCell: (cell) => [cell, ...neighbours(cell).filter((k) => k >= cellCount)],
    reachBoundary: true,
  };
  const [toNodes] = nodalRecovery(mesh, { ...samples, reachBoundary: false });
  return {
    mesh,
    geometry,
    outerFaces,
    size: cellCount + outerFaces.length,
    beyond,
    samples,
    toNodes,
    neighbours,
  };
}

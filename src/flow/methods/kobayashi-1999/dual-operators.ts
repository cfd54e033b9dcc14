// The gradient from the nodes to the cells, and the divergence back: Kobayashi et al. (1999), (3.7) and (3.9).
import { facesOfCell, nodesOfCell, nodesOfFace } from '../../../grid/mesh/mesh.js';
import { type SparseRows, sparseRows, transposeRows } from '../../../kernels/sparse-rows.js';
import type { ControlVolumes } from './volumes.js';

/** G: the Gauss sum with the mean of each edge's ends. Its rows are the x components, and then the y components. */
export function vertexGradient({ mesh }: ControlVolumes): SparseRows {
  const { cellCount, cellVolumes, coordinates } = mesh;
  return sparseRows(2 * cellCount, mesh.nodeCount, (row, add) => {
    const [cell, d] = [row % cellCount, Math.floor(row / cellCount)];
    const [nodes, across] = [nodesOfCell(mesh, cell), coordinates[1 - d]];
    nodes.forEach((node, a) => {
      const next = nodes[(a + 1) % nodes.length];
      const weight = ((1 - 2 * d) * (across[next] - across[node])) / (2 * cellVolumes[cell]);
      add(node, weight);
      add(next, weight);
    });
  });
}

/** D, times the areas of the dual cells. At the boundary these close through the midpoints of its faces. */
export interface DualDivergence {
  /** The outflow of each dual cell that the velocity in the cells gives. */
  readonly ofCells: SparseRows;
  /** That of the velocity at the boundary faces: every u, and then every v. */
  readonly ofBoundary: SparseRows;
  readonly areas: Float64Array;
}

/**
 * @param slipping Boundary faces whose velocity is the tangential part of their cell's. An extrapolation to them
 * would lag behind the projection, which is unstable on thin cells.
 */
export function dualDivergence(volumes: ControlVolumes, slipping: ReadonlySet<number>): DualDivergence {
  const { mesh, geometry, beyond, outerFaces } = volumes;
  const { cellCount, nodeCount, faceCells, coordinates } = mesh;
  const { points } = volumes.samples;
  /** Half the normal of the dual edge that crosses a face, out of the dual cell of the face's first node. */
  const halfNormal = (face: number, d: number): number =>
    ((2 * d - 1) * (points[1 - d][beyond[face]] - points[1 - d][faceCells[2 * face]])) / 2;
  const alongFace = (face: number, d: number): number =>
    halfNormal(face, d) -
    geometry.normals[d][face] *
      geometry.normals.reduce((sum, line, e) => sum + line[face] * halfNormal(face, e), 0);
  const byValue = (count: number, facesOf: (k: number) => Iterable<number>, outer: boolean): SparseRows =>
    transposeRows(
      sparseRows(2 * count, nodeCount, (row, add) => {
        const d = Math.floor(row / count);
        for (const face of facesOf(row % count)) {
          const through = outer ? (geometry.areas[face] * geometry.normals[d][face]) / 2 : 0;
          const [from, to] = nodesOfFace(mesh, face);
          const across = halfNormal(face, d) + (!outer && slipping.has(face) ? alongFace(face, d) : 0);
          add(from, through + across);
          add(to, through - across);
        }
      }),
    );
  const areas = new Float64Array(nodeCount);
  for (let face = 0; face < mesh.faceCount; face++) {
    for (const [end, node] of nodesOfFace(mesh, face).entries()) {
      const reach = (d: number): number =>
        (points[d][beyond[face]] - coordinates[d][node]) * halfNormal(face, d);
      areas[node] += (1 - 2 * end) * (reach(0) + reach(1));
    }
  }
  return {
    ofCells: byValue(cellCount, (cell) => facesOfCell(mesh, cell), false),
    ofBoundary: byValue(outerFaces.length, (k) => [outerFaces[k]], true),
    areas,
  };
}

import { checkMesh, type Mesh, meanPosition, nodesOfFace } from './mesh.js';

export interface MeshFaceGeometry {
  /** The mean of each face's nodes, one array per dimension. */
  readonly centers: readonly Float64Array[];
  /** Unit normals out of each face's first cell, one array per component. */
  readonly normals: readonly Float64Array[];
  /** Lengths, in the plane. A warped face has the area of its projection along its normal. */
  readonly areas: Float64Array;
}

/**
 * Measures the faces of a mesh.
 *
 * @example
 * const { areas } = meshFaceGeometry(mesh);
 * const perimeter = mesh.boundaryFaces.get('cylinder').reduce((sum, face) => sum + areas[face], 0);
 */
export function meshFaceGeometry(mesh: Mesh): MeshFaceGeometry {
  const { coordinates, faceCount } = checkMesh('mesh', mesh);
  const [centers, normals] = [0, 1].map(() => coordinates.map(() => new Float64Array(faceCount)));
  const areas = new Float64Array(faceCount);
  for (let face = 0; face < faceCount; face++) {
    const nodes = nodesOfFace(mesh, face);
    const span = (from: number, to: number): number[] =>
      coordinates.map((line) => line[nodes[to]] - line[nodes[from]]);
    // Half the cross product of the diagonals; an edge is the diagonal of a face of unit depth.
    const [a, b] =
      nodes.length === 2
        ? [
            [...span(0, 1), 0],
            [0, 0, 2],
          ]
        : [span(0, 2), span(1, 3)];
    const vector = coordinates.map(
      (_, d) => (a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3]) / 2,
    );
    areas[face] = Math.hypot(...vector);
    meanPosition(coordinates, nodes).forEach((center, d) => {
      centers[d][face] = center;
      normals[d][face] = vector[d] / areas[face];
    });
  }
  return { centers, normals, areas };
}

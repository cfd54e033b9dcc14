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

/**
 * For each node of a face, the integral over the face of its shape function times the normal. It is exact for a warped
 * face too, whose area vector is bilinear.
 */
export function cornerVectors(mesh: Mesh, face: number): number[][] {
  const nodes = nodesOfFace(mesh, face);
  const edge = (a: number, b: number): number[] =>
    mesh.coordinates.map((line) => line[nodes[b % 4]] - line[nodes[a]]);
  if (nodes.length === 2) {
    const [dx, dy] = edge(0, 1);
    return [0, 1].map(() => [dy / 2, -dx / 2]);
  }
  const normals = [0, 1, 2, 3].map((a) => {
    const [p, q] = [edge(a, a + 1), edge(a, a + 3)];
    return [0, 1, 2].map((d) => p[(d + 1) % 3] * q[(d + 2) % 3] - p[(d + 2) % 3] * q[(d + 1) % 3]);
  });
  return normals.map((own, a) =>
    own.map(
      (_, d) => [4, 2, 1, 2].reduce((sum, weight, k) => sum + weight * normals[(a + k) % 4][d], 0) / 36,
    ),
  );
}

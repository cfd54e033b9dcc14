import { cornerVectors } from '../../../grid/mesh/geometry.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import { nodesOfFace } from '../../../grid/mesh/mesh.js';
import type { BoundaryFace, MeshBoundary } from '../../parts/mesh/boundary.js';

/** One node of one boundary face. */
export interface FaceCorner extends BoundaryFace {
  readonly node: number;
  /** The integral over the face of the node's shape function times the outward normal. */
  readonly vector: readonly number[];
}

export function faceCorners(mesh: Mesh, { faces }: MeshBoundary): FaceCorner[] {
  return faces.flatMap((outer) =>
    cornerVectors(mesh, outer.face).map((vector, a) => ({
      ...outer,
      node: nodesOfFace(mesh, outer.face)[a],
      vector,
    })),
  );
}

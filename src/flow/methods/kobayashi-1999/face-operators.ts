// What the fluxes need at the faces, as matrices that act on a field. Equations are those of Kobayashi et al. (1999).
import { nodesOfFace } from '../../../grid/mesh/mesh.js';
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { leastSquaresReconstruction } from './reconstruction.js';
import type { ControlVolumes } from './volumes.js';

export interface FaceOperators {
  /**
   * Rows 2f and 2f + 1 are the means over face f as seen from its two sides (2.23). A prescribed value is seen only
   * from outside: carried out of a cell, as in (2.51), it would leave that cell without an equation at high Re.
   */
  readonly values: SparseRows;
  /** The derivative along each face's normal: (2.37), (2.52) or (2.53). */
  readonly normalSlopes: SparseRows;
}

/** The second point of (2.52) must be this many times as far from the wall as the first. */
const LEAST_RATIO = 1.5;

/** @param isGradient Whether the entry of a boundary face is an outward derivative, and not a value. */
export function faceOperators(
  volumes: ControlVolumes,
  isGradient: (index: number) => boolean,
): FaceOperators {
  const { mesh, geometry, beyond, size } = volumes;
  const { cellCount, faceCount, faceCells } = mesh;
  const [[cx, cy], [fx, fy], [nx, ny]] = [mesh.cellCenters, geometry.centers, geometry.normals];
  const reconstruct = leastSquaresReconstruction(volumes, isGradient);
  /** How far a centroid lies behind a face. */
  const depth = (face: number, cell: number): number =>
    (fx[face] - cx[cell]) * nx[face] + (fy[face] - cy[cell]) * ny[face];
  /** The value at the foot of a centroid on the normal through the midpoint of a face. */
  const addFoot = (add: AddEntry, factor: number, face: number, cell: number): void =>
    reconstruct(
      add,
      factor,
      cell,
      fx[face] - depth(face, cell) * nx[face],
      fy[face] - depth(face, cell) * ny[face],
    );

  function addWallSlope(add: AddEntry, face: number): void {
    const cell = faceCells[2 * face];
    const d1 = depth(face, cell);
    const inner = (k: number): number[] => volumes.neighbours(k).filter((other) => other < cellCount);
    const miss = (k: number): number =>
      Math.hypot(fx[face] - 3 * d1 * nx[face] - cx[k], fy[face] - 3 * d1 * ny[face] - cy[k]);
    const [second] = inner(cell)
      .flatMap((k) => [k, ...inner(k)])
      .filter((k) => depth(face, k) > LEAST_RATIO * d1)
      .sort((a, b) => miss(a) - miss(b));
    const d2 = second === undefined ? Infinity : depth(face, second);
    add(beyond[face], 1 / d1 + 1 / d2);
    addFoot(add, -1 / (d1 * (1 - d1 / d2)), face, cell);
    if (second !== undefined) addFoot(add, d1 / (d2 * (d2 - d1)), face, second);
  }

  return {
    values: sparseRows(2 * faceCount, size, (row, add) => {
      const face = row >> 1;
      const outer = beyond[face] >= cellCount;
      const length = geometry.areas[face];
      if (outer && row % 2 === 1 && !isGradient(beyond[face])) add(beyond[face], 1);
      else
        reconstruct(
          add,
          1,
          faceCells[outer ? 2 * face : row],
          fx[face],
          fy[face],
          -length * ny[face],
          length * nx[face],
        );
    }),
    normalSlopes: sparseRows(faceCount, size, (face, add) => {
      const [cell, other] = [faceCells[2 * face], beyond[face]];
      if (other < cellCount) {
        const distance = depth(face, cell) - depth(face, other);
        addFoot(add, 1 / distance, face, other);
        addFoot(add, -1 / distance, face, cell);
      } else if (isGradient(other)) add(other, 1);
      else addWallSlope(add, face);
    }),
  };
}

/** The derivative along each face, from the values at its ends (2.39). */
export function tangentSlopes({ mesh, geometry, size, toNodes }: ControlVolumes): SparseRows {
  return sparseRows(mesh.faceCount, size, (face, add) => {
    for (const [end, node] of nodesOfFace(mesh, face).entries())
      forEachEntry(toNodes, node, (k, weight) => add(k, ((2 * end - 1) * weight) / geometry.areas[face]));
  });
}

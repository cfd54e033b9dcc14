// The linear, bilinear and trilinear shape functions of the cells, on the unit triangle, square and cube.
import type { MeshCells } from './mesh.js';

/** Where each node of a quadrilateral or hexahedron lies: bit d is its coordinate d. It is its own inverse. */
export const CORNER_BITS: readonly number[] = [0, 1, 3, 2, 4, 5, 7, 6];

/** Counterclockwise from outside. */
export const HEXAHEDRON_FACES: readonly (readonly number[])[] = [
  [0, 4, 7, 3],
  [1, 2, 6, 5],
  [0, 1, 5, 4],
  [3, 7, 6, 2],
  [0, 3, 2, 1],
  [4, 5, 6, 7],
];

/** The shape functions at one point of a reference cell. */
export interface ReferencePoint {
  readonly values: Float64Array;
  /** Entry 3a + d is the derivative of function a along reference coordinate d. */
  readonly slopes: Float64Array;
}

export function referencePoint(size: number, position: ArrayLike<number>): ReferencePoint {
  if (size === 3) {
    return {
      values: Float64Array.of(1 - position[0] - position[1], position[0], position[1]),
      slopes: Float64Array.of(-1, -1, 0, 1, 0, 0, 0, 1, 0),
    };
  }
  const dimensions = Math.log2(size);
  const [values, slopes] = [new Float64Array(size).fill(1), new Float64Array(3 * size)];
  for (let a = 0; a < size; a++) {
    slopes.fill(1, 3 * a, 3 * a + dimensions);
    for (let d = 0; d < dimensions; d++) {
      const far = (CORNER_BITS[a] >> d) & 1;
      const factor = far ? position[d] : 1 - position[d];
      values[a] *= factor;
      for (let e = 0; e < dimensions; e++) slopes[3 * a + e] *= e === d ? 2 * far - 1 : factor;
    }
  }
  return { values, slopes };
}

/** The 2 × 2 (× 2) Gauss points, of equal weight. */
export function gaussPoints(dimensions: number): ReferencePoint[] {
  const offset = 0.5 / Math.sqrt(3);
  return CORNER_BITS.slice(0, 2 ** dimensions).map((bits) =>
    referencePoint(
      2 ** dimensions,
      [0, 1, 2].map((d) => ((bits >> d) & 1 ? 0.5 + offset : 0.5 - offset)),
    ),
  );
}

/** The map from a reference cell to a cell of a mesh, at one point at a time. */
export class CellMap {
  /** Entry 3r + d is the derivative of reference coordinate r along coordinate d. */
  readonly inverse: Float64Array = new Float64Array(9);
  readonly position: Float64Array = new Float64Array(3);
  private readonly jacobian: Float64Array = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

  constructor(private readonly mesh: MeshCells) {}

  /** Moves to a point, and returns the determinant of the Jacobian there. */
  moveTo(cell: number, { values, slopes }: ReferencePoint): number {
    const { coordinates, cellStarts, cellNodes } = this.mesh;
    const { jacobian: j, inverse, position } = this;
    const start = cellStarts[cell];
    for (let d = 0; d < coordinates.length; d++) {
      // Differences from the first node keep their digits in a mesh far from the origin.
      const line = coordinates[d];
      const origin = line[cellNodes[start]];
      let sum = 0;
      let first = 0;
      let second = 0;
      let third = 0;
      for (let a = 1; a < values.length; a++) {
        const x = line[cellNodes[start + a]] - origin;
        sum += values[a] * x;
        first += slopes[3 * a] * x;
        second += slopes[3 * a + 1] * x;
        third += slopes[3 * a + 2] * x;
      }
      position[d] = origin + sum;
      j[3 * d] = first;
      j[3 * d + 1] = second;
      j[3 * d + 2] = third;
    }
    inverse[0] = j[4] * j[8] - j[5] * j[7];
    inverse[1] = j[2] * j[7] - j[1] * j[8];
    inverse[2] = j[1] * j[5] - j[2] * j[4];
    inverse[3] = j[5] * j[6] - j[3] * j[8];
    inverse[4] = j[0] * j[8] - j[2] * j[6];
    inverse[5] = j[2] * j[3] - j[0] * j[5];
    inverse[6] = j[3] * j[7] - j[4] * j[6];
    inverse[7] = j[1] * j[6] - j[0] * j[7];
    inverse[8] = j[0] * j[4] - j[1] * j[3];
    const determinant = j[0] * inverse[0] + j[1] * inverse[3] + j[2] * inverse[6];
    const reciprocal = 1 / determinant;
    for (let k = 0; k < 9; k++) inverse[k] *= reciprocal;
    return determinant;
  }

  /** The derivative of shape function `a` along coordinate `d`, at the point that `moveTo` was given. */
  slope({ slopes }: ReferencePoint, a: number, d: number): number {
    const { inverse } = this;
    return (
      slopes[3 * a] * inverse[d] + slopes[3 * a + 1] * inverse[3 + d] + slopes[3 * a + 2] * inverse[6 + d]
    );
  }
}

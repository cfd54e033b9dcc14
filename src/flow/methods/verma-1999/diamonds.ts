// The control volumes of Verma and Eswaran (1999), section 2: each inner node has the diamond of its four neighbours.
import { type CurvilinearGrid, gridPartsOf } from '../../../grid/curvilinear/domain.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { newVectors } from '../../../linalg/vector.js';

/** Diamond m belongs to node `centers[m]`. Its edge k, at 4m + k, runs from corner k to corner k + 1. */
export interface Diamonds {
  readonly centers: Int32Array;
  /** Per node, its diamond, or -1 on the boundary and inside blocks. */
  readonly numbers: Int32Array;
  /** The nodes at i - 1, j - 1, i + 1 and j + 1. */
  readonly corners: Int32Array;
  /** Per edge, the same edge of the diamond across it, or -1. */
  readonly twins: Int32Array;
  /** Per component and edge, the outward normal times the length. */
  readonly normals: readonly Float64Array[];
  readonly areas: Float64Array;
  /** Per edge, normal · ∇φ at its middle from the shape functions: equations (12) and (13). */
  readonly flux: SparseRows;
  /** Per diamond, the cosine of the angle between its diagonals. */
  readonly skews: Float64Array;
}

/** In the reference square, the corners, and the middles of the edges. */
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;
const MIDDLES = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;
/** For the cell that holds edge k, the numbers of its corners at the center, at corner k, and across the edge. */
const CELL_CORNERS = [
  [3, 2, 0],
  [2, 0, 1],
  [0, 1, 3],
  [1, 3, 2],
] as const;

/** ∂N/∂ξ and ∂N/∂η of corner a at the middle of edge k, for N = (ξ_a η_a ξη + ξ_a ξ + η_a η) / 4 + (ξ² + η²) / 8. */
function shapeSlopes(a: number, k: number): [number, number] {
  const [[p, q], [xi, eta]] = [CORNERS[a], MIDDLES[k]];
  return [(p * q * eta + p + xi) / 4, (p * q * xi + q + eta) / 4];
}

/** @param mixed Adds the mixed derivative, which five nodes cannot see, from the four diagonal neighbours. */
export function diamonds(domain: CurvilinearGrid, mixed: boolean): Diamonds {
  const { lattice, solid } = gridPartsOf(domain);
  const { origins, offsets, nodeOf, nodeCount } = lattice;
  const cellsOf = new Int32Array(4 * nodeCount).fill(-1);
  for (let cell = 0; cell < lattice.cellCount; cell++) {
    for (let k = 0; k < 4 && !solid?.[cell]; k++)
      cellsOf[4 * nodeOf[origins[cell] + offsets[CELL_CORNERS[k][0]]] + k] = cell;
  }
  const centers = new Int32Array(nodeCount)
    .map((_, node) => node)
    .filter((node) => !cellsOf.subarray(4 * node, 4 * node + 4).includes(-1));
  const numbers = new Int32Array(nodeCount).fill(-1);
  for (const [m, node] of centers.entries()) numbers[node] = m;
  const edges = 4 * centers.length;
  const pointOf = (edge: number, which: number): number =>
    origins[cellsOf[4 * centers[edge >> 2] + (edge & 3)]] + offsets[CELL_CORNERS[edge & 3][which]];
  const [corners, diagonals] = [1, 2].map((which) =>
    new Int32Array(edges).map((_, edge) => nodeOf[pointOf(edge, which)]),
  );
  // Positions from the center, so that a seam makes no jump.
  const [[x, y], [farX, farY]] = [1, 2].map((which) =>
    domain.corners.map(({ data }) =>
      new Float64Array(edges).map((_, edge) => data[pointOf(edge, which)] - data[pointOf(edge, 0)]),
    ),
  );
  const next = (edge: number): number => (edge & ~3) + ((edge + 1) & 3);
  const normals = [
    y.map((value, edge) => domain.orientation * (y[next(edge)] - value)),
    x.map((value, edge) => domain.orientation * (value - x[next(edge)])),
  ];
  const [areas, skews] = newVectors(2, centers.length);
  const slopes = [0, 1, 2, 3].map((k) => [0, 1, 2, 3].map((a) => shapeSlopes(a, k)));

  const flux = sparseRows(edges, nodeCount, (edge, add) => {
    const [m, first] = [edge >> 2, edge & ~3];
    const couple = (node: number, weight: number): void => {
      add(node, weight);
      add(centers[m], -weight);
    };
    const own = slopes[edge & 3];
    const along = (values: Float64Array, n: number): number =>
      own.reduce((sum, slope, a) => sum + slope[n] * values[first + a], 0);
    const [xXi, xEta, yXi, yEta] = [along(x, 0), along(x, 1), along(y, 0), along(y, 1)];
    const jacobian = xXi * yEta - xEta * yXi;
    const [nx, ny] = [normals[0][edge] / jacobian, normals[1][edge] / jacobian];
    for (let a = 0; a < 4; a++)
      couple(corners[first + a], own[a][0] * (nx * yEta - ny * xEta) + own[a][1] * (ny * xXi - nx * yXi));

    const [ix, iy, jx, jy] = [
      x[first + 2] - x[first],
      y[first + 2] - y[first],
      x[first + 3] - x[first + 1],
      y[first + 3] - y[first + 1],
    ];
    const cross = ix * jy - iy * jx;
    areas[m] = Math.abs(cross) / 2;
    skews[m] = (ix * jx + iy * jy) / (Math.hypot(ix, iy) * Math.hypot(jx, jy));
    if (!mixed) return;
    // A quarter of area · 2 g^ij (φ_ij - x_ij · ∇φ), with central differences.
    const weight = -(ix * jx + iy * jy) / Math.abs(cross) / 4;
    const twist = (far: Float64Array): number =>
      far[first] - far[first + 1] + far[first + 2] - far[first + 3];
    const drifts = [twist(farX) * jy - twist(farY) * jx, twist(farY) * ix - twist(farX) * iy];
    for (let a = 0; a < 4; a++) {
      couple(diagonals[first + a], a & 1 ? -weight : weight);
      couple(corners[first + a], ((a < 2 ? weight : -weight) * drifts[a & 1]) / cross);
    }
  });
  const twins = diagonals.map((node, edge) =>
    numbers[node] < 0 ? -1 : 4 * numbers[node] + ((edge + 2) & 3),
  );
  return { centers, numbers, corners, twins, normals, areas, flux, skews };
}

/** Enough to average over about five nodes each way. */
const SMOOTHING_PASSES = 12;

/** The largest skew that neighbouring diamonds share, as a cosine, and its node. Random distortion averages out. */
export function sharedSkew({ skews, corners, numbers, centers }: Diamonds): { cosine: number; node: number } {
  let smooth = skews;
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    smooth = smooth.map((value, m, all) => {
      let sum = value;
      for (let edge = 4 * m; edge < 4 * m + 4; edge++) sum += all[numbers[corners[edge]]] ?? value;
      return sum / 5;
    });
  }
  const worst = smooth.reduce((best, value, m) => (Math.abs(value) > Math.abs(smooth[best]) ? m : best), 0);
  return { cosine: Math.abs(smooth[worst]), node: centers[worst] };
}

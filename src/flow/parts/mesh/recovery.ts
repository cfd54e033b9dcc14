// Values and gradients at the nodes of a mesh, from a polynomial fitted to the samples around each node.
import { cellsAroundNodes, type Mesh, nodesOfCell, nodesOfFaces } from '../../../grid/mesh/mesh.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { leastSquaresWeights } from '../../../linalg/least-squares-weights.js';
import { norm } from '../../../linalg/vector.js';

/** Points at which a field is known. */
export interface Samples {
  /** One array per coordinate. */
  readonly points: readonly Float64Array[];
  /** Those that belong to a cell. */
  ofCell(cell: number): Iterable<number>;
  /** Whether some lie on the boundary. A quadratic is then fitted there, for wall gradients of order 2. */
  readonly reachBoundary: boolean;
}

export const nodeSamples = (mesh: Mesh): Samples => ({
  points: mesh.coordinates,
  ofCell: (cell) => nodesOfCell(mesh, cell),
  reachBoundary: true,
});

export const cellSamples = (mesh: Mesh): Samples => ({
  points: mesh.cellCenters,
  ofCell: (cell) => [cell],
  reachBoundary: false,
});

/** A term is left out when less than this part of it is independent of the lower ones. */
const [LINEAR_FLOOR, QUADRATIC_FLOOR] = [1e-9, 1e-4];

function fit(offsets: readonly Float64Array[], quadratic: boolean): Float64Array[] {
  const distances = offsets[0].map((_, k) => Math.hypot(...offsets.map((line) => line[k])));
  // A sample at the node itself outweighs the others.
  const near = 1e-3 * distances.reduce((least, d) => (d > 0 ? Math.min(least, d) : least), Infinity);
  const weights = distances.map((distance) => near / Math.max(distance, near));
  const linear = offsets.map((line) => line.map((x, k) => x * weights[k]));
  const squares = linear.flatMap((column, d) =>
    offsets.slice(0, quadratic ? d + 1 : 0).map((line) => column.map((x, k) => x * line[k])),
  );
  const columns = [weights, ...linear, ...squares];
  const floors = columns.map(
    (column, k) => (k <= linear.length ? LINEAR_FLOOR : QUADRATIC_FLOOR) * norm(column),
  );
  return leastSquaresWeights(columns, floors)
    .slice(0, 1 + offsets.length)
    .map((row) => row.map((entry, k) => entry * weights[k]));
}

/**
 * Matrices from the samples to the nodes: the value, and then the derivative along each coordinate. They are
 * exact for linear fields. A boundary node takes two rings of cells, and any other node one.
 */
export function nodalRecovery(mesh: Mesh, samples: Samples): SparseRows[] {
  const around = cellsAroundNodes(mesh);
  const outer = new Set(
    nodesOfFaces(
      mesh,
      [...mesh.boundaryFaces.values()].flatMap((faces) => [...faces]),
    ),
  );
  const rows = Array.from({ length: mesh.nodeCount }, (_, node) => {
    const ring = [...around(node)];
    const wide = outer.has(node);
    const cells = wide
      ? new Set(ring.flatMap((cell) => [...nodesOfCell(mesh, cell)].flatMap((n) => [...around(n)])))
      : ring;
    const members = Int32Array.from(new Set([...cells].flatMap((cell) => [...samples.ofCell(cell)])));
    const offsets = samples.points.map((line, d) =>
      new Float64Array(members.length).map((_, k) => line[members[k]] - mesh.coordinates[d][node]),
    );
    return { members, weights: fit(offsets, wide && samples.reachBoundary) };
  });
  return Array.from({ length: 1 + mesh.dimensions }, (_, term) =>
    sparseRows(mesh.nodeCount, samples.points[0].length, (node, add) => {
      const { members, weights } = rows[node];
      for (let k = 0; k < members.length; k++) add(members[k], weights[term][k]);
    }),
  );
}

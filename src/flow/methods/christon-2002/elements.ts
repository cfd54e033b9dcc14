// The Q1Q0 element: multilinear velocity and constant pressure, with 2 × 2 (× 2) Gauss quadrature.

import { PadeflowError } from '../../../core/errors.js';
import { checkLimit, MAX_MEMORY_BYTES } from '../../../core/limits.js';
import { cellsAroundNodes, type Mesh, nodesOfCell } from '../../../grid/mesh/mesh.js';
import { CellMap, gaussPoints } from '../../../grid/mesh/shape.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';

/** A vector at the nodes holds one component after another. */
export interface Elements {
  readonly mesh: Mesh;
  /** The nodes of an element, and its Gauss points. */
  readonly size: number;
  /** By Gauss point and node: the shape functions. */
  readonly shapes: Float64Array;
  /** By element and Gauss point: the volume that the point stands for. */
  readonly volumes: Float64Array;
  /** By element, Gauss point, node and coordinate: the derivatives of the shape functions. */
  readonly slopes: Float64Array;
  /** By element, row and column: where an entry goes in the weights of `mass` and `stiffness`. */
  readonly slots: Int32Array;
  /** M, and K for a diffusivity of 1. They have one pattern. */
  readonly mass: SparseRows;
  readonly stiffness: SparseRows;
  /** M_L, the row sums of M. */
  readonly lumpedMass: Float64Array;
  /** Cᵀ: from a vector at the nodes to the net flow into each element. C is the gradient. */
  readonly inflow: SparseRows;
}

/** The bytes that a solver takes for each element, roughly, by its number of dimensions. */
const BYTES_PER_ELEMENT = [0, 0, 2000, 6000];

function checkElements(mesh: Mesh): void {
  checkLimit(
    'the memory of stabilizedElements, in bytes,',
    BYTES_PER_ELEMENT[mesh.dimensions] * mesh.cellCount,
    MAX_MEMORY_BYTES,
  );
  if (mesh.cellNodes.length === 2 ** mesh.dimensions * mesh.cellCount) return;
  const advice =
    "split them with refineMesh(mesh, { triangles: 'quadrilaterals' }), or use leastSquaresVolumes()";
  throw new PadeflowError('UNSUPPORTED', `stabilizedElements cannot handle triangles; ${advice}`);
}

export function elementsOf(mesh: Mesh): Elements {
  checkElements(mesh);
  const { dimensions, cellCount, nodeCount, cellNodes } = mesh;
  const size = 2 ** dimensions;
  const [points, map, around] = [gaussPoints(dimensions), new CellMap(mesh), cellsAroundNodes(mesh)];
  const pattern = sparseRows(nodeCount, nodeCount, (node, add) => {
    for (const cell of around(node)) for (const other of nodesOfCell(mesh, cell)) add(other, 1);
  });
  const [mass, stiffness] = [0, 1].map(() => ({
    ...pattern,
    weights: new Float64Array(pattern.weights.length),
  }));
  const shapes = Float64Array.from(points.flatMap(({ values }) => [...values]));
  const volumes = new Float64Array(size * cellCount);
  const slopes = new Float64Array(size * size * dimensions * cellCount);
  const slots = new Int32Array(size * size * cellCount);
  const lumpedMass = new Float64Array(nodeCount);
  for (let cell = 0; cell < cellCount; cell++) {
    const first = size * cell;
    for (let k = 0; k < size * size; k++) {
      const row = cellNodes[first + Math.floor(k / size)];
      slots[size * first + k] = pattern.columns.indexOf(cellNodes[first + (k % size)], pattern.starts[row]);
    }
    for (let g = 0; g < size; g++) {
      const volume = map.moveTo(cell, points[g]) / size;
      if (!(volume > 0)) {
        const place = mesh.cellCenters.map((line) => line[cell].toPrecision(4)).join(', ');
        throw new PadeflowError(
          'UNSUPPORTED',
          `stabilizedElements needs convex cells; cell ${cell}, at (${place}), is not`,
        );
      }
      volumes[first + g] = volume;
      const at = (first + g) * size * dimensions;
      for (let a = 0; a < size; a++) {
        for (let d = 0; d < dimensions; d++) slopes[at + a * dimensions + d] = map.slope(points[g], a, d);
        lumpedMass[cellNodes[first + a]] += volume * shapes[size * g + a];
      }
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++) {
          const slot = slots[size * (first + a) + b];
          mass.weights[slot] += volume * shapes[size * g + a] * shapes[size * g + b];
          for (let d = 0; d < dimensions; d++)
            stiffness.weights[slot] +=
              volume * slopes[at + a * dimensions + d] * slopes[at + b * dimensions + d];
        }
      }
    }
  }
  const inflow = sparseRows(cellCount, dimensions * nodeCount, (cell, add) => {
    for (let point = size * cell, at = point * size * dimensions; point < size * (cell + 1); point++) {
      for (let a = 0; a < size; a++) {
        for (let d = 0; d < dimensions; d++)
          add(d * nodeCount + cellNodes[size * cell + a], -volumes[point] * slopes[at++]);
      }
    }
  });
  return { mesh, size, shapes, volumes, slopes, slots, mass, stiffness, lumpedMass, inflow };
}

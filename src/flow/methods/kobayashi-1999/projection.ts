import { multiplyRows, type SparseRows, transposeRows } from '../../../kernels/sparse-rows.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled } from '../../../linalg/vector.js';
import { dualDivergence } from './dual-operators.js';
import { potentialSolver } from './potential.js';
import type { ControlVolumes } from './volumes.js';

export interface ProjectionBoundary {
  /** The nodes where the pressure is given. With none, the boundary's net flux must be 0. */
  readonly fixed: ReadonlySet<number>;
  /** The faces of free-slip sides. */
  readonly slipping: ReadonlySet<number>;
  /** Per component, the prescribed velocity at each boundary face. */
  readonly velocity: readonly Float64Array[];
  /** Is added to the outflow of each dual cell. */
  readonly extra: Float64Array;
}

export interface DualProjection {
  /** D u at the nodes, and 0 where the pressure is fixed. */
  divergence(velocity: Float64Array, out: Float64Array): void;
  /** Solves D D* φ = D u (3.18), and takes D* φ off the velocity (3.15). Without the data the boundary is at rest. */
  project(velocity: Float64Array, withData: boolean, phi: Float64Array): void;
}

export function dualProjection(volumes: ControlVolumes, boundary: ProjectionBoundary): DualProjection {
  const { cellCount, nodeCount, cellVolumes } = volumes.mesh;
  const { fixed, slipping, extra } = boundary;
  const { ofCells, ofBoundary, areas } = dualDivergence(volumes, slipping);
  const adjoint: SparseRows = transposeRows(ofCells);
  for (let row = 0; row < 2 * cellCount; row++) {
    for (let k = adjoint.starts[row]; k < adjoint.starts[row + 1]; k++)
      adjoint.weights[k] /= cellVolumes[row % cellCount];
  }
  const solve = potentialSolver(volumes.mesh, multiplyRows(ofCells, adjoint), areas, fixed);
  const [prescribed, change] = [new Float64Array(nodeCount), new Float64Array(2 * cellCount)];
  sparseProduct(ofBoundary, Float64Array.from(boundary.velocity.flatMap((line) => [...line])), prescribed);
  addScaled(prescribed, prescribed, 1, extra);
  return {
    divergence(velocity, out) {
      sparseProduct(ofCells, velocity, out);
      for (let node = 0; node < nodeCount; node++)
        out[node] = fixed.has(node) ? 0 : (out[node] + prescribed[node]) / areas[node];
    },
    project(velocity, withData, phi) {
      sparseProduct(ofCells, velocity, phi);
      if (withData) addScaled(phi, phi, 1, prescribed);
      solve(phi);
      sparseProduct(adjoint, phi, change);
      addScaled(velocity, velocity, -1, change);
    },
  };
}

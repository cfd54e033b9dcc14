// The Laplacian in one form for nodes and centers: stiffness · p = Σ weight · ∂p/∂n - volume · ∇²p.
import { cornerFrame } from '../../grid/curvilinear/cells.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from '../../grid/curvilinear/domain.js';
import { dualFrame, rowProduct } from '../../grid/curvilinear/frame.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import { type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { VectorFunction } from '../../linalg/krylov.js';
import { newVectors } from '../../linalg/vector.js';
import { boundaryNodes, nodeVolumes } from '../../operators/curvilinear/boundary-nodes.js';
import { cellFaces } from '../../operators/curvilinear/cell-faces.js';
import { FlatCalculus } from '../../operators/curvilinear/flat-calculus.js';
import { curvilinearMetrics } from '../../operators/curvilinear/metrics.js';

/** The unknowns on one boundary. */
export interface BoundaryUnknowns {
  readonly nodes: Int32Array;
  readonly points: readonly Float64Array[];
  readonly weights: Float64Array;
}

export interface Discretization {
  /** Of second order. */
  readonly stiffness: SparseRows;
  /** The same at a higher order. */
  readonly multiply?: VectorFunction;
  readonly volumes: Float64Array;
  /** The best weights for a mean. */
  readonly quadrature: Float64Array;
  readonly boundaries: readonly BoundaryUnknowns[];
}

/**
 * Multilinear elements, integrated at their corners: symmetric, definite on any valid grid, and the usual five or
 * seven points on a rectangular one.
 */
function nodeStiffness(domain: CurvilinearGrid): SparseRows {
  const { lattice, solid } = gridPartsOf(domain);
  const { offsets, origins, nodeOf, nodeCount } = lattice;
  const d = domain.dimensions;
  const width = offsets.length;
  // Per node and corner number, the fluid cell that has the node there.
  const cellsOf = new Int32Array(width * nodeCount).fill(-1);
  for (let cell = 0; cell < lattice.cellCount; cell++) {
    for (let k = 0; k < width && !solid?.[cell]; k++)
      cellsOf[width * nodeOf[origins[cell] + offsets[k]] + k] = cell;
  }
  const [frame, duals] = newVectors(2, d * d);
  return sparseRows(nodeCount, nodeCount, (node, add) => {
    for (let own = 0; own < width; own++) {
      const cell = cellsOf[width * node + own];
      // The node enters the gradients at its own corner, and at the far end of each of its edges.
      for (let edge = -1; edge < d && cell >= 0; edge++) {
        const corner = edge < 0 ? own : own ^ (1 << edge);
        cornerFrame(domain.corners, lattice, cell, corner, frame);
        const scale = 1 / (width * Math.abs(dualFrame(d, frame, duals)));
        for (let m = Math.max(edge, 0); m < (edge < 0 ? d : edge + 1); m++) {
          for (let n = 0; n < d; n++) {
            const weight = ((own >> m) & 1 ? scale : -scale) * rowProduct(d, duals, m, n);
            add(nodeOf[origins[cell] + offsets[corner | (1 << n)]], weight);
            add(nodeOf[origins[cell] + offsets[corner & ~(1 << n)]], -weight);
          }
        }
      }
    }
  });
}

export function nodeDiscretization(
  domain: CurvilinearGrid,
  accuracy: number,
  execution: ExecutionOptions,
): Discretization {
  const volumes = fluidVolumes(domain, 'nodes');
  const boundaries = domain.boundaryNames.map((name) => boundaryNodes(domain, name));
  const second = {
    stiffness: nodeStiffness(domain),
    volumes,
    quadrature: nodeVolumes(domain, accuracy),
    boundaries,
  };
  if (accuracy === 2) return second;
  const calculus = new FlatCalculus(domain, curvilinearMetrics(domain, { accuracy }), execution);
  const normals = domain.boundaryNames.map((name) => boundaryNodes(domain, name, accuracy).normals);
  const gradient = newVectors(domain.dimensions, volumes.length);
  const multiply: VectorFunction = (p, out) => {
    calculus.laplacian(p, out);
    for (let n = 0; n < out.length; n++) out[n] *= -volumes[n];
    calculus.gradient(p, gradient);
    boundaries.forEach(({ nodes, weights }, side) => {
      for (let c = 0; c < gradient.length; c++) {
        for (let k = 0; k < nodes.length; k++)
          out[nodes[k]] += weights[k] * normals[side][c][k] * gradient[c][nodes[k]];
      }
    });
  };
  return { ...second, multiply };
}

export function centerDiscretization(domain: CurvilinearGrid): Discretization {
  const { stiffness, volumes, ranges, neighbours, centers, sizes } = cellFaces(domain);
  const boundaries = [...ranges.values()].map(([from, to]) => ({
    nodes: neighbours.slice(from, to),
    points: centers.map((line) => line.slice(from, to)),
    weights: sizes.slice(from, to),
  }));
  return { stiffness, volumes, quadrature: volumes, boundaries };
}

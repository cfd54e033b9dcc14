// The essential conditions on the velocity.

import type { Mesh } from '../../../grid/mesh/mesh.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { addScaled, dot, norm, removeParts } from '../../../linalg/vector.js';
import { rankOf, WHOLE_NODE } from '../../parts/corners.js';
import { balancePoints, inProportion, listedPoints } from '../../parts/flux-balance.js';
import { CORNER_COSINE, sampleAt } from '../../parts/mesh/boundary.js';
import type { Sampler, Vector } from '../../problem/data.js';
import type { FaceCorner } from './boundary-nodes.js';

/** Which changes of a field the boundary conditions allow, and what they prescribe. */
export interface Constraints {
  /** Takes out of a change what is not allowed. It is an orthogonal projection. */
  restrict(change: Float64Array): void;
  /** Makes a field meet the conditions at time `t`. */
  impose(field: Float64Array, t: number): void;
}

export interface VelocityConstraints extends Constraints {
  /** `restrict` as a matrix. */
  readonly matrix: SparseRows;
}

interface HeldNode {
  readonly node: number;
  /** Undefined where the fluid slips. */
  readonly velocity: Sampler<Vector> | undefined;
  /** Orthonormal directions in which walls and free-slip sides let nothing through. */
  readonly normals: readonly Float64Array[];
  /** The outflow for a unit of each component. */
  readonly vector: Float64Array;
  readonly isInflow: boolean;
}

/** One normal for each smooth part of the boundary at a node: the sum that lets no mass through its faces. */
function normalsOf(corners: readonly FaceCorner[]): Float64Array[] {
  const sums: Float64Array[] = [];
  for (const vector of corners.map((corner) => Float64Array.from(corner.vector))) {
    const near = sums.find((sum) => dot(sum, vector) > CORNER_COSINE * norm(sum) * norm(vector));
    if (near) addScaled(near, near, 1, vector);
    else sums.push(vector);
  }
  const basis: Float64Array[] = [];
  for (const sum of sums) {
    const whole = norm(sum);
    removeParts(sum, basis);
    const length = norm(sum);
    if (length > 1e-8 * whole) basis.push(sum.map((entry) => entry / length));
  }
  return basis;
}

const rank = ({ condition }: FaceCorner): number => rankOf(condition, WHOLE_NODE);

function heldNodes(corners: readonly FaceCorner[]): HeldNode[] {
  const byNode = new Map<number, FaceCorner[]>();
  for (const corner of corners) {
    if (corner.condition.kind !== 'fixedPressure')
      byNode.set(corner.node, [...(byNode.get(corner.node) ?? []), corner]);
  }
  return Array.from(byNode, ([node, own]) => {
    const { condition } = own.reduce((best, corner) => (rank(corner) > rank(best) ? corner : best));
    return {
      node,
      velocity: 'velocity' in condition ? condition.velocity : undefined,
      normals: normalsOf(own.filter((corner) => corner.condition.kind !== 'inflow')),
      vector: Float64Array.from(own[0].vector, (_, d) => own.reduce((sum, { vector }) => sum + vector[d], 0)),
      isInflow: condition.kind === 'inflow',
    };
  });
}

/** @param closed Whether the net flux must be 0. The quadrature's error in it is then shared among the inflow nodes. */
export function velocityConstraints(
  mesh: Mesh,
  corners: readonly FaceCorner[],
  closed: boolean,
): VelocityConstraints {
  const { dimensions, nodeCount, coordinates } = mesh;
  const held = heldNodes(corners);
  const byNode = new Map(held.map((each) => [each.node, each]));
  const slipping = held.filter(({ velocity }) => !velocity);
  const fixed = Int32Array.from(
    held.flatMap(({ node, velocity }) => (velocity ? coordinates.map((_, d) => d * nodeCount + node) : [])),
  );
  // `vector` holds the area, so the outflows are fluxes. An inflow node that also lies on a wall keeps its own.
  const outflows = new Float64Array(held.length);
  const points = listedPoints(
    outflows.map(() => 1),
    Uint8Array.from(held, ({ isInflow, normals }) => +(!isInflow || normals.length > 0)),
  );

  function along(field: Float64Array, node: number, direction: Float64Array): number {
    let sum = 0;
    for (let d = 0; d < dimensions; d++) sum += field[d * nodeCount + node] * direction[d];
    return sum;
  }
  function move(field: Float64Array, node: number, amount: number, direction: Float64Array): void {
    for (let d = 0; d < dimensions; d++) field[d * nodeCount + node] += amount * direction[d];
  }
  function slide(field: Float64Array, nodes: readonly HeldNode[]): void {
    for (const { node, normals } of nodes)
      for (const normal of normals) move(field, node, -along(field, node, normal), normal);
  }
  function balance(field: Float64Array): void {
    for (const [k, { node, vector }] of held.entries()) outflows[k] = along(field, node, vector);
    balancePoints(points, outflows, inProportion);
    for (const [k, { node, vector }] of held.entries()) {
      if (!points.held?.[k])
        move(field, node, (outflows[k] - along(field, node, vector)) / dot(vector, vector), vector);
    }
  }

  return {
    matrix: sparseRows(dimensions * nodeCount, dimensions * nodeCount, (row, add) => {
      const [node, d] = [row % nodeCount, Math.floor(row / nodeCount)];
      const { velocity, normals = [] } = byNode.get(node) ?? {};
      if (velocity || normals.length === dimensions) return;
      add(row, 1);
      for (const normal of normals)
        for (let e = 0; e < dimensions; e++) add(e * nodeCount + node, -normal[d] * normal[e]);
    }),
    restrict(change) {
      for (let k = 0; k < fixed.length; k++) change[fixed[k]] = 0;
      slide(change, slipping);
    },
    impose(field, t) {
      for (const { node, velocity } of held) {
        const value = velocity && sampleAt(velocity, coordinates, node, t);
        for (let d = 0; value && d < dimensions; d++) field[d * nodeCount + node] = value[d];
      }
      slide(field, held);
      if (closed) balance(field);
    },
  };
}

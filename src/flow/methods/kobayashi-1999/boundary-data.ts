import { type Mesh, nodesOfFace } from '../../../grid/mesh/mesh.js';
import { newVectors } from '../../../linalg/vector.js';
import { balancePoints, inProportion, listedPoints } from '../../parts/flux-balance.js';
import { type MeshBoundary, sampleAt } from '../../parts/mesh/boundary.js';
import type { CheckedProblem } from '../../problem/check-problem.js';

/**
 * Per component, the prescribed velocity at the midpoint of each boundary face, and 0 elsewhere. Walls pass nothing,
 * and in a closed domain the quadrature's error in the net flux is shared out in proportion to each face's flux.
 */
export function faceVelocities({ faces, geometry, closed }: MeshBoundary, t: number): Float64Array[] {
  const { centers, normals, areas } = geometry;
  const data = newVectors(2, faces.length);
  const outward = faces.map(({ face, condition }, k) => {
    if ('velocity' in condition) [data[0][k], data[1][k]] = sampleAt(condition.velocity, centers, face, t);
    return data[0][k] * normals[0][face] + data[1][k] * normals[1][face];
  });
  const passed = Float64Array.from(faces, ({ condition }, k) =>
    condition.kind === 'inflow' ? outward[k] : 0,
  );
  if (closed)
    balancePoints(listedPoints(Float64Array.from(faces, ({ face }) => areas[face])), passed, inProportion);
  faces.forEach(({ face }, k) => {
    for (const d of [0, 1]) data[d][k] += (passed[k] - outward[k]) * normals[d][face];
  });
  return data;
}

/** The pressure at the nodes of the sides that fix it. */
export function nodePressures(
  { domain, startTime }: CheckedProblem<Mesh>,
  { faces }: MeshBoundary,
): Map<number, number> {
  const pressures = new Map<number, number>();
  for (const { face, condition } of faces) {
    if (condition.kind !== 'fixedPressure') continue;
    for (const node of nodesOfFace(domain, face))
      pressures.set(node, sampleAt(condition.pressure, domain.coordinates, node, startTime));
  }
  return pressures;
}

/**
 * What each node's dual cell lets out beyond the midpoint rule, since the two halves of an inflow face pass
 * different fluxes. It makes the divergence exact for linear fields, and sums to 0.
 */
export function halfFaceOutflows(
  { domain, startTime }: CheckedProblem<Mesh>,
  { faces, geometry }: MeshBoundary,
): Float64Array {
  const outflows = new Float64Array(domain.nodeCount);
  for (const { face, condition } of faces) {
    if (condition.kind !== 'inflow') continue;
    const [from, to] = nodesOfFace(domain, face);
    const [a, b] = [from, to].map((node) =>
      sampleAt(condition.velocity, domain.coordinates, node, startTime),
    );
    const rise = geometry.normals.reduce((sum, line, d) => sum + line[face] * (b[d] - a[d]), 0);
    outflows[from] -= (geometry.areas[face] * rise) / 8;
    outflows[to] += (geometry.areas[face] * rise) / 8;
  }
  return outflows;
}

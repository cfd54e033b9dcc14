import { newVectors } from '../../../linalg/vector.js';
import { sampleAt } from '../../parts/mesh/boundary.js';
import type { CheckedScalar } from '../../problem/check-problem.js';
import type { Advection } from './advection.js';
import type { FaceCorner } from './boundary-nodes.js';
import type { Constraints } from './constraints.js';
import type { Elements } from './elements.js';
import { type Integration, Transport } from './transport.js';

/** Makes `values` meet the scalar's conditions at `startTime`, and returns a function that advances them. */
export function elementScalar(
  { sides, source, diffusivity }: CheckedScalar,
  values: Float64Array,
  startTime: number,
  parts: { elements: Elements; advection: Advection; corners: readonly FaceCorner[]; plan: Integration },
): (t: number, dt: number) => void {
  const { elements, advection, corners, plan } = parts;
  const { coordinates, nodeCount } = elements.mesh;
  const [fixed, natural] = ['fixedValue', 'fixedGradient'].map((kind) =>
    corners.flatMap(({ side, node, vector }) => {
      const condition = sides.get(side);
      return condition?.kind === kind ? [{ node, area: Math.hypot(...vector), value: condition.value }] : [];
    }),
  );
  const constraints: Constraints = {
    restrict(change) {
      for (const { node } of fixed) change[node] = 0;
    },
    impose(field, t) {
      for (const { node, value } of fixed) field[node] = sampleAt(value, coordinates, node, t);
    },
  };
  constraints.impose(values, startTime);
  const transport = new Transport(elements, advection, plan, values, diffusivity, constraints);
  const [supply, load] = newVectors(2, nodeCount);
  const explicit = plan.timeScheme === 'explicit';
  return (t, dt) => {
    const middle = t + dt / 2;
    load.fill(0);
    for (const { node, area, value } of natural)
      load[node] += diffusivity * area * sampleAt(value, coordinates, node, middle);
    for (let node = 0; node < nodeCount; node++) {
      supply[node] = source ? sampleAt(source, coordinates, node, middle) : 0;
      if (explicit) supply[node] += load[node] / elements.lumpedMass[node];
    }
    transport.advance(t, dt, supply, load);
  };
}

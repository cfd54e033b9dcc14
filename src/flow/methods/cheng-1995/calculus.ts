import type { DoubleArray } from '../../../core/arrays.js';
import type { Field } from '../../../grid/field.js';
import { boundaryNodes } from '../../../operators/curvilinear/boundary-nodes.js';
import { curvilinearCalculus } from '../../parts/curvilinear/calculus.js';
import { nodeSides, prescribedVelocity } from '../../parts/curvilinear/sides.js';
import type { Calculus } from '../../run/method.js';
import type { SmacState } from './state.js';

/** Values that are brought to the nodes take the prescribed data there. */
export function smacCalculus(state: SmacState): Calculus {
  const { problem, velocityFields, scalarFields } = state;
  const prescribe = prescribedVelocity(nodeSides(problem));
  function impose(values: DoubleArray, atNodes: Float64Array): void {
    const c = velocityFields.indexOf(values as Field);
    if (c >= 0)
      prescribe(
        state.time,
        velocityFields.map((_, k) => (k === c ? atNodes : atNodes.slice())),
      );
    const scalar = problem.scalars[scalarFields.indexOf(values as Field)];
    for (const [name, { kind, value }] of scalar?.sides ?? []) {
      if (kind !== 'fixedValue') continue;
      const { nodes, points } = boundaryNodes(problem.domain, name);
      for (const [k, node] of nodes.entries())
        atNodes[node] = value.at(points[0][k], points[1][k], points[2]?.[k] ?? 0, state.time);
    }
  }
  return curvilinearCalculus(problem.domain, { impose });
}

// The boundary conditions of a problem at the nodes of a curvilinear grid.
import { type BoundaryNodes, boundaryNodes } from '../../../operators/curvilinear/boundary-nodes.js';
import type { CheckedCondition } from '../../problem/check-problem.js';
import type { CurvilinearProblem, VectorFill } from './problem.js';

export interface NodeSide extends BoundaryNodes {
  readonly name: string;
  readonly condition: CheckedCondition;
}

/** Whether a side gives the pressure, and not the flux. */
export const isOpen = ({ kind }: CheckedCondition): boolean =>
  kind === 'fixedPressure' || kind === 'convectiveOutflow';

/** Who has a node that boundaries share: the higher number. So the corners of a lid are at rest. */
function rank(condition: CheckedCondition): number {
  if (condition.kind === 'wall') return condition.velocity.constant?.every((value) => value === 0) ? 4 : 3;
  return condition.kind === 'inflow' ? 2 : condition.kind === 'freeSlip' ? 1 : 0;
}

/** Every boundary, in an order such that one which is imposed later should prevail at shared nodes. */
export function nodeSides({ domain, sides }: CurvilinearProblem, accuracy: number = 2): NodeSide[] {
  return [...sides]
    .map(([name, condition]) => ({ name, condition, ...boundaryNodes(domain, name, accuracy) }))
    .sort((a, b) => rank(a.condition) - rank(b.condition));
}

/** Writes the velocity of walls and inflows into fields at the nodes. */
export function prescribedVelocity(sides: readonly NodeSide[]): VectorFill {
  return (t, out) => {
    for (const { condition, nodes, points } of sides) {
      if (!('velocity' in condition)) continue;
      const [x, y, z] = points;
      for (let k = 0; k < nodes.length; k++) {
        const value = condition.velocity.at(x[k], y[k], z ? z[k] : 0, t);
        for (let c = 0; c < out.length; c++) out[c][nodes[k]] = value[c];
      }
    }
  };
}

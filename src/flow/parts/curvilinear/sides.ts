// The boundary conditions of a problem at the nodes of a curvilinear grid.

import { type BoundaryNodes, boundaryNodes } from '../../../operators/curvilinear/boundary-nodes.js';
import type { CheckedCondition } from '../../problem/check-problem.js';
import { byRisingRank, WHOLE_NODE } from '../corners.js';
import type { CurvilinearProblem, VectorFill } from './problem.js';

export interface NodeSide extends BoundaryNodes {
  readonly name: string;
  readonly condition: CheckedCondition;
}

/** Every boundary, in an order such that one which is imposed later should prevail at shared nodes. */
export function nodeSides({ domain, sides }: CurvilinearProblem, accuracy: number = 2): NodeSide[] {
  const all = [...sides].map(([name, condition]) => ({
    name,
    condition,
    ...boundaryNodes(domain, name, accuracy),
  }));
  return byRisingRank(all, WHOLE_NODE);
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

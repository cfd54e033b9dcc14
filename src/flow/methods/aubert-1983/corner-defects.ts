// Where the velocity jumps at a corner, the difference relations get as right sides what they leave of the exact
// local flow. They then act on the smoother rest alone. Section 5 as printed loses a flux of order h there, and eq. 11
// across the jump leaves a checkerboard in the pressure that does not shrink with h.
import { newVectors } from '../../../linalg/vector.js';
import type { Components } from '../../parts/curvilinear/nodal-flow.js';
import {
  type Add,
  addFluxRelation,
  addPressureRelation,
  addVelocityRelations,
  FAR_RISE,
} from './relations.js';
import { BLOCK, F, FP, type HermitianState, P } from './state.js';
import { type CornerJump, wedgeFlow } from './wedge-flow.js';

export interface CornerDefects {
  /** Per direction, the right sides, by node and then by row of its block. */
  readonly relations: Components;
  /** What the mixed derivative of u and of v lacks. */
  readonly mixed: Components;
}

export function cornerDefects(
  state: HermitianState,
  jumps: readonly CornerJump[],
): CornerDefects | undefined {
  if (jumps.length === 0) return undefined;
  const { lines, size } = state.flow;
  const [relations, mixed] = [newVectors(2, BLOCK * size), newVectors(2, size)];
  for (const jump of jumps) {
    const wedge = wedgeFlow(state, jump);
    const differenced = newVectors(2, size);
    for (let c = 0; c < 2; c++) state.crossDerivative(c, wedge.unknowns[c][F + c], differenced[c])();
    for (let n = 0; n < size; n++) {
      // Beyond the corner's quarter of the grid, the relations are accurate as they stand.
      const near = lines.every(({ count, stride }) => {
        const cells = (Math.floor(n / stride) % count) - (Math.floor(jump.node / stride) % count);
        return 2 * Math.abs(cells) < count;
      });
      if (!near) continue;
      for (const [dim, { stride, next, previous }] of lines.entries()) {
        const exact = wedge.unknowns[dim];
        const inward = previous[n] < 0 ? 1 : next[n] < 0 ? -1 : 0;
        const add: Add = (row, offset, unknown, weight) => {
          relations[dim][BLOCK * n + row] += weight * exact[unknown][n + offset * stride];
        };
        addVelocityRelations(add, inward);
        addFluxRelation(add, inward, state, dim, n);
        addPressureRelation(add, inward);
        add(FP, inward, P, FAR_RISE * inward);
        add(FP, 2 * inward, P, -FAR_RISE * inward);
        mixed[dim][n] += wedge.mixed[dim][n] - differenced[dim][n];
      }
    }
  }
  return { relations, mixed };
}

// The scheme has no continuity equation, so on a grid that is too coarse it has solutions that create and destroy mass.

import { PadeflowError } from '../../../core/errors.js';
import { maxAbs } from '../../../core/reductions.js';
import { rowProduct } from '../../../kernels/sparse-rows.js';
import type { GradientSystem } from './system.js';

/** The velocity is then wrong by at least about this part of the largest speed. */
const MAX_IMBALANCE = 0.02;

/** The largest net flux out of a rectangle of inner nodes that starts at the first corner. */
function largestImbalance({ x, linear, problem }: GradientSystem): number {
  const { nodes, columns, outflow } = linear;
  const sums = new Float64Array(columns);
  let largest = 0;
  for (let row = columns; row < nodes - columns; row += columns) {
    for (let j = 1, sum = 0; j < columns - 1; j++) {
      sum += rowProduct(outflow, row + j, x);
      sums[j] += sum;
      largest = Math.max(largest, Math.abs(sums[j]));
    }
  }
  return problem.domain.axes.reduce((flux, { spacing }) => flux * spacing, largest);
}

/** Refuses a solution that is far from conserving mass. `alternative` is a method that conserves it. */
export function checkMassBalance(system: GradientSystem, alternative: string): void {
  const { name, x, linear, scales } = system;
  const speed = Math.max(scales.speed, maxAbs(x.subarray(0, 2 * linear.nodes)));
  const imbalance = largestImbalance(system) / (speed * scales.length);
  if (!(imbalance > MAX_IMBALANCE)) return;
  throw new PadeflowError(
    'TOO_FEW_CELLS',
    `the grid must resolve the flow for ${name}, which otherwise does not conserve mass; a net flux of ` +
      `${imbalance.toPrecision(2)} times the largest speed and the shorter side is lost, and the limit is ` +
      `${MAX_IMBALANCE}. Refine the grid, raise divergenceDamping, or use ${alternative}()`,
  );
}

import { type Axis, cellCoordinate } from '../grid/axis.js';
import { isMirror, type OperatorPlan } from './ends.js';
import { ghostCoordinate } from './ghosts.js';
import { lagrangeWeights } from './lagrange.js';
import type { ClosureRow } from './scheme.js';

/** The offsets of enough input points for the row's order, centered on its stencil where the ends allow. */
function supportOf(
  row: ClosureRow,
  position: number,
  cells: number,
  { scheme, from, ends }: OperatorPlan,
): number[] {
  const low = Math.min(...row.right.offsets);
  const high = Math.max(...row.right.offsets);
  const needed = row.order + scheme.degree;
  const margin = Math.max(0, Math.ceil((needed - (high - low + 1)) / 2));
  const inset = cellCoordinate(from, 0);
  const least = !ends || isMirror(ends[0]) ? -Infinity : inset - position;
  const most = !ends || isMirror(ends[1]) ? Infinity : cells - inset - position;
  let first = Math.max(low - margin, least);
  const last = Math.min(Math.max(high + margin, first + needed - 1), most);
  first = Math.min(first, last - needed + 1);
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/**
 * A row refitted to the actual nodes, in physical units. The left side is kept, so the matrix stays as well
 * conditioned as on a uniform axis. The right side is widened until it can be exact to the row's order on any
 * nodes, and gets the weights that make it so. On uniform nodes these are the row's own.
 */
export function fitToNodes(row: ClosureRow, position: number, line: Axis, plan: OperatorPlan): ClosureRow {
  const origin = ghostCoordinate(line, position);
  const relative = (offset: number): number => ghostCoordinate(line, position + offset) - origin;
  const offsets = supportOf(row, position, line.cells, plan);
  const points = offsets.map(relative);
  const weights = offsets.map(() => 0);
  row.left.offsets.forEach((offset, k) => {
    lagrangeWeights(points, relative(offset), plan.scheme.degree).forEach((weight, j) => {
      weights[j] += row.left.weights[k] * weight;
    });
  });
  return { ...row, right: { offsets, weights } };
}

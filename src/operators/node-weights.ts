import { type Axis, cellCoordinate } from '../grid/axis.js';
import { isMirror, type OperatorPlan } from './ends.js';
import { exactWeights } from './exact-weights.js';
import { ghostCoordinate } from './ghosts.js';
import type { ClosureRow } from './scheme.js';
import { stencilFrom } from './stencils.js';

const sawtooth = (weights: readonly number[]): number => weights.reduce((sum, weight) => weight - sum, 0);

/** The first and last offset of at least `needed` input points, centered on the row's stencil where the ends allow. */
function supportOf(
  { right }: ClosureRow,
  needed: number,
  position: number,
  cells: number,
  { from, ends }: OperatorPlan,
): [number, number] {
  const low = Math.min(...right.offsets);
  const high = Math.max(...right.offsets);
  const margin = Math.max(0, Math.ceil((needed - (high - low + 1)) / 2));
  const inset = cellCoordinate(from, 0);
  const least = !ends || isMirror(ends[0]) ? -Infinity : inset - position;
  const most = !ends || isMirror(ends[1]) ? Infinity : cells - inset - position;
  const first = Math.max(low - margin, least);
  const last = Math.min(Math.max(high + margin, first + needed - 1), most);
  return [Math.min(first, last - needed + 1), last];
}

/**
 * A row refitted to the actual nodes, in physical units. The left side is kept, so the matrix stays as well
 * conditioned as on a uniform axis. The right side is widened until it can be exact to the row's order on any
 * nodes. Where that leaves freedom, the row's own weights stay and only their defect is fitted, so that a scheme
 * tuned for resolution or damping keeps its character. On uniform nodes the defect is 0.
 *
 * @param wall The position of the end whose datum the row may use.
 */
export function fitToNodes(
  row: ClosureRow,
  position: number,
  line: Axis,
  plan: OperatorPlan,
  wall: number,
): ClosureRow {
  const { scheme } = plan;
  const origin = ghostCoordinate(line, position);
  const place = (offset: number): number => ghostCoordinate(line, position + offset) - origin;
  const needed = row.order + scheme.degree - (row.boundary ? 1 : 0);
  const [first, last] = supportOf(row, needed, position, line.cells, plan);
  const count = last - first + 1;
  if (count === needed || row.boundary) {
    const datum = row.boundary && { degree: row.boundary.degree, offset: wall - position };
    const { weights, boundary } = exactWeights(scheme, row.left, first, count, place, datum);
    return { ...row, right: stencilFrom(first, weights), boundary };
  }

  const width = place(0.5) - place(-0.5);
  const scale = width ** -scheme.degree;
  const weights = new Array<number>(count).fill(0);
  const sampled = { degree: 0, input: scheme.input, output: scheme.input };
  for (const [k, offset] of row.right.offsets.entries())
    weights[offset - first] = scale * row.right.weights[k];
  const ownSawtooth = sawtooth(weights);
  // The mean of the two middle windows keeps a symmetric stencil symmetric.
  for (const start of [Math.floor((count - needed) / 2), Math.ceil((count - needed) / 2)]) {
    const wanted = exactWeights(scheme, row.left, first + start, needed, place).weights;
    const had = exactWeights(sampled, row.right, first + start, needed, place).weights;
    for (let j = 0; j < needed; j++) weights[start + j] += (wanted[j] - scale * had[j]) / 2;
  }
  // The highest difference on these points leaves the order alone, and restores the response to the two-cell wave.
  const highest = { degree: count - 1, input: scheme.input };
  const difference = exactWeights(
    highest,
    stencilFrom(0, [1]),
    first,
    count,
    (offset) => place(offset) / width,
  ).weights;
  const share = (ownSawtooth - sawtooth(weights)) / sawtooth(difference);
  return {
    ...row,
    right: stencilFrom(
      first,
      weights.map((weight, j) => weight + share * difference[j]),
    ),
  };
}

import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';

export type SideEnd = 'even' | 'odd' | 'oneSided';

/** The `ends` of an operator along an axis; undefined if that is periodic. */
export type AxisEnds = readonly [SideEnd, SideEnd] | undefined;

function endsBy({ domain }: CheckedProblem<Grid>, dim: number, pick: (side: string) => SideEnd): AxisEnds {
  return domain.axes[dim].periodic ? undefined : [pick(sideName(dim, 0)), pick(sideName(dim, 1))];
}

/** Ends that are `parity` at a free-slip side, which is a mirror, and one-sided elsewhere. */
export function mirrorEnds(problem: CheckedProblem<Grid>, dim: number, parity: 'even' | 'odd'): AxisEnds {
  return endsBy(problem, dim, (side) => (problem.sides.get(side)?.kind === 'freeSlip' ? parity : 'oneSided'));
}

/** The ends for field `k` of a state: a velocity component, or after those a scalar. */
export function fieldEnds(problem: CheckedProblem<Grid>, dim: number, k: number): AxisEnds {
  if (k < problem.dimensions) return mirrorEnds(problem, dim, k === dim ? 'odd' : 'even');
  return endsBy(problem, dim, (side) => {
    const condition = problem.scalars[k - problem.dimensions].sides.get(side);
    return condition?.kind === 'fixedGradient' && condition.value.constant === 0 ? 'even' : 'oneSided';
  });
}

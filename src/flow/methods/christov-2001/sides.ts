import type { Grid } from '../../../grid/grid.js';
import { balancePoints, evenly, listedPoints } from '../../parts/flux-balance.js';
import { tensorSides } from '../../parts/tensor/sides.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Vector } from '../../problem/data.js';
import type { ShiftedLayout } from './layout.js';

interface NormalPair {
  readonly values: Float64Array;
  readonly inside: number;
  readonly ghost: number;
  readonly sign: number;
  readonly area: number;
  readonly open: boolean;
}

/**
 * Writes the velocity that the sides prescribe, and returns their largest speed. The two normal values astride a side
 * have its normal velocity as their mean, and make the divergence there 0 (eq. 8), so both are known.
 */
export function imposeSides(
  problem: CheckedProblem<Grid>,
  { domain, cells, strides, spacings }: ShiftedLayout,
  velocity: readonly Float64Array[],
): number {
  const pairs: NormalPair[] = [];
  let speed = 0;
  for (const { dim, end, sign, condition } of tensorSides(problem)) {
    if (!('velocity' in condition)) continue;
    const other = 1 - dim;
    const { nodes, centers } = domain.axes[other];
    const level = domain.axes[dim].nodes[end * cells[dim]];
    const dataAt = (s: number): Vector => {
      const value = condition.velocity.at(dim === 0 ? level : s, dim === 0 ? s : level, 0, problem.startTime);
      speed = Math.max(speed, Math.hypot(...value));
      return value;
    };
    const first = end * cells[dim] * strides[dim];
    const [values, tangential] = [velocity[dim], velocity[other]];
    for (let k = 1; k <= cells[other]; k++)
      tangential[first + k * strides[other]] = dataAt(centers[k - 1])[other];
    for (let k = 1; k < cells[other]; k++) {
      const node = first + k * strides[other];
      const jump =
        (-spacings[dim] * (tangential[node + strides[other]] - tangential[node])) / spacings[other];
      const normal = dataAt(nodes[k])[dim];
      values[node] = normal - jump / 2;
      values[node + strides[dim]] = normal + jump / 2;
      const [inside, ghost] = end === 0 ? [node + strides[dim], node] : [node, node + strides[dim]];
      pairs.push({
        values,
        inside,
        ghost,
        sign,
        area: spacings[other],
        open: condition.kind === 'inflow' && normal !== 0,
      });
    }
  }
  balance(pairs);
  return speed;
}

/** Removes the net flux through the inner values, which is a truncation error, where fluid passes or else everywhere. */
function balance(pairs: readonly NormalPair[]): void {
  const passing = pairs.some(({ open }) => open);
  const points = listedPoints(
    Float64Array.from(pairs, ({ area }) => area),
    Uint8Array.from(pairs, ({ open }) => +(passing && !open)),
  );
  const outward = Float64Array.from(pairs, ({ values, inside, sign }) => sign * values[inside]);
  balancePoints(points, outward, evenly);
  for (const [k, { values, inside, ghost, sign }] of pairs.entries()) {
    values[ghost] += sign * outward[k] - values[inside];
    values[inside] = sign * outward[k];
  }
}

import { maxAbs } from '../../../core/reductions.js';
import { forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { type FlowScales, scalesFrom } from '../scales.js';
import { sideLayer, tensorSides } from './sides.js';

/** The length of the shortest axis. */
export const shortestExtent = ({ axes }: Grid): number => Math.min(...axes.map(({ from, to }) => to - from));

/** They do not follow the iterate, so that one which grows without bound cannot pass for converged. */
export function flowScales(problem: CheckedProblem<Grid>, velocity: Float64Array): FlowScales {
  const { domain, viscosity, force, startTime } = problem;
  const length = shortestExtent(domain);
  let [given, forcing, least, greatest] = [maxAbs(velocity), 0, Infinity, -Infinity];
  for (const side of tensorSides(problem)) {
    const { condition } = side;
    const [xs, ys] = sideLayer(domain, ['centers', 'centers'], side).coordinates;
    for (const [k, x] of xs.entries()) {
      if ('velocity' in condition)
        given = Math.max(given, Math.hypot(...condition.velocity.at(x, ys[k], 0, startTime)));
      if (!('pressure' in condition)) continue;
      const pressure = condition.pressure.at(x, ys[k], 0, startTime);
      [least, greatest] = [Math.min(least, pressure), Math.max(greatest, pressure)];
    }
  }
  if (force) {
    forEachPoint(domain, ['centers', 'centers'], (x, y) => {
      forcing = Math.max(forcing, Math.hypot(...force.at(x, y, 0, startTime)));
    });
  }
  return scalesFrom(length, given, Math.max(forcing, (greatest - least) / length), viscosity);
}

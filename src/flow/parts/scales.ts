import { PadeflowError } from '../../core/errors.js';
import { maxAbs } from '../../core/reductions.js';
import { forEachPoint } from '../../grid/field.js';
import { AXIS_NAMES, type Grid } from '../../grid/grid.js';
import type { CheckedProblem } from '../problem/check-problem.js';
import { sideLayer, tensorSides } from './tensor/sides.js';

/** Typical sizes, from the data of a problem, which make iterations independent of units. All are above 0. */
export interface FlowScales {
  readonly length: number;
  readonly speed: number;
  /** Of the largest term of the momentum equation. */
  readonly acceleration: number;
}

/** They do not follow the iterate, so that one which grows without bound cannot pass for converged. */
export function flowScales(problem: CheckedProblem<Grid>, velocity: Float64Array): FlowScales {
  const { domain, viscosity, force, startTime } = problem;
  const length = Math.min(...domain.axes.map(({ from, to }) => to - from));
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

/** From the largest speed that is given, and the largest acceleration by a force or a pressure drop. */
export function scalesFrom(length: number, given: number, forcing: number, viscosity: number): FlowScales {
  const driven = forcing > 0 ? Math.min(Math.sqrt(forcing * length), (forcing * length ** 2) / viscosity) : 0;
  const speed = Math.max(given, driven) || viscosity / length || 1;
  return { length, speed, acceleration: forcing + ((speed + viscosity / length) * speed) / length };
}

export function checkFewestCells(name: string, { axes }: Grid, fewest: number): void {
  for (const [dim, { cells }] of axes.entries()) {
    if (cells >= fewest) continue;
    const message = `axis ${AXIS_NAMES[dim]} must have at least ${fewest} cells for ${name}; got ${cells}`;
    throw new PadeflowError('TOO_FEW_CELLS', message);
  }
}

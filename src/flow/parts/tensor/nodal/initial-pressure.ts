import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { addScaled } from '../../../../linalg/vector.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { inverseSquareWidth } from '../step-control.js';

/** The part of the time to cross a cell over which boundary data are differenced. */
const DIFFERENCE_STEP = 1e-4;

/**
 * Finds the pressure that belongs to the initial velocity, by projecting a very short explicit step of a copy.
 *
 * @param rates The acceleration without the pressure. It is overwritten.
 * @param project Gives a velocity its boundary values at `t`, and projects it as after a step of `dt`.
 */
export function findInitialPressure(
  { domain, viscosity, startTime }: CheckedProblem<Grid>,
  velocity: readonly Field[],
  convectionRate: number,
  rates: readonly Field[],
  project: (t: number, velocity: readonly Field[], dt: number) => void,
): void {
  const dt = DIFFERENCE_STEP / (convectionRate + viscosity * inverseSquareWidth(domain));
  for (const [c, { data }] of rates.entries()) addScaled(data, velocity[c].data, dt, data);
  project(startTime + dt, rates, dt);
}

import { spreadOf } from '../../../core/reductions.js';
import { type Field, forEachPoint } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { inverseSquareWidth } from './step-control.js';

/** Leaves room for convection in the stepper's region of stability. */
const SAFETY = 0.8;
/** Radians of an inertial oscillation, or cells crossed from rest, in one step. */
const FORCE_LIMIT = 0.5;

function largestForce({ domain, force }: CheckedProblem<Grid>, t: number): number {
  if (!force || force.constant) return Math.hypot(...(force?.constant ?? []));
  let largest = 0;
  forEachPoint(
    domain,
    domain.axes.map(() => 'centers'),
    (x, y, z) => {
      for (const component of force.at(x, y, z, t)) largest = Math.max(largest, Math.abs(component));
    },
  );
  return largest;
}

/**
 * A function of time that gives the step limit from explicit diffusion, rotation, force and buoyancy.
 *
 * @param state The velocity components, and then the scalars.
 * @param diffusionNumber The largest stable κ dt / h² in one dimension; Infinity if diffusion is implicit.
 * @param eddyViscosity Gives the largest one at present.
 */
export function explicitStepLimit(
  problem: CheckedProblem<Grid>,
  state: readonly Field[],
  diffusionNumber: number,
  eddyViscosity?: () => number,
): (t: number) => number {
  const { domain, dimensions, viscosity, scalars, rotation = [] } = problem;
  const stiffness = inverseSquareWidth(domain);
  const molecular = Math.max(viscosity, ...scalars.map(({ diffusivity }) => diffusivity));
  const eddyFactor = scalars.length > 0 ? Math.max(1, 1 / (problem.eddyViscosity?.prandtl ?? 1)) : 1;
  // Forces act along the longest cells too, and the finest ones lie at walls, where the fluid is held.
  const width = Math.min(...domain.axes.map(({ spacing }) => spacing));
  return (t) => {
    let acceleration = largestForce(problem, t);
    scalars.forEach(({ buoyancy }, k) => {
      if (buoyancy) acceleration += Math.hypot(...buoyancy) * spreadOf(state[dimensions + k].data);
    });
    const diffusivity = molecular + eddyFactor * (eddyViscosity?.() ?? 0);
    const diffusion = diffusivity === 0 ? Infinity : (SAFETY * diffusionNumber) / (diffusivity * stiffness);
    return Math.min(
      diffusion,
      FORCE_LIMIT / Math.max(2 * Math.hypot(...rotation), Math.sqrt(acceleration / width)),
    );
  };
}

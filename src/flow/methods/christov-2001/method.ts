import { checkOptions, checkPositive } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { vectorSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = ['tensor', '2d', 'wall', 'inflow', 'force'];

export interface VectorSplittingOptions {
  /**
   * The step of the fictitious time, in the problem's units of time. It changes the number of iterations, and not
   * the result. Default: a tenth of the time to cross the domain, and less if viscosity dominates.
   */
  readonly dt?: number;
}

/**
 * A steady solver for plane flow on a uniform staggered grid. It marches velocity and pressure together in a
 * fictitious time, by one coupled implicit sweep per direction, and imposes continuity on the sides in place of a
 * condition on the pressure. An iteration costs O(1) per cell. It is of order 2 for continuous boundary data.
 *
 * @example
 * await steadyFlow(cavity, vectorSplitting({ dt: 0.2 }));
 */
export function vectorSplitting(options: VectorSplittingOptions = {}): SteadyMethod<Grid> {
  checkOptions('vectorSplitting options', options, ['dt']);
  const { dt } = options;
  if (dt !== undefined) checkPositive('dt', dt);
  return {
    name: 'vectorSplitting',
    citation:
      'Christov and Marinova (2001), Implicit vectorial operator splitting for incompressible Navier-Stokes equations in primitive variables',
    order: 2,
    maxIterations: 50000,
    advice: 'Try a smaller dt or a finer grid, or start from the flow at a higher viscosity.',
    capabilities: CAPABILITIES,
    create: (problem, execution) => vectorSolver(problem, dt, execution),
  };
}

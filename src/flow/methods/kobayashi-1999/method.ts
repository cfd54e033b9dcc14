import { checkChoice, checkInteger, checkOptions, checkPositive, invalid } from '../../../core/checks.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { volumeSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'mesh',
  '2d',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'force',
  'scalars',
];

export interface LeastSquaresVolumesOptions {
  /** The step of pseudo-time, in mean cell widths at the greatest speed. Default 5. */
  readonly cfl?: number;
  /** The part of each pressure correction that is applied, above 0 and below 2. Default 1. */
  readonly pressureRelaxation?: number;
  /** `'upwind'` takes the value of the cell upwind, and is of order 1. Default `'leastSquares'`. */
  readonly convection?: 'leastSquares' | 'upwind';
  /** How many earlier steps Anderson acceleration combines. 0 gives the paper's iteration. Default 20. */
  readonly acceleration?: number;
}

/**
 * Steady plane flow by finite volumes of order 2 on triangles and quadrilaterals: upwind least-squares polynomials,
 * and a projection with the pressure at the nodes. The velocity, the scalars and the pressure that it returns have
 * one value per cell.
 *
 * @example
 * const flow = await steadyFlow({ domain: mesh, viscosity: 1e-3, boundary }, leastSquaresVolumes());
 */
export function leastSquaresVolumes(options: LeastSquaresVolumesOptions = {}): SteadyMethod<Mesh> {
  checkOptions('leastSquaresVolumes options', options, [
    'cfl',
    'pressureRelaxation',
    'convection',
    'acceleration',
  ]);
  const plan = {
    cfl: checkPositive('cfl', options.cfl ?? 5),
    pressureRelaxation: checkPositive('pressureRelaxation', options.pressureRelaxation ?? 1),
    firstOrder:
      checkChoice('convection', options.convection ?? 'leastSquares', ['leastSquares', 'upwind']) ===
      'upwind',
    acceleration: checkInteger('acceleration', options.acceleration ?? 20, 0, 100),
  };
  if (plan.pressureRelaxation >= 2) throw invalid('pressureRelaxation', 'below 2', plan.pressureRelaxation);
  return {
    name: 'leastSquaresVolumes',
    citation:
      'Kobayashi, Pereira and Pereira (1999), A conservative finite-volume second-order-accurate projection method on hybrid unstructured grids',
    order: plan.firstOrder ? 1 : 2,
    capabilities: CAPABILITIES,
    maxIterations: 3000,
    advice:
      'Try another cfl (3 to 30), a finer mesh, or the solution at a higher viscosity as `initial`; the flow may have no stable steady state.',
    create: (problem) => volumeSolver(problem, plan),
  };
}

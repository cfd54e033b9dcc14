import { checkBoolean, checkOptions, checkPositive } from '../../../core/checks.js';
import { curvilinearProblem, type FittedDomain } from '../../parts/curvilinear/problem.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { smacSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'curvilinear',
  'tensor',
  '2d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'convectiveOutflow',
  'force',
  '3d',
  'scalars',
];

export interface CollocatedSmacOptions {
  /** The elliptic flux correction, without which a checkerboard pressure goes unseen. Default true. */
  readonly fluxCorrection?: boolean;
  /** The residual that the implicit solves leave, relative to the change of one step. Default 1e-4. */
  readonly tolerance?: number;
}

/**
 * The simplified marker-and-cell method on cell-centered finite volumes: one backward Euler step with QUICK, and
 * one projection of the face fluxes, which end solenoidal to round-off. It is of order 2 in space on any smooth
 * grid and of order 1 in time, and diffusion sets no limit on the step. All fields are at the centers.
 *
 * @example
 * navierStokes({ domain: ring, viscosity: 0.01, boundary }, collocatedSmac());
 */
export function collocatedSmac(options: CollocatedSmacOptions = {}): FlowMethod<FittedDomain> {
  checkOptions('collocatedSmac options', options, ['fluxCorrection', 'tolerance']);
  const plan = {
    fluxCorrection: checkBoolean('fluxCorrection', options.fluxCorrection ?? true),
    tolerance: checkPositive('tolerance', options.tolerance ?? 1e-4),
  };
  return {
    name: 'collocatedSmac',
    citation: 'Cheng and Armfield (1995), Int. J. Numer. Meth. Fluids, 15-34',
    order: 2,
    timeOrder: 1,
    cfl: 1,
    settings: { ...plan },
    capabilities: CAPABILITIES,
    create: (problem) => smacSolver(curvilinearProblem(problem), plan),
  };
}

import {
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import { nodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import type { FittedDomain } from '../../parts/curvilinear/problem.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { defaultStep, factorizationSolver } from './solver.js';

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
  'force',
];

export interface ApproximateFactorizationOptions {
  /** The false time step, on which the result depends within its truncation error. Default: a CFL number of up to about 5. */
  readonly dt?: number;
  /** The weight ω of the fourth differences, from 0 to 1. Default 0.5. */
  readonly dissipation?: number;
  /** The SOR sweeps for the pressure in each step. Default 10. */
  readonly pressureSweeps?: number;
  /** The SOR factor, between 0 and 2. Default 1. */
  readonly pressureRelaxation?: number;
}

/**
 * Steady plane flow by Beam and Warming's implicit factorization, with u and v coupled, and a pressure equation
 * whose Neumann data are compatible with its source. Every field is at the nodes. It is of order 2, and an
 * iteration costs O(nodes). Blocked cells are refused.
 *
 * @example
 * await steadyFlow(problem, approximateFactorization({ dt: 0.05, dissipation: 1 }));
 */
export function approximateFactorization(
  options: ApproximateFactorizationOptions = {},
): SteadyMethod<FittedDomain> {
  const name = 'approximateFactorization';
  checkOptions(`${name} options`, options, ['dt', 'dissipation', 'pressureSweeps', 'pressureRelaxation']);
  const dt = options.dt === undefined ? undefined : checkPositive('dt', options.dt);
  const settings = {
    dissipation: checkNonNegative('dissipation', options.dissipation ?? 0.5),
    pressureSweeps: checkInteger('pressureSweeps', options.pressureSweeps ?? 10, 1, 10_000),
    pressureRelaxation: checkPositive('pressureRelaxation', options.pressureRelaxation ?? 1),
  };
  if (settings.dissipation > 1) throw invalid('dissipation', 'from 0 to 1', settings.dissipation);
  if (settings.pressureRelaxation >= 2)
    throw invalid('pressureRelaxation', 'between 0 and 2', settings.pressureRelaxation);
  return {
    name,
    citation:
      'Mansour and Hamed (1990), Implicit solution of the incompressible Navier-Stokes equations on a non-staggered grid',
    order: 2,
    capabilities: CAPABILITIES,
    maxIterations: 20_000,
    advice: 'Try a smaller dt, more dissipation or more pressureSweeps.',
    create(problem) {
      const flow = nodalFlow(problem, { name, accuracy: 2, fewestCells: 4 });
      return factorizationSolver(flow, dt ?? defaultStep(flow), settings);
    },
  };
}

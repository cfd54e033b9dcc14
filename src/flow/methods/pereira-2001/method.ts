import { checkChoice, checkOptions, checkPositive } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { rk4 } from '../../../time/runge-kutta.js';
import type { Stepper } from '../../../time/stepper.js';
import { checkExplicitStepper, defaultCfl } from '../../parts/explicit-stepper.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod, SteadyMethod } from '../../run/method.js';
import { type NewtonPlan, newtonSolver } from './newton.js';
import { rungeKuttaSolver } from './runge-kutta.js';
import { volumeState } from './state.js';

export const CAPABILITIES: readonly Capability[] = [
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

const CITATION =
  'Pereira, Kobayashi and Pereira (2001), A fourth-order-accurate finite volume compact method for the incompressible Navier-Stokes solutions';

export interface CompactVolumesNewtonOptions {
  /** The CFL number of the first step in pseudo-time. It grows as long as the steps are easy. Default 10. */
  readonly cfl?: number;
  /**
   * `'factorized'` (the default) is a sparse LU of a nine-point approximation of the Jacobian. `'gmres'` is the
   * paper's inner iteration, which stores no matrix and is far slower.
   */
  readonly preconditioner?: 'factorized' | 'gmres';
}

/**
 * Steady plane flow by compact finite volumes of order 4, on uniform or stretched grids. Velocity and pressure are
 * solved together by Jacobian-free Newton-Krylov, with growing steps in pseudo-time. For n cells it costs about
 * O(n^1.5). This is the default method of `steadyFlow`.
 *
 * @example
 * await steadyFlow(problem, compactVolumesNewton({ cfl: 1000 })); // for a good first guess
 */
export function compactVolumesNewton(options: CompactVolumesNewtonOptions = {}): SteadyMethod<Grid> {
  const name = 'compactVolumesNewton';
  checkOptions(`${name} options`, options, ['cfl', 'preconditioner']);
  const plan: NewtonPlan = {
    cfl: checkPositive('cfl', options.cfl ?? 10),
    preconditioner: checkChoice('preconditioner', options.preconditioner ?? 'factorized', [
      'factorized',
      'gmres',
    ]),
  };
  return {
    name,
    citation: CITATION,
    order: 4,
    capabilities: CAPABILITIES,
    maxIterations: 200,
    advice:
      'Refine the grid where the flow is steep, or start from the solution at a higher viscosity. The flow may have no steady state.',
    create: (problem, execution) => newtonSolver(problem, volumeState(name, problem, execution), plan),
  };
}

export interface CompactVolumesOptions {
  /** Any explicit stepper. Default `rk4()`. */
  readonly stepper?: Stepper;
}

/**
 * Unsteady plane flow by compact finite volumes, of order 4 up to the walls. Each stage solves for velocity and
 * pressure together with one stored sparse LU, in O(n log n) for n cells.
 *
 * @example
 * navierStokes(problem, compactVolumes());
 */
export function compactVolumes(options: CompactVolumesOptions = {}): FlowMethod<Grid> {
  const name = 'compactVolumes';
  checkOptions(`${name} options`, options, ['stepper']);
  const stepper = checkExplicitStepper(options.stepper ?? rk4());
  return {
    name,
    citation: CITATION,
    order: 4,
    timeOrder: stepper.order,
    cfl: defaultCfl(stepper),
    settings: { stepper: stepper.name },
    capabilities: CAPABILITIES,
    create: (problem, execution) => rungeKuttaSolver(problem, volumeState(name, problem, execution), stepper),
  };
}
